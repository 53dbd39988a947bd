package dev.gamescape.env.conformance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeLoop;
import dev.gamescape.env.batch.EpisodeLoop.Decision;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.solver.Vectors;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongPredicate;

/**
 * What some fixed episodes of a game showed and paid: the fingerprint of its behaviour.
 *
 * <p>Uniform play keeps to a small part of most games. So in three episodes of four each player has strong, arbitrary
 * preferences, which change a few times: they build one thing only, or never attack until late. No choice depends on an
 * observation, so a rounding error cannot change the course of an episode.
 *
 * <p>Stored runs hold these numbers, so how they come about must not change.
 *
 * @param packed for each episode the numbers below and then each player's payoff, as big-endian floats
 */
record Probes(int players, byte[] packed) {
    static final int BATCH = 8;
    static final int MAX_STEPS = 1000;
    private static final long SEED = 0x50524f4245L;
    private static final double[] PREFERENCES = {0, 4, 10, 40};
    private static final int HASH_BITS = 20;

    /** The first of the numbers that are kept of an episode. */
    static final int DECISIONS = 0;

    /** A hash of who acted with which mask. */
    static final int MASKS = 1;

    /** The sum of all features, each with an arbitrary weight within ±1. */
    static final int OBSERVATIONS = 2;

    /** The root of the sum of their squares, which bounds the effect of rounding on that. */
    static final int MAGNITUDE = 3;

    /** 1 if it had not ended after {@link #MAX_STEPS}. */
    static final int UNFINISHED = 4;

    private static final int PAYOFFS = 5;

    /** Plays batches until there are {@code maxEpisodes}, or {@code goOn} refuses the number of decisions so far. */
    static Probes play(EpisodeSource source, int maxEpisodes, LongPredicate goOn) {
        ByteBuffer packed = ByteBuffer.allocate(maxEpisodes * width(source.players()) * Float.BYTES);
        long decisions = 0;
        for (int first = 0; first < maxEpisodes && (first == 0 || goOn.test(decisions)); first += BATCH) {
            for (double[] episode : batch(source, first)) {
                decisions += (long) episode[DECISIONS];
                Arrays.stream(episode).forEach(value -> packed.putFloat((float) value));
            }
        }
        return new Probes(source.players(), Arrays.copyOf(packed.array(), packed.position()));
    }

    private static int width(int players) {
        return PAYOFFS + players;
    }

    int episodes() {
        return packed.length / Float.BYTES / width(players);
    }

    double[] payoffs(int episode) {
        return Vectors.of(players, player -> get(episode, PAYOFFS + player));
    }

    double get(int episode, int place) {
        return ByteBuffer.wrap(packed).getFloat((episode * width(players) + place) * Float.BYTES);
    }

    private static double[][] batch(EpisodeSource source, int first) {
        int players = source.players();
        double[][] kept = new double[BATCH][width(players)];
        int[][] moves = new int[BATCH][players];
        try (EpisodeLoop loop = new EpisodeLoop(source, first, BATCH, SEED)) {
            loop.play(MAX_STEPS, decision -> {
                int episode = decision.episode();
                note(decision, kept[episode]);
                return choose(
                        decision,
                        PREFERENCES[episode % PREFERENCES.length],
                        Seeds.derive(Seeds.derive(SEED, first + episode), decision.player()),
                        moves[episode][decision.player()]++);
            });
            for (int episode = 0; episode < BATCH; episode++) {
                kept[episode][MAGNITUDE] = Math.sqrt(kept[episode][MAGNITUDE]);
                kept[episode][UNFINISHED] = loop.isOver(episode) ? 0 : 1;
                System.arraycopy(loop.payoffs(episode), 0, kept[episode], PAYOFFS, players);
            }
        }
        return kept;
    }

    private static void note(Decision decision, double[] kept) {
        long weights = Seeds.derive(SEED, (long) kept[DECISIONS]++);
        long masks = Seeds.derive((long) kept[MASKS], 31L * Arrays.hashCode(decision.legal()) + decision.player());
        kept[MASKS] = (double) (masks >>> (Long.SIZE - HASH_BITS));
        float[] features = decision.features();
        for (int feature = 0; feature < features.length; feature++) {
            double value = features[feature];
            if (value != 0) {
                kept[OBSERVATIONS] += value * (2 * uniform(weights, feature) - 1);
                kept[MAGNITUDE] += value * value;
            }
        }
    }

    /** Each option is drawn in proportion to exp(strength × its liking), by the Gumbel-max trick. */
    private static float[] choose(Decision decision, double strength, long seed, int move) {
        // A liking lasts for 2 to 256 moves, and mostly for few.
        int lasts = (int) StrictMath.pow(2, 1 + 7 * uniform(seed, -1) * uniform(seed, -2));
        long likings = Seeds.derive(seed, 2L * (move / lasts));
        long noise = Seeds.derive(seed, 2L * move + 1);
        if (decision.space().isContinuous()) {
            return decision.randomAction(new Random(strength == 0 ? noise : likings));
        }
        int[] sizes = decision.space().sizes();
        float[] action = new float[sizes.length];
        int option = 0;
        for (int choice = 0; choice < sizes.length; choice++) {
            double best = -Double.MAX_VALUE;
            for (int own = 0; own < sizes[choice]; own++, option++) {
                double score = decision.legal()[option]
                        ? strength * uniform(likings, option)
                                - StrictMath.log(-StrictMath.log(uniform(noise, option) + Double.MIN_NORMAL))
                        : Double.NEGATIVE_INFINITY;
                if (score > best) {
                    best = score;
                    action[choice] = own;
                }
            }
        }
        return action;
    }

    private static double uniform(long seed, int index) {
        return Seeds.uniform(Seeds.derive(seed, index));
    }
}
