package dev.gamescape.tables.payoffs;

import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import java.util.List;
import java.util.Map;

/** Records in one cell: wins and losses such as {@code 14-6}, or with draws such as {@code 14-6-2}. */
public final class WinLossRecords {
    private WinLossRecords() {}

    /** The wins, draws and losses in a record. Of three numbers, the draws are the second or the third. */
    public static Outcome outcome(double[] numbers, boolean drawsSecond) {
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
    public static boolean hasDrawsSecond(
            Map<List<String>, double[]> records, Row location, TableHints hints, ReadingLog log) {
        if (records.values().stream().noneMatch(numbers -> numbers.length == 3)) {
            return false;
        }
        boolean second = hints.has("record") ? hints.is("record", "wins-draws-losses") : agree(records, true);
        if (!hints.has("record") && second == agree(records, false)) {
            throw location.problem("a record of three numbers may have its draws second or last; say which with "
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
                    || outcome(entry.getValue(), drawsSecond)
                            .equals(outcome(mirror, drawsSecond).reversed(1));
        });
    }
}
