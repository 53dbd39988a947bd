package dev.gamescape.env.file;

import dev.gamescape.base.Text;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Payoffs in rows and columns, with or without a row of names above and a column of names beside them. */
final class MatrixForm {
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?totals?:?|sum|mean|average|avg");
    private static final Pattern NO_MATCH = Pattern.compile("(?i)x?|n/?a|\\*");

    private final List<Line> lines;
    private final TableHints hints;
    private final List<String> top;
    private final boolean header;
    private final boolean namedRows;
    private final List<Line> body;

    private MatrixForm(List<Line> lines, TableHints hints) {
        this.lines = lines;
        this.hints = hints;
        List<String> first = lines.get(0).cells();
        String names = hints.names().equals(TableHints.OPEN) ? names(lines) : hints.names();
        header = lines.size() > 1 && (names.equals("columns") || names.equals("both"));
        namedRows = names.equals("rows") || names.equals("both");
        body = lines.subList(header ? 1 : 0, lines.size());
        // R and pandas can write a header that has no corner.
        boolean cornerless = header
                && namedRows
                && !first.get(0).isEmpty()
                && body.stream().limit(2).allMatch(line -> line.cells().size() == first.size() + 1);
        top = cornerless ? Stream.concat(Stream.of(""), first.stream()).toList() : first;
    }

    static Side read(List<Line> lines, TableHints hints) {
        return new MatrixForm(lines, hints).side();
    }

    /** Which names the lines have, as {@link TableHints#names} would say it. */
    private static String names(List<Line> lines) {
        List<String> top = lines.get(0).cells();
        List<String> above = top.subList(1, top.size());
        List<String> side = lines.stream().skip(1).map(Line::first).toList();
        if (side.isEmpty()) {
            return Numerals.isName(top.get(0)) ? "rows" : "none";
        }
        return top.get(0).isEmpty() ? besideEmptyCorner(lines, above, side) : besideCorner(top.get(0), above, side);
    }

    private static String besideCorner(String corner, List<String> above, List<String> side) {
        boolean word = Numerals.isName(corner);
        boolean named = side.stream().allMatch(Numerals::isName);
        if ((word && side.size() > 1 && above.equals(side)) || (named && isMostlyNames(above))) {
            return "both";
        }
        if (word && above.stream().allMatch(Numerals::isName)) {
            return named || isMostlyNames(side) ? "both" : "columns";
        }
        return named && word ? "rows" : "none";
    }

    private static boolean isMostlyNames(List<String> cells) {
        return 2
                        * cells.stream()
                                .filter(cell -> Numerals.isName(cell) && !isNoMatch(cell))
                                .count()
                > Math.max(2, cells.size());
    }

    /** Numbers pass for names only if they count up, or are the same on both sides. */
    private static String besideEmptyCorner(List<Line> lines, List<String> above, List<String> side) {
        if (Stream.concat(above.stream(), side.stream()).anyMatch(Numerals::isName)) {
            return "both";
        }
        List<String> second = lines.get(1).cells();
        if (second.size() == 1 || second.get(1).isEmpty()) {
            List<String> last = lines.get(lines.size() - 1).cells();
            boolean sameNames = above.equals(side) && above.equals(NamedTable.numbers(above.size()));
            return sameNames && last.size() > 2 ? "both" : "none";
        }
        if (above.equals(side) || above.equals(NamedTable.numbers(above.size()))) {
            return "both";
        }
        throw lines.get(0)
                .problem("the first cell is empty, so the numbers beside and below it may be names or payoffs; "
                        + "say which with --set table.names=both or --set table.names=none");
    }

    private static boolean isNoMatch(String cell) {
        return Numerals.isDash(cell) || NO_MATCH.matcher(cell).matches();
    }

    private Side side() {
        int skipped = namedRows ? 1 : 0;
        List<String> above = top.subList(skipped, top.size());
        List<String> beside = body.stream().map(Line::first).toList();
        if (above.isEmpty()) {
            throw lines.get(0).problem("expected payoffs with commas between them, not " + Text.quoted(top.get(0)));
        }
        lines.get(0).requireTable(body.size(), above.size());
        refuseSummary(body.get(body.size() - 1), beside, above);
        refuseSummary(lines.get(0), above, beside);
        // A square table with names on one side has them on both.
        boolean square = body.size() == above.size();
        List<String> rows = namedRows ? beside : square && header ? above : NamedTable.numbers(body.size());
        List<String> columns = header ? above : square ? rows : NamedTable.numbers(above.size());
        if (square && header && namedRows) {
            requireNamesForDashes(rows, Set.copyOf(columns));
        }
        return new Side(cells(skipped, rows, columns), rows, columns).ordered();
    }

    /** Dashes down the diagonal show that the sides were meant to be the same, so the name is the mistake. */
    private void requireNamesForDashes(List<String> rows, Set<String> columns) {
        if (IntStream.range(0, rows.size()).allMatch(row -> isMarked(row, row + 1)) && rows.size() > 1) {
            for (int row = 0; row < rows.size(); row++) {
                if (!columns.contains(rows.get(row))) {
                    throw body.get(row)
                            .problem("no column is called " + Text.quoted(rows.get(row))
                                    + "; a table with no payoffs on its diagonal needs the same names on both sides");
                }
            }
        }
    }

    private double[][] cells(int skipped, List<String> rows, List<String> columns) {
        Numerals numerals = new Numerals(body, skipped, hints);
        boolean mirrored = rows.size() == columns.size()
                && rows.size() > 1
                && Set.copyOf(rows).size() == rows.size()
                && Set.copyOf(rows).equals(Set.copyOf(columns));
        // One stray mark on a diagonal of numbers is a mistake, so the marks have to be most of it.
        boolean marked = mirrored
                && 2
                                * IntStream.range(0, rows.size())
                                        .filter(row -> isMarked(row, skipped + columns.indexOf(rows.get(row))))
                                        .count()
                        > rows.size();
        double[][] payoffs = new double[body.size()][];
        Arrays.setAll(payoffs, row -> {
            Line line = body.get(row);
            boolean endsOnDiagonal = mirrored && rows.get(row).equals(columns.get(columns.size() - 1));
            List<String> cells = cellsOf(line, endsOnDiagonal);
            return Vectors.of(columns.size(), column -> {
                String cell = cells.get(skipped + column);
                return marked && rows.get(row).equals(columns.get(column)) && isNoMatch(cell)
                        ? Double.NaN
                        : numerals.payoff(line, skipped + column, cell);
            });
        });
        return payoffs;
    }

    private boolean isMarked(int row, int column) {
        List<String> cells = body.get(row).cells();
        return column >= cells.size() || isNoMatch(cells.get(column));
    }

    /** A row may leave out an empty last cell where the diagonal is empty in other rows too. */
    private List<String> cellsOf(Line line, boolean endsOnDiagonal) {
        if (endsOnDiagonal
                && line.cells().size() == top.size() - 1
                && body.get(0).cells().contains("")) {
            return Stream.concat(line.cells().stream(), Stream.of("")).toList();
        }
        return line.cellsLike(lines.get(0), top.size());
    }

    /** A row or column of totals would otherwise be solved as one more strategy, and a strong one. */
    private static void refuseSummary(Line line, List<String> names, List<String> otherSide) {
        String last = names.get(names.size() - 1);
        if (SUMMARY.matcher(last).matches()
                && (!otherSide.contains(last) || last.toLowerCase(Locale.ROOT).contains("total"))) {
            throw line.problem("\"" + last + "\" looks like a summary and not a strategy; remove it, or rename it");
        }
    }
}
