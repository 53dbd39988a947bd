package dev.gamescape.env.conformance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.RandomActions;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A batch of episodes that are played with seeded, arbitrary legal actions. */
final class RandomPlay {
    private final EpisodeSource source;
    private final long[] policies;
    private final SplittableRandom random;
    private final List<BooleanSupplier> unchanged = new ArrayList<>();
    private boolean arraysChanged;
    private long decisions;
    private long fingerprint;

    /**
     * What was played.
     *
     * @param payoffs by player, for each episode that ended
     * @param fingerprint a hash of all observations, masks and payoffs
     * @param arraysChanged whether a step changed an observation or a mask that had been handed out
     */
    record Result(
            List<double[]> payoffs,
            int unfinished,
            long decisions,
            long fingerprint,
            boolean arraysChanged,
            int steps) {}

    private RandomPlay(EpisodeSource source, long seed, long[] policies) {
        this.source = source;
        this.policies = policies;
        random = new SplittableRandom(seed);
    }

    /**
     * Plays until all episodes are over, or for {@code maxSteps}.
     *
     * @param policies none for uniform play, or for each player the seed of a policy that mostly goes by what it sees
     */
    static Result of(EpisodeSource source, int count, long seed, int maxSteps, long... policies) {
        try (Episodes live = source.begin(0, count, seed)) {
            return new RandomPlay(source, seed, policies).play(live, count, maxSteps);
        }
    }

    private Result play(Episodes live, int count, int maxSteps) {
        float[][] actions = new float[source.players()][];
        Arrays.setAll(
                actions, player -> new float[count * source.actionSpace(player).components()]);
        int step = 0;
        for (; step < maxSteps && chooseAll(live, count, actions); step++) {
            live.step(actions);
            arraysChanged |= !unchanged.stream().allMatch(BooleanSupplier::getAsBoolean);
            unchanged.clear();
        }
        List<double[]> payoffs = new ArrayList<>();
        IntStream.range(0, count)
                .filter(episode -> IntStream.range(0, actions.length).noneMatch(own -> live.isActing(episode, own)))
                .forEach(episode -> payoffs.add(Vectors.of(actions.length, own -> live.payoff(episode, own))));
        payoffs.forEach(paid -> fingerprint = Seeds.derive(fingerprint, Arrays.hashCode(paid)));
        return new Result(payoffs, count - payoffs.size(), decisions, fingerprint, arraysChanged, step);
    }

    private boolean chooseAll(Episodes live, int count, float[][] actions) {
        long before = decisions;
        for (int episode = 0; episode < count; episode++) {
            for (int player = 0; player < actions.length; player++) {
                if (live.isActing(episode, player)) {
                    choose(live, episode, player, actions[player]);
                    decisions++;
                }
            }
        }
        return decisions > before;
    }

    private void choose(Episodes live, int episode, int player, float[] actions) {
        Object[] observation = {
            source.observationSpace(player).isBytes()
                    ? live.byteObservation(episode, player)
                    : live.observation(episode, player)
        };
        boolean[] legal = live.legalActions(episode, player);
        int seen = Arrays.deepHashCode(observation);
        int mask = Arrays.hashCode(legal);
        unchanged.add(() -> Arrays.deepHashCode(observation) == seen && Arrays.hashCode(legal) == mask);
        fingerprint = Seeds.derive(Seeds.derive(fingerprint, seen), mask);
        SplittableRandom draws = policies.length > 0 && random.nextInt(4) > 0
                ? new SplittableRandom(Seeds.derive(policies[player], seen))
                : random;
        float[] action = RandomActions.of(source.actionSpace(player), legal, draws);
        System.arraycopy(action, 0, actions, episode * action.length, action.length);
    }
}
