package dev.gamescape.tables.longform;

import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Spellings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the two columns of a table in long form that say who played against whom. */
final class NameColumns {
    private NameColumns() {}

    /** The row's column and the opponent's. */
    record Pair(Column row, Column column) {
        /** Names count for more than numbers, and the same names on both sides for more than a likely heading. */
        private int likelihood() {
            boolean text = row.isText() && column.isText();
            return (text ? 4 : 0) + (row.overlaps(column) ? 2 : row.heading().namesPlayer() ? 1 : 0);
        }

        /** 1 if a heading is about the row's player, 2 if about the column's, and 0 if it does not say. */
        int seatOf(Heading heading) {
            Heading own = row.heading();
            Heading other = column.heading();
            if (heading.seat() > 0) {
                return own.seat() == 2 ? 3 - heading.seat() : heading.seat();
            }
            boolean first = heading.words().stream()
                    .anyMatch(
                            word -> own.words().contains(word) && !other.words().contains(word));
            boolean second = heading.words().stream()
                    .anyMatch(
                            word -> other.words().contains(word) && !own.words().contains(word));
            return first == second || heading.has("vs versus against") ? 0 : first ? 1 : 2;
        }

        /** Whether one column has the winners and the other the losers. */
        boolean isWinnerAndLoser() {
            return row.heading().role() == ColumnRole.WINNER && column.heading().role() == ColumnRole.LOSER;
        }
    }

    /** The likeliest pairs: by their headings, or else by their cells. */
    static List<Pair> find(List<Column> columns) {
        List<Pair> pairs = byHeading(columns);
        return pairs.isEmpty() ? byContent(columns) : pairs;
    }

    /** The rows with one spelling of each name, unless they are a whole table that tells the spellings apart. */
    static List<Row> speltAlike(List<Row> body, Pair names, ReadingLog log) {
        Map<String, String> interned = new HashMap<>();
        List<List<String>> sides = Stream.of(names.row, names.column)
                .map(side -> body.stream()
                        .map(row -> interned.computeIfAbsent(row.cell(side.index()), name -> name))
                        .toList())
                .toList();
        Spellings spellings = new Spellings(sides.get(0), sides.get(1));
        if (spellings.isEmpty()
                || ((spellings.differOnOneSide() || spellings.areLetters())
                        && hasEachPairOnce(sides.get(0), sides.get(1)))) {
            return body;
        }
        Map<String, String> merged = spellings.merge(log);
        return body.stream()
                .map(row -> row.withCells((index, cell) -> index == names.row.index() || index == names.column.index()
                        ? merged.getOrDefault(cell, cell)
                        : cell))
                .toList();
    }

    /** Whether the pairs fill a matrix, or one triangle of it, and none is repeated. */
    private static boolean hasEachPairOnce(List<String> rows, List<String> columns) {
        List<List<String>> pairs = IntStream.range(0, rows.size())
                .mapToObj(at -> List.of(rows.get(at), columns.get(at)))
                .distinct()
                .toList();
        long names = Stream.concat(rows.stream(), columns.stream()).distinct().count();
        long met = pairs.stream()
                .filter(pair -> !pair.get(0).equals(pair.get(1)))
                .map(Set::copyOf)
                .distinct()
                .count();
        return pairs.size() == rows.size()
                && (pairs.size()
                                == rows.stream().distinct().count()
                                        * columns.stream().distinct().count()
                        || 2 * met == names * (names - 1));
    }

    /** The likeliest pairs by their headings. More than one means that the header does not decide. */
    static List<Pair> byHeading(List<Column> columns) {
        List<Column> named = columns.stream()
                .filter(NameColumns::mayHoldNames)
                .limit(Column.MAX_TEXT_COLUMNS)
                .toList();
        List<Pair> pairs = pairs(named).filter(NameColumns::areSeats).toList();
        return likeliest(
                pairs.isEmpty() ? pairs(named).filter(Pair::isWinnerAndLoser).toList() : pairs);
    }

    /** The likeliest pairs of the columns of text, in the file's order. */
    private static List<Pair> byContent(List<Column> columns) {
        List<Column> text = columns.stream()
                .filter(column -> column.isText()
                        && (column.heading().role() == null
                                || column.heading().text().length() == 1))
                .limit(Column.MAX_TEXT_COLUMNS)
                .toList();
        List<Column> names = IntStream.range(0, text.size())
                .filter(at -> at < 2 || !holdsOutcomes(text.get(at), new Pair(text.get(0), text.get(1))))
                .mapToObj(text::get)
                .toList();
        return likeliest(pairs(names)
                .filter(pair -> pair.row.index() < pair.column.index())
                .toList());
    }

    /** Whether a column has results in words, or winners, whatever its heading. */
    static boolean holdsOutcomes(Column column, Pair names) {
        List<String> cells = column.sample();
        long outcomes = IntStream.range(0, cells.size())
                .filter(row -> ResultWords.isResult(cells.get(row))
                        || (NumberParser.isName(cells.get(row))
                                && (cells.get(row).equals(names.row.sample().get(row))
                                        || cells.get(row)
                                                .equals(names.column.sample().get(row)))))
                .count();
        return 2 * outcomes > cells.size()
                || (outcomes > 0 && column.mostly(cell -> ResultWords.isResult(cell) || NumberParser.isNumeric(cell)));
    }

    private static boolean mayHoldNames(Column column) {
        ColumnRole role = column.heading().role();
        if (role != null && role != ColumnRole.WINNER && role != ColumnRole.LOSER) {
            return false;
        }
        boolean numbered =
                column.sample().stream().allMatch(cell -> cell.matches("[0-9]{1,18}(\\.0)?|[0-9]+(-[0-9]+)+"));
        return column.isText()
                || (numbered
                        && (column.heading().namesPlayer()
                                || (role != null && column.heading().stem().size() < 3)));
    }

    private static boolean areSeats(Pair pair) {
        Heading first = pair.row.heading();
        Heading second = pair.column.heading();
        if (first.role() != null || second.role() != null || first.words().isEmpty() || second.seat() != 2) {
            return false;
        }
        boolean sameStem = haveSameStem(first.stem(), second.stem());

        return first.seat() == 1
                ? sameStem
                        || (first.namesPlayer()
                                && second.namesOpponent()
                                && second.stem().isEmpty())
                : first.seat() == 0 && (sameStem || second.stem().isEmpty());
    }

    /** As in "deck1,deck2", and in "player_deck,opponent_deck". */
    private static boolean haveSameStem(List<String> first, List<String> second) {
        return first.equals(second)
                || (first.size() > 1
                        && first.get(0).equals("player")
                        && first.subList(1, first.size()).equals(second));
    }

    static Stream<Pair> pairs(List<Column> columns) {
        return columns.stream()
                .flatMap(row -> columns.stream()
                        .filter(column -> column.index() != row.index())
                        .map(column -> new Pair(row, column)));
    }

    private static List<Pair> likeliest(List<Pair> pairs) {
        int best = pairs.stream().mapToInt(Pair::likelihood).max().orElse(0);
        return pairs.stream().filter(pair -> pair.likelihood() == best).toList();
    }
}
