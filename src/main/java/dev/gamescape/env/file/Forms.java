package dev.gamescape.env.file;

import dev.gamescape.solver.PayoffTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells which form some lines have: one matrix, one for each player, or a result per line. */
final class Forms {
    private Forms() {}

    static NamedTable read(List<Line> all, TableHints hints) {
        List<Line> lines = Sheet.bare(all);
        String form = hints.form();
        boolean open = form.equals(TableHints.OPEN);
        if (form.equals("long") || (open && hints.names().equals(TableHints.OPEN) && LongForm.matches(lines))) {
            return LongForm.read(lines, hints);
        }
        int second = form.equals("matrix") ? 0 : secondMatrix(lines, open);
        return second == 0
                ? MatrixForm.read(lines, hints).constantSum(lines.get(0), hints)
                : pair(lines.subList(0, second), lines.subList(second, lines.size()), hints);
    }

    /** A general-sum game. Both matrices have the first player's strategies as their rows. */
    static NamedTable pair(List<Line> upper, List<Line> lower, TableHints hints) {
        Side first = MatrixForm.read(Sheet.bare(upper), hints);
        Side second = MatrixForm.read(Sheet.bare(lower), hints);
        if (!first.rows().equals(second.rows()) || !first.columns().equals(second.columns())) {
            throw lower.get(0).problem("the second player's matrix must have the same rows and columns as the first's");
        }
        return new NamedTable(
                PayoffTable.of(first.filled(upper.get(0), hints), second.filled(lower.get(0), hints)),
                List.of(first.rows(), first.columns()));
    }

    /** The line at which a second matrix begins, or 0. A title above it may make it the longer half. */
    private static int secondMatrix(List<Line> lines, boolean open) {
        int half = lines.size() / 2;
        if (half < 2) {
            return open ? 0 : half;
        }
        Line next = lines.get(half);
        Line last = lines.get(lines.size() - 1);
        boolean namesRepeat = Numerals.isName(last.first())
                && last.first().equals(lines.get(half - 1).first());
        boolean headerRepeats = lines.get(0).isWords()
                && lines.get(lines.size() - half).packed().equals(lines.get(0).packed());
        boolean titled = lines.size() % 2 == 1
                && next.isWords()
                && next.cells().stream().filter(Numerals::isName).count() == 1;
        return !open || namesRepeat || headerRepeats || titled || isParted(lines) ? half : 0;
    }

    /** Whether the only empty row parts plain numbers into halves that are more likely two matrices than one. */
    private static boolean isParted(List<Line> lines) {
        int half = lines.size() / 2;
        int width = lines.get(0).cells().size();
        int[] gaps = IntStream.range(1, lines.size())
                .filter(row -> lines.get(row).number() > lines.get(row - 1).number() + 1)
                .toArray();
        if (lines.size() % 2 == 1
                || lines.size() == width
                || !Arrays.equals(gaps, new int[] {half})
                || !Numerals.isNumeric(lines.get(0).first())) {
            return false;
        }
        if (half != width) {
            throw lines.get(half)
                    .problem("the rows from here on may be more strategies, or the second player's payoffs; "
                            + "say which with --set table.form=matrix or --set table.form=two-matrices");
        }
        return true;
    }
}
