package dev.gamescape.env.batch;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Tells a game of simultaneous moves with nothing hidden, such as a fighting game, by its openings under random play.
 * Two players always act together, and two episodes look alike to one of them exactly when they do to the other. Where
 * no episodes ever look alike, nothing shows that, and the game fails the test.
 */
public final class SimultaneousMoves {
    private static final int EPISODES = 64;
    private static final int DECISIONS = 8;

    private SimultaneousMoves() {}

    public static boolean holdIn(EpisodeSource source) {
        if (source.players() != 2) {
            return false;
        }
        Random random = new Random(0);
        boolean shown = false;
        try (EpisodeLoop loop = new EpisodeLoop(source, 0, EPISODES, 0)) {
            for (int step = 0; step < DECISIONS; step++) {
                List<List<Object>> seen = List.of(new ArrayList<>(), new ArrayList<>());
                List<List<Integer>> episodes = List.of(new ArrayList<>(), new ArrayList<>());
                loop.step(decision -> {
                    episodes.get(decision.player()).add(decision.episode());
                    seen.get(decision.player())
                            .add(List.of(FloatBuffer.wrap(decision.features()), Arrays.toString(decision.legal())));
                    return decision.randomAction(random);
                });
                if (!episodes.get(0).equals(episodes.get(1))) {
                    return false;
                }
                int running = episodes.get(0).size();
                long pairs = IntStream.range(0, running)
                        .mapToObj(at -> List.of(seen.get(0).get(at), seen.get(1).get(at)))
                        .distinct()
                        .count();
                if (seen.stream().anyMatch(own -> new HashSet<>(own).size() < pairs)) {
                    return false;
                }
                shown |= pairs > 1 && pairs < running;
            }
        }
        return shown;
    }
}
