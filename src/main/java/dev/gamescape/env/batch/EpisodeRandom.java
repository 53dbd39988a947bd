package dev.gamescape.env.batch;

import dev.gamescape.base.Seeds;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The random numbers of a batch of episodes, as a function of the episode, the mover and how often it has moved. No
 * state is kept, so episodes can be played in any order.
 *
 * <p>An episode's first draws come from a randomly shifted Kronecker sequence. Each is uniform and they are independent
 * within an episode, but over a batch they cover the deals and choices far more evenly than independent episodes do.
 */
public final class EpisodeRandom {
    private static final int EVEN_DRAWS = 18;

    /** The fractional parts of the primes' square roots, in units of 2⁻⁶⁴. */
    private static final long[] STEPS = IntStream.iterate(2, number -> number + 1)
            .filter(number -> IntStream.range(2, number).noneMatch(divisor -> number % divisor == 0))
            .limit(EVEN_DRAWS)
            .mapToLong(prime -> (long) (Math.sqrt(prime) % 1 * 0x1.0p63) << 1)
            .toArray();

    private final long seed;
    private final int players;
    private final long[] shifts = new long[EVEN_DRAWS];

    public EpisodeRandom(long seed, int players) {
        this.players = players;
        this.seed = seed;
        Arrays.setAll(shifts, draw -> Seeds.derive(seed, draw));
    }

    /**
     * A number in [0, 1) for a player or for {@link SequentialState#CHANCE}, who has made {@code moves} moves in this
     * episode.
     */
    public double uniform(int episode, int mover, int moves) {
        int draw = (players + 1) * moves + Math.min(mover, players);
        return Seeds.uniform(
                draw < EVEN_DRAWS
                        ? shifts[draw] + episode * STEPS[draw]
                        : Seeds.derive(Seeds.derive(seed, draw), episode));
    }

    /** 1 if some of a draw is left, and otherwise 0. A branch here would be mispredicted about half the time. */
    public static int passed(double left) {
        return (int) (~Double.doubleToRawLongBits(left) >>> 63);
    }

    /** The index that a number in [0, 1) picks. The last one with any weight takes what rounding has left over. */
    public static int pick(double uniform, int count, IntToDoubleFunction weights) {
        double left = uniform;
        int chosen = 0;
        for (int index = 0; index < count && left >= 0; index++) {
            double weight = weights.applyAsDouble(index);
            if (weight > 0) {
                chosen = index;
                left -= weight;
            }
        }
        return chosen;
    }
}
