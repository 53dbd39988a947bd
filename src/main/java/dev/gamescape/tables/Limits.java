package dev.gamescape.tables;

import dev.gamescape.base.BadInputException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** How large a game in a file may be. Each limit is checked before anything of that size is allocated. */
public final class Limits {
    public static final int MAX_STRATEGIES = 100_000;
    static final int MAX_ENTRIES = 50_000_000;
    public static final int MAX_BYTES = 1 << 30;
    public static final int MAX_TITLES = 20;
    public static final int MAX_PLAYERS = 16;
    public static final double MAX_GAMES = 1e15;

    /** Far beyond any real payoff, and small enough that sums of squares stay finite. */
    private static final double MAX_PAYOFF = 1e100;

    private Limits() {}

    /** False for NaN too. */
    public static boolean isUsablePayoff(double payoff) {
        return Math.abs(payoff) <= MAX_PAYOFF;
    }

    /** Refuses a table with so many strategies for each player, if it is too large. */
    public static void requireTable(long... sizes) {
        long largest = 0;
        double entries = 1;
        for (long size : sizes) {
            largest = Math.max(largest, size);
            entries *= size;
        }
        if (largest > MAX_STRATEGIES || entries > MAX_ENTRIES) {
            throw new BadInputException("a table of "
                    + Arrays.stream(sizes).mapToObj(Long::toString).collect(Collectors.joining(" x "))
                    + " is beyond the limit of " + MAX_STRATEGIES + " strategies a player and " + MAX_ENTRIES
                    + " entries");
        }
    }
}
