package dev.gamescape.simulation;

import dev.gamescape.base.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The random numbers of a batch of episodes, as a function of the episode, the mover and how often it has moved. No
 * state is kept, so episodes can be played in any order.
 *
 * <p>An episode's first draws come from a randomly shifted Kronecker sequence. Each is uniform and they are independent
 * within an episode, but over a batch they cover the deals and choices far more evenly than independent episodes do.
 */
final class Draws {
    private static final int MOVERS = 3;
    private static final int EVEN_DRAWS = 6 * MOVERS;
    /** The fractional parts of the primes' square roots, in units of 2⁻⁶⁴. */
    private static final long[] STEPS = IntStream.iterate(2, number -> number + 1)
            .filter(number -> IntStream.range(2, number).noneMatch(divisor -> number % divisor == 0))
            .limit(EVEN_DRAWS)
            .mapToLong(prime -> (long) (Math.sqrt(prime) % 1 * 0x1.0p63) << 1)
            .toArray();

    private final long seed;
    private final long[] shifts = new long[EVEN_DRAWS];

    Draws(long seed) {
        this.seed = seed;
        Arrays.setAll(shifts, draw -> Seeds.derive(seed, draw));
    }

    /** A number in [0, 1) for a player or for chance, who has made {@code moves} moves in this episode. */
    double uniform(int episode, int mover, int moves) {
        int draw = MOVERS * moves + mover;
        return Seeds.uniform(
                draw < EVEN_DRAWS
                        ? shifts[draw] + episode * STEPS[draw]
                        : Seeds.derive(Seeds.derive(seed, draw), episode));
    }
}
