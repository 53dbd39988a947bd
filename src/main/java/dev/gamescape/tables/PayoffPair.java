package dev.gamescape.tables;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Both players' payoffs in one cell, such as {@code (3, 0)}. */
public final class PayoffPair {
    private static final String NUMBER = "([-+\u2212]?[0-9.][0-9./]{0,40}(?:[eE][-+]?[0-9]{1,3})?)";
    private static final Pattern PAIR = Pattern.compile("[(\\[]? ?" + NUMBER + " ?[,;] ?" + NUMBER + " ?[)\\]]?");

    /** Two whole numbers with only a comma between them are also one number. */
    private static final Pattern DECIMAL =
            Pattern.compile("[-+\u2212]?[0-9.]+,[0-9]+(\\.[0-9]+|[eE][-+]?[0-9]+)?|\\([0-9.]+,[0-9]+\\)");

    private PayoffPair() {}

    /** Whether a cell has two payoffs, and cannot be one number. */
    public static boolean isPair(String cell) {
        return PAIR.matcher(cell).matches() && !DECIMAL.matcher(cell).matches();
    }

    /** Whether a cell has a record or two payoffs. */
    public static boolean isCompound(String cell) {
        return ScoreLine.matches(cell) || isPair(cell);
    }

    /** Whether a cell may have two payoffs, though {@code 3,5} may also be one number. */
    public static boolean mayBePair(String cell) {
        return PAIR.matcher(cell).matches();
    }

    /** The payoff of player 0 or 1, or NaN if the cell is no pair. */
    public static double payoff(String cell, int player) {
        Matcher pair = PAIR.matcher(cell);
        return pair.matches() ? NumberParser.estimate(pair.group(player + 1)) : Double.NaN;
    }
}
