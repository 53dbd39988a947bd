package dev.gamescape.env.batch;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * Tells a game of perfect information, such as a board game, by its openings under random play: the players take turns,
 * and two episodes show the same observation exactly when they have had the same actions. Chance fails the test.
 */
public final class PerfectInformation {
    private static final int EPISODES = 32;

    /** After more actions than two, different orders could lead to one position. */
    private static final int DECISIONS = 3;

    private static final int FEW_EPISODES = 8;
    private static final int MAX_MOVES = 60;

    /** What a player was shown after these actions. */
    private record Sight(int episode, String history, FloatBuffer observation) {}

    private PerfectInformation() {}

    public static boolean holdsIn(EpisodeSource source) {
        Random random = new Random(0);
        String[] histories = new String[EPISODES];
        Arrays.fill(histories, "");
        Set<Integer> actors = new HashSet<>();
        try (EpisodeLoop loop = new EpisodeLoop(source, 0, EPISODES, 0)) {
            for (int step = 0; step < DECISIONS; step++) {
                List<Sight> sights = new ArrayList<>();
                loop.step(decision -> {
                    int episode = decision.episode();
                    sights.add(new Sight(episode, histories[episode], FloatBuffer.wrap(decision.features())));
                    actors.add(decision.player());
                    float[] action = decision.randomAction(random);
                    histories[episode] += Arrays.toString(action);
                    return action;
                });
                boolean takeTurns = sights.size() == EPISODES && distinct(sights, Sight::episode) == EPISODES;
                long pairs = distinct(sights, sight -> List.of(sight.history, sight.observation));
                if (!takeTurns
                        || distinct(sights, Sight::history) < pairs
                        || distinct(sights, Sight::observation) < pairs) {
                    return false;
                }
            }
        }
        return actors.size() > 1;
    }

    /**
     * Whether observations turn with the player to move, as where the first plane always has their own stones. A
     * position then looks more like the same player's last than like the other's, though that is more recent. Otherwise
     * one network for both could not tell whose side it is on.
     */
    public static boolean showsMoversView(EpisodeSource source) {
        Random random = new Random(0);
        float[][][] latest = new float[FEW_EPISODES][2][];
        long[] nearerToOwn = {0};
        try (EpisodeLoop loop = new EpisodeLoop(source, 0, FEW_EPISODES, 0)) {
            loop.play(MAX_MOVES, decision -> {
                float[] seen = decision.features();
                float[] own = latest[decision.episode()][decision.player()];
                float[] other = latest[decision.episode()][1 - decision.player()];
                for (int feature = 0; own != null && other != null && feature < seen.length; feature++) {
                    nearerToOwn[0] +=
                            (seen[feature] == own[feature] ? 1 : 0) - (seen[feature] == other[feature] ? 1 : 0);
                }
                latest[decision.episode()][decision.player()] = seen;
                return decision.randomAction(random);
            });
        }
        return nearerToOwn[0] > 0;
    }

    private static long distinct(List<Sight> sights, Function<Sight, Object> part) {
        return sights.stream().map(part).distinct().count();
    }
}
