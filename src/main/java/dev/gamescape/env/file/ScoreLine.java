package dev.gamescape.env.file;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Two or three numbers in one cell: a result such as {@code 1-0} or {@code ½-½}, or a record such as {@code 14-6-2}.
 */
final class ScoreLine {
    private static final String NUMBER = "(1/2|[0-9]{0,9}\u00bd|[0-9]{1,9}(?:[.,][0-9]{1,9})?)";
    private static final String DASH = " ?[-:\u2010-\u2015\u2212] ?";
    private static final Pattern LINE = Pattern.compile(NUMBER + DASH + NUMBER + "(?:" + DASH + NUMBER + ")?");
    private static final Pattern DATE =
            Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}-[0-9]{2}-[0-9]{4}|[0-9]{2}:[0-9]{2}:[0-9]{2}");

    private ScoreLine() {}

    static boolean matches(String cell) {
        return LINE.matcher(cell).matches() && !DATE.matcher(cell).matches();
    }

    /** The cell's numbers, of which there are none if it is no score line. */
    static double[] numbers(String cell) {
        Matcher line = LINE.matcher(cell);
        if (!line.matches()) {
            return new double[0];
        }
        return IntStream.rangeClosed(1, 3)
                .mapToObj(line::group)
                .filter(Objects::nonNull)
                .mapToDouble(Numerals::estimate)
                .toArray();
    }

    /** The wins, draws and losses in a record. Of three numbers, the draws are the second or the third. */
    static Outcome record(double[] numbers, boolean drawsSecond) {
        if (numbers.length == 2) {
            return Outcome.counts(numbers[0], 0, numbers[1]);
        }
        return Outcome.counts(numbers[0], numbers[drawsSecond ? 1 : 2], numbers[drawsSecond ? 2 : 1]);
    }

    /**
     * Whether records of three numbers have their draws second: by the setting, or else because that makes the two
     * orders of each pair agree.
     *
     * @param records the numbers for each pair of names
     */
    static boolean hasDrawsSecond(Map<List<String>, double[]> records, Row place, TableHints hints, ReadingLog log) {
        if (records.values().stream().noneMatch(numbers -> numbers.length == 3)) {
            return false;
        }
        boolean second = hints.has("record") ? hints.is("record", "wins-draws-losses") : agree(records, true);
        if (!hints.has("record") && second == agree(records, false)) {
            throw place.problem("a record of three numbers may have its draws second or last; say which with "
                    + "--set table.record=wins-draws-losses or --set table.record=wins-losses-draws");
        }
        log.note("records are " + (second ? "wins-draws-losses" : "wins-losses-draws"));
        return second;
    }

    private static boolean agree(Map<List<String>, double[]> records, boolean drawsSecond) {
        return records.entrySet().stream().allMatch(entry -> {
            double[] mirror =
                    records.get(List.of(entry.getKey().get(1), entry.getKey().get(0)));
            return mirror == null
                    || record(entry.getValue(), drawsSecond)
                            .equals(record(mirror, drawsSecond).reversed(1));
        });
    }
}
