package dev.gamescape.behaviour;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.PolicyRunner;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Live episodes, each with its own policy in every seat. A caller can look on between the choices and the step. */
public final class LineupBatch implements AutoCloseable {
    private final Episodes episodes;
    private final EpisodeRandom random;
    private final List<List<PolicyRunner>> runners;
    private final int[] components;
    private final float[][] actions;

    /** {@code lineups} has, for each episode, a policy per seat. */
    public LineupBatch(EpisodeSource source, List<List<Policy>> lineups, long seed, boolean rendered) {
        int players = source.players();
        random = new EpisodeRandom(seed, players);
        runners = IntStream.range(0, players)
                .mapToObj(player -> runners(source, lineups, player))
                .toList();
        components = IntStream.range(0, players)
                .map(player -> source.actionSpace(player).components())
                .toArray();
        actions = new float[players][];
        Arrays.setAll(actions, player -> new float[lineups.size() * components[player]]);
        episodes = rendered ? source.beginRendered(0, lineups.size(), seed) : source.begin(0, lineups.size(), seed);
    }

    private static List<PolicyRunner> runners(EpisodeSource source, List<List<Policy>> lineups, int player) {
        Map<Policy, List<Integer>> episodesOf = IntStream.range(0, lineups.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        episode -> lineups.get(episode).get(player), LinkedHashMap::new, Collectors.toList()));
        return episodesOf.entrySet().stream()
                .map(own -> new PolicyRunner(
                        own.getKey(),
                        source,
                        player,
                        own.getValue().stream().mapToInt(at -> at).toArray()))
                .toList();
    }

    public Episodes episodes() {
        return episodes;
    }

    /** Lets all who are acting choose. False once every episode is over. */
    public boolean act() {
        int decisions = 0;
        for (int player = 0; player < runners.size(); player++) {
            for (PolicyRunner runner : runners.get(player)) {
                decisions += runner.act(episodes, random, 0, actions[player]);
            }
        }
        return decisions > 0;
    }

    /** What an acting player chose in {@link #act}. */
    public float[] action(int episode, int player) {
        return Arrays.copyOfRange(actions[player], episode * components[player], (episode + 1) * components[player]);
    }

    /** Plays the chosen actions. */
    public void step() {
        episodes.step(actions);
    }

    @Override
    public void close() {
        try (episodes) {
            runners.forEach(seat -> seat.forEach(PolicyRunner::close));
        }
    }
}
