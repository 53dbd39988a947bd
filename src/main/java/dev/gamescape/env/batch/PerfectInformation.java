package dev.gamescape.env.batch;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells a game of perfect information, such as a board game, by its openings under random play: the players take turns,
 * and two episodes show the same observation exactly when they have had the same actions. Chance fails the test.
 */
public final class PerfectInformation {
    private static final int EPISODES = 32;

    /** After more actions than two, different orders could lead to one position. */
    private static final int DECISIONS = 3;

    private PerfectInformation() {}

    public static boolean holdsIn(EpisodeSource source) {
        RandomActions random = new RandomActions(source, EPISODES);
        String[] histories = new String[EPISODES];
        Arrays.fill(histories, "");
        Set<Integer> actors = new HashSet<>();
        try (Episodes episodes = source.begin(0, EPISODES, 0)) {
            for (int decision = 0; decision < DECISIONS; decision++) {
                Map<String, Buffer> seen = new HashMap<>();
                for (int episode = 0; episode < EPISODES; episode++) {
                    int[] acting = acting(episodes, episode, source.players());
                    if (acting.length != 1) {
                        return false;
                    }
                    Buffer observation = observation(source, episodes, episode, acting[0]);
                    if (!seen.computeIfAbsent(histories[episode], first -> observation)
                            .equals(observation)) {
                        return false;
                    }
                    actors.add(acting[0]);
                    histories[episode] += Arrays.toString(random.draw(episodes, episode, acting[0]));
                }
                if (Set.copyOf(seen.values()).size() < seen.size()) {
                    return false;
                }
                random.step(episodes);
            }
        }
        return actors.size() > 1;
    }

    private static int[] acting(Episodes episodes, int episode, int players) {
        return IntStream.range(0, players)
                .filter(player -> episodes.isActing(episode, player))
                .toArray();
    }

    private static Buffer observation(EpisodeSource source, Episodes episodes, int episode, int player) {
        return source.observationSpace(player).isBytes()
                ? ByteBuffer.wrap(episodes.byteObservation(episode, player).clone())
                : FloatBuffer.wrap(episodes.observation(episode, player).clone());
    }
}
