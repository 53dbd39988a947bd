package dev.gamescape.run.migration;

import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.Row;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How format 1 told a table's titles, form and names, for {@link PositionalTable}. These rules never change. */
final class PositionalLayout {
    private static final Pattern PAYOFF_HEADING =
            Pattern.compile("(?i).*(payoff|value|score|result|reward|return|utility|outcome|win).*");
    private static final Pattern NO_MATCH = Pattern.compile("(?i)x?|n/?a|\\*");

    private PositionalLayout() {}

    /** The rows without the titles above them, and without empty columns. */
    static List<Row> bare(List<Row> rows) {
        long width = rows.stream()
                .skip(Math.max(0, rows.size() - 3))
                .mapToLong(Row::filled)
                .max()
                .orElseThrow();
        int titles = 0;
        while (titles < Math.min(Limits.MAX_TITLES, rows.size() - 1)
                && isTitle(rows.subList(titles, rows.size()), width)) {
            titles++;
        }
        return Row.withoutEmptyColumns(rows.subList(titles, rows.size()));
    }

    private static boolean isTitle(List<Row> from, long width) {
        Row row = from.get(0);
        Row next = from.get(1);
        long filled = row.filled();
        if (!row.isWords()) {
            return filled != width
                    && NumberParser.isName(row.first())
                    && from.stream().skip(1).limit(Limits.MAX_TITLES).anyMatch(below -> isHeader(below, width));
        }
        boolean lone = filled == 1
                && width > 1
                && !row.first().isEmpty()
                && (!next.first().isEmpty() || next.isWords());
        return lone || filled < width - 1 || filled > width || (from.size() > 2 && isHeader(next, width));
    }

    private static boolean isHeader(Row row, long width) {
        return row.isWords()
                && row.filled() >= width - 1
                && row.cells().stream().noneMatch(NumberParser::isDash);
    }

    static boolean hasHeader(List<Row> rows) {
        return rows.size() > 1 && rows.get(0).isWords();
    }

    /** Whether three or four columns begin with two names, or with two numbers beside a heading of payoffs. */
    static boolean isLong(List<Row> rows) {
        List<String> top = rows.get(0).cells();
        if (top.size() < 3 || top.size() > 4 || top.get(0).isEmpty()) {
            return false;
        }
        List<List<String>> pairs = rows.stream()
                .skip(hasHeader(rows) ? 1 : 0)
                .limit(Limits.MAX_STRATEGIES + 1L)
                .map(row -> List.of(row.first(), row.cell(1)))
                .toList();
        long named = pairs.stream()
                .filter(pair -> pair.stream().allMatch(cell -> NumberParser.isName(cell) && !NumberParser.isDash(cell)))
                .count();
        return 2 * named > pairs.size()
                || (pairs.stream().flatMap(List::stream).allMatch(cell -> cell.matches("[0-9]{1,9}"))
                        && hasHeader(rows)
                        && PAYOFF_HEADING.matcher(top.get(2)).matches()
                        && !PAYOFF_HEADING.matcher(top.get(1)).matches());
    }

    /** Whether a second matrix begins halfway down: after the same names, a header, a title or the only empty row. */
    static boolean holdsTwoMatrices(List<Row> rows) {
        int half = rows.size() / 2;
        if (half < 2) {
            return false;
        }
        Row top = rows.get(0);
        Row next = rows.get(half);
        String last = rows.get(rows.size() - 1).first();
        int[] gaps = IntStream.range(1, rows.size())
                .filter(at -> rows.get(at).number() > rows.get(at - 1).number() + 1)
                .toArray();
        return (NumberParser.isName(last) && last.equals(rows.get(half - 1).first()))
                || (top.isWords() && rows.get(rows.size() - half).packed().equals(top.packed()))
                || (rows.size() % 2 == 1
                        ? next.isWords()
                                && next.cells().stream()
                                                .filter(NumberParser::isName)
                                                .count()
                                        == 1
                        : half == top.cells().size()
                                && Arrays.equals(gaps, new int[] {half})
                                && NumberParser.isNumeric(top.first()));
    }

    /** Which names a matrix has, as {@code table.names} would say it. */
    static String names(List<Row> rows) {
        List<String> top = rows.get(0).cells();
        List<String> above = top.subList(1, top.size());
        List<String> side = rows.stream().skip(1).map(Row::first).toList();
        boolean word = NumberParser.isName(top.get(0));
        if (side.isEmpty()) {
            return word ? "rows" : "none";
        }
        if (top.get(0).isEmpty()) {
            boolean numbered = above.equals(side)
                    && above.equals(NamedTable.numbers(above.size()))
                    && rows.get(rows.size() - 1).cells().size() > 2;
            return numbered
                            || !rows.get(1).cell(1).isEmpty()
                            || Stream.concat(above.stream(), side.stream()).anyMatch(NumberParser::isName)
                    ? "both"
                    : "none";
        }
        return besideCorner(word, above, side);
    }

    private static String besideCorner(boolean word, List<String> above, List<String> side) {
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
        long names = cells.stream()
                .filter(cell -> NumberParser.isName(cell)
                        && !NumberParser.isDash(cell)
                        && !NO_MATCH.matcher(cell).matches())
                .count();
        return 2 * names > Math.max(2, cells.size());
    }
}
