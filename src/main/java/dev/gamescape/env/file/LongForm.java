package dev.gamescape.env.file;

import dev.gamescape.base.Text;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One result per line: row, column, payoff, and perhaps the column player's payoff. Repeated pairs are averaged. */
final class LongForm {
    private static final Pattern PAYOFF_HEADING =
            Pattern.compile("(?i).*(payoff|value|score|result|reward|return|utility|outcome|win).*");

    private final List<Line> body;
    private final int width;
    private final Line top;
    private final Numerals numerals;
    private final Map<String, Integer> rows = new LinkedHashMap<>();
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    private LongForm(List<Line> lines, TableHints hints) {
        top = lines.get(0);
        width = top.cells().size();
        if (width < 3 || width > 4) {
            throw top.problem(
                    "a table in long form has a row, a column and one or two payoffs in each line, and this has "
                            + width + " cells");
        }
        body = lines.subList(hasHeader(lines) ? 1 : 0, lines.size());
        numerals = new Numerals(body, 2, hints);
        for (Line line : body) {
            List<String> cells = line.cellsLike(top, width);
            if (cells.get(0).isEmpty() || cells.get(1).isEmpty()) {
                throw line.problem("the name of the " + (cells.get(0).isEmpty() ? "row" : "column") + " is missing");
            }
            rows.putIfAbsent(cells.get(0), rows.size());
            columns.putIfAbsent(cells.get(1), columns.size());
            line.requireTable(rows.size(), columns.size());
        }
    }

    private static boolean hasHeader(List<Line> lines) {
        return lines.size() > 1 && lines.get(0).isWords();
    }

    /** Whether the lines are in this form. Numbers alone that could be in either are refused. */
    static boolean matches(List<Line> lines) {
        List<String> top = lines.get(0).cells();
        if (top.size() < 3 || top.size() > 4 || top.get(0).isEmpty()) {
            return false;
        }
        List<List<String>> pairs = lines.stream()
                .skip(hasHeader(lines) ? 1 : 0)
                .limit(Limits.STRATEGIES + 1L)
                .map(line -> line.cells().stream().limit(2).toList())
                .toList();
        long named = pairs.stream()
                .filter(pair -> pair.stream().allMatch(cell -> Numerals.isName(cell) && !Numerals.isDash(cell)))
                .count();
        return 2 * named > pairs.size() || isNumberedGrid(lines, pairs);
    }

    private static boolean isNumberedGrid(List<Line> lines, List<List<String>> pairs) {
        if (!pairs.stream()
                .allMatch(pair -> pair.size() == 2 && pair.stream().allMatch(cell -> cell.matches("[0-9]{1,9}")))) {
            return false;
        }
        List<String> top = lines.get(0).cells();
        if (hasHeader(lines)
                && PAYOFF_HEADING.matcher(top.get(2)).matches()
                && !PAYOFF_HEADING.matcher(top.get(1)).matches()) {
            return true;
        }
        long rows = pairs.stream().map(pair -> pair.get(0)).distinct().count();
        long columns = pairs.stream().map(pair -> pair.get(1)).distinct().count();
        if (rows > 1
                && columns > 1
                && pairs.size() > top.size()
                && pairs.size() == rows * columns
                && Set.copyOf(pairs).size() == pairs.size()) {
            throw lines.get(0)
                    .problem("the first two columns may be payoffs, or may number a row and a column; "
                            + "say which with --set table.form=matrix or --set table.form=long");
        }
        return false;
    }

    static NamedTable read(List<Line> lines, TableHints hints) {
        LongForm form = new LongForm(lines, hints);
        Side first = form.side(2);
        if (form.width == 4) {
            form.requireEveryPair(first, false);
            return new NamedTable(
                    PayoffTable.of(
                            Matrix.of(first.cells()), Matrix.of(form.side(3).cells())),
                    List.of(first.rows(), first.columns()));
        }
        if (!first.isMirrored()
                && form.hasGap(first)
                && !Collections.disjoint(form.rows.keySet(), form.columns.keySet())) {
            // A tournament lists each pair once, so its first entrant may be no column and its last no row.
            form.columns.keySet().forEach(name -> form.rows.putIfAbsent(name, form.rows.size()));
            form.columns.putAll(form.rows);
            first = form.side(2);
        }
        form.requireEveryPair(first, first.isMirrored());
        return first.constantSum(form.top, hints);
    }

    private Side side(int payoffColumn) {
        top.requireTable(rows.size(), columns.size());
        if ((long) rows.size() * columns.size() > 4L * body.size() + 1_000_000) {
            throw top.problem(
                    "most pairs of the " + rows.size() + " rows and " + columns.size() + " columns have no result");
        }
        double[][] means = new double[rows.size()][columns.size()];
        int[][] counts = new int[rows.size()][columns.size()];
        for (Line line : body) {
            List<String> cells = line.cells();
            String cell = cells.get(payoffColumn);
            if (!cells.get(0).equals(cells.get(1)) || !(cell.isEmpty() || Numerals.isDash(cell))) {
                int row = rows.getOrDefault(cells.get(0), 0);
                int column = columns.getOrDefault(cells.get(1), 0);
                means[row][column] += numerals.payoff(line, payoffColumn, cell);
                counts[row][column]++;
            }
        }
        Arrays.setAll(means, row -> Vectors.of(columns.size(), column -> means[row][column] / counts[row][column]));
        return new Side(means, inOrder(rows), inOrder(columns)).ordered();
    }

    private static List<String> inOrder(Map<String, Integer> places) {
        return places.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean hasGap(Side side) {
        return Stream.of(side.cells()).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN);
    }

    private void requireEveryPair(Side side, boolean eitherWay) {
        double[][] cells = side.cells();
        for (int row = 0; row < cells.length; row++) {
            for (int column = 0; column < cells[row].length; column++) {
                if (Double.isNaN(cells[row][column])
                        && !(eitherWay && (row == column || !Double.isNaN(cells[column][row])))) {
                    throw body.get(body.size() - 1)
                            .problem("the table ends without a result for "
                                    + Text.quoted(side.rows().get(row)) + " against "
                                    + Text.quoted(side.columns().get(column)));
                }
            }
        }
    }
}
