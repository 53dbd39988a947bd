package dev.gamescape.tables.reading;

import dev.gamescape.base.Text;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.longform.Column;
import dev.gamescape.tables.longform.Heading;
import dev.gamescape.tables.longform.ResultWords;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a matrix has its names and its payoffs.
 *
 * @param top the first row, whose width every row has
 * @param skipped 1 if each row begins with its name, and otherwise 0
 * @param named whether the file names both the rows and the columns
 */
record MatrixLayout(Row top, List<Row> body, int skipped, List<String> rows, List<String> columns, boolean named) {
    private static final Pattern NO_MATCH = Pattern.compile("(?i)x?|n/?a|\\*");

    /** The column of the rows' names may follow an index and a rank. */
    private static final int MAX_LABEL_COLUMN = 2;

    static MatrixLayout of(List<Row> given, TableHints hints, ReadingLog log) {
        List<Row> all = hints.has("names") ? given : withoutMargins(given, log);
        List<String> first = all.get(0).cells();
        String names = hints.has("names") ? hints.get("names") : names(all);
        boolean header = all.size() > 1 && (names.equals("columns") || names.equals("both"));
        boolean namedRows = names.equals("rows") || names.equals("both");
        List<Row> body = all.subList(header ? 1 : 0, all.size());
        List<String> above =
                header && namedRows && isCornerless(all) ? first : first.subList(namedRows ? 1 : 0, first.size());
        log.note(describe(header, namedRows));

        return labelled(all.get(0), body, above, header, namedRows);
    }

    private static String describe(boolean header, boolean namedRows) {
        return header == namedRows
                ? (header ? "names on both sides" : "no names")
                : "names of the " + (header ? "columns" : "rows") + " only";
    }

    private static MatrixLayout labelled(
            Row top, List<Row> body, List<String> above, boolean header, boolean namedRows) {
        List<String> beside = body.stream().map(Row::first).toList();
        if (above.isEmpty()) {
            throw top.problem("expected payoffs with commas between them, not " + Text.quoted(top.first()));
        }
        top.requireTable(body.size(), above.size());
        refuseSummary(top, above, beside);
        refuseSummary(body.get(body.size() - 1), beside, above);
        // A square table with names on one side has them on both.
        boolean square = body.size() == above.size();
        List<String> rows = namedRows ? beside : square && header ? above : NamedTable.numbers(body.size());
        List<String> columns = header ? above : square ? rows : NamedTable.numbers(above.size());
        return new MatrixLayout(top, body, namedRows ? 1 : 0, rows, columns, header && namedRows);
    }

    /** R and pandas can write a header that has no corner. */
    private static boolean isCornerless(List<Row> rows) {
        int width = rows.get(0).cells().size();
        return !rows.get(0).first().isEmpty()
                && rows.stream().skip(1).limit(2).allMatch(row -> row.cells().size() == width + 1);
    }

    /** The column whose names the first row repeats above columns of payoffs, as the header of a square matrix does. */
    static OptionalInt labelColumn(List<Row> rows) {
        List<String> top = rows.get(0).cells();
        if (top.size() == rows.size()
                && top.size() > 3
                && PayoffGrid.areSameNames(
                        top.subList(1, top.size()),
                        rows.stream()
                                .skip(1)
                                .map(Row::first)
                                .filter(NumberParser::isName)
                                .toList())
                && !top.subList(1, top.size()).contains(top.get(0))) {
            return OptionalInt.of(0);
        }
        List<Column> columns = Column.below(rows);
        return IntStream.range(0, Math.min(MAX_LABEL_COLUMN + 1, columns.size()))
                .filter(index -> {
                    Set<String> names = columns.get(index).sample().stream()
                            .filter(NumberParser::isName)
                            .collect(Collectors.toSet());
                    long repeated = columns.stream()
                            .skip(index + 1L)
                            .filter(column -> names.contains(column.heading().text()) && !column.isText())
                            .count();
                    return repeated >= 2 && 2 * repeated > names.size();
                })
                .findFirst();
    }

    /** A square matrix with names, without the index before it and the totals, counts and notes around it. */
    private static List<Row> withoutMargins(List<Row> rows, ReadingLog log) {
        OptionalInt label = labelColumn(rows);
        if (label.isEmpty() || isCornerless(rows)) {
            return rows;
        }
        List<Column> columns = Column.below(rows);
        Set<String> headings = columns.stream()
                .map(column -> Names.folded(column.heading().text()))
                .collect(Collectors.toSet());
        List<Row> kept = new ArrayList<>(rows);
        while (isMarginRow(kept.get(kept.size() - 1).cell(label.getAsInt()), headings) && kept.size() > 3) {
            log.ignored("the row " + Text.quoted(kept.remove(kept.size() - 1).cell(label.getAsInt())));
        }
        Set<String> names = kept.stream()
                .skip(1)
                .map(row -> Names.folded(row.cell(label.getAsInt())))
                .collect(Collectors.toSet());
        if (!headings.containsAll(names)) {
            return kept;
        }
        BitSet used = new BitSet();
        used.set(0, kept.stream().mapToInt(row -> row.cells().size()).max().orElseThrow());
        for (Column column : columns) {
            if (column.index() < label.getAsInt()
                    || (column.index() > label.getAsInt()
                            && !names.contains(Names.folded(column.name()))
                            && (column.isText() || isMargin(column.heading())))) {
                log.ignored(column.shown());
                used.clear(column.index());
            }
        }
        return kept.stream().map(row -> row.select(used)).toList();
    }

    private static boolean isMarginRow(String name, Set<String> headings) {
        return name.matches("(?i)(grand )?totals?:?|overall")
                || (isMargin(Heading.of(name)) && !headings.contains(Names.folded(name)));
    }

    /** A strategy may well be called "Draw" or "Win". */
    private static boolean isMargin(Heading heading) {
        return Names.maySummarise(heading.text())
                || (heading.text().length() > 1
                        && !ResultWords.isResult(heading.text())
                        && (heading.role() != null
                                || heading.has("elo rating rank tier popularity usage playrate pickrate")));
    }

    /** Which names the rows have, as {@code table.names} would say it. */
    private static String names(List<Row> rows) {
        if (labelColumn(rows).isPresent()) {
            return "both";
        }
        List<String> top = rows.get(0).cells();
        List<String> above = top.subList(1, top.size());
        List<String> side = rows.stream().skip(1).map(Row::first).toList();
        if (side.isEmpty()) {
            return NumberParser.isName(top.get(0)) ? "rows" : "none";
        }
        return top.get(0).isEmpty() ? besideEmptyCorner(rows, above, side) : besideCorner(top.get(0), above, side);
    }

    private static String besideCorner(String corner, List<String> above, List<String> side) {
        boolean word = NumberParser.isName(corner);
        boolean named = side.stream().allMatch(NumberParser::isName);
        if ((word && side.size() > 1 && above.equals(side)) || (named && isMostlyNames(above))) {
            return "both";
        }
        if (word && above.stream().allMatch(NumberParser::isName)) {
            return named || isMostlyNames(side) ? "both" : "columns";
        }
        return named && word ? "rows" : "none";
    }

    private static boolean isMostlyNames(List<String> cells) {
        return 2
                        * cells.stream()
                                .filter(cell -> NumberParser.isName(cell) && !isNoMatch(cell))
                                .count()
                > Math.max(2, cells.size());
    }

    /** Numbers pass for names only if they count up, or are the same on both sides. */
    private static String besideEmptyCorner(List<Row> rows, List<String> above, List<String> side) {
        if (Stream.concat(above.stream(), side.stream()).anyMatch(NumberParser::isName)) {
            return "both";
        }
        List<String> second = rows.get(1).cells();
        if (second.size() == 1 || second.get(1).isEmpty()) {
            List<String> last = rows.get(rows.size() - 1).cells();
            boolean sameNames = above.equals(side) && above.equals(NamedTable.numbers(above.size()));
            return sameNames && last.size() > 2 ? "both" : "none";
        }
        if (above.equals(side) || above.equals(NamedTable.numbers(above.size()))) {
            return "both";
        }
        throw rows.get(0)
                .problem("the first cell is empty, so the numbers beside and below it may be names or payoffs; "
                        + "say which with --set table.names=both or --set table.names=none");
    }

    private static boolean isNoMatch(String cell) {
        return NumberParser.isDash(cell) || NO_MATCH.matcher(cell).matches();
    }

    /** A row or column of totals would otherwise be solved as one more strategy, and a strong one. */
    private static void refuseSummary(Row row, List<String> names, List<String> otherSide) {
        String last = names.get(names.size() - 1);
        if (Names.isSummary(last)
                && (!otherSide.contains(last) || last.toLowerCase(Locale.ROOT).contains("total"))) {
            throw row.problem("\"" + last + "\" looks like a summary and not a strategy; remove it, or rename it");
        }
    }
}
