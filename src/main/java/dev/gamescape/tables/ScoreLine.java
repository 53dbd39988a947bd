package dev.gamescape.tables;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Two or three numbers in one cell: a result such as {@code 1-0} or {@code ½-½}, or a record such as {@code 14-6-2}.
 */
public final class ScoreLine {
    private static final String NUMBER = "(1/2|[0-9]{0,9}\u00bd|[0-9]{1,9}(?:[.,][0-9]{1,9})?)";
    private static final String DASH = " ?[-:\u2010-\u2015\u2212] ?";
    private static final Pattern LINE = Pattern.compile(NUMBER + DASH + NUMBER + "(?:" + DASH + NUMBER + ")?");
    private static final Pattern DATE =
            Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}-[0-9]{2}-[0-9]{4}|[0-9]{2}:[0-9]{2}:[0-9]{2}");

    private ScoreLine() {}

    public static boolean matches(String cell) {
        return LINE.matcher(cell).matches() && !DATE.matcher(cell).matches();
    }

    /** The cell's numbers, of which there are none if it is no score line. */
    public static double[] numbers(String cell) {
        Matcher line = LINE.matcher(cell);
        if (!line.matches()) {
            return new double[0];
        }
        return IntStream.rangeClosed(1, 3)
                .mapToObj(line::group)
                .filter(Objects::nonNull)
                .mapToDouble(NumberParser::estimate)
                .toArray();
    }
}
