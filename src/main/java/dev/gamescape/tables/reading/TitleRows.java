package dev.gamescape.tables.reading;

import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.ScoreLine;
import dev.gamescape.tables.longform.ColumnRoles;
import dev.gamescape.tables.longform.Heading;
import dev.gamescape.tables.longform.ResultWords;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the table in a sheet: below its titles, and without the empty columns that spreadsheets leave behind. */
final class TitleRows {
    private static final int MAX_TITLES = Limits.MAX_TITLES;

    private final List<Row> rows;
    private final long width;

    private TitleRows(List<Row> rows) {
        this.rows = rows;
        width = rows.subList(Math.max(0, rows.size() - 3), rows.size()).stream()
                .mapToLong(Row::filled)
                .max()
                .orElseThrow();
    }

    static List<Row> strip(List<Row> rows, ReadingLog log) {
        int titles = new TitleRows(rows).count();
        if (titles > 0) {
            long first = rows.get(0).number();
            log.ignored(
                    titles == 1
                            ? "line " + first + " as a title"
                            : "lines " + first + " to " + rows.get(titles - 1).number() + " as titles");
        }
        return Row.withoutEmptyColumns(rows.subList(titles, rows.size()));
    }

    /** Whether one of the first rows is a result, though it may hold no number. */
    static boolean hasResultsInWords(List<Row> rows) {
        return IntStream.range(0, Math.min(MAX_TITLES, rows.size() - 1))
                .anyMatch(row -> ColumnRoles.holdsData(rows.subList(row, rows.size())));
    }

    private int count() {
        int titles = 0;
        while (titles < Math.min(MAX_TITLES, rows.size() - 1) && isTitle(titles) && !beginsTable(titles)) {
            titles++;
        }
        return titles;
    }

    private List<Row> from(int row) {
        return rows.subList(row, rows.size());
    }

    private boolean beginsTable(int row) {
        return ColumnRoles.holdsData(from(row))
                || (isKnownHeader(row) && !(row + 2 < rows.size() && isKnownHeader(row + 1)));
    }

    private boolean isKnownHeader(int row) {
        return MatrixLayout.labelColumn(from(row)).isPresent() || ColumnRoles.isDecidedByHeader(from(row));
    }

    private boolean isTitle(int at) {
        Row row = rows.get(at);
        long filled = row.filled();
        if (row.isWords()) {
            boolean narrow = filled < width - 1
                    || (filled == 1 && width > 1 && !row.first().isEmpty() && isLone(at));
            return narrow || isTooWide(row, at) || (at + 2 < rows.size() && isHeader(at + 1));
        }
        // A row such as "Season,2026" is a title only above a header. Elsewhere it is a row that lacks payoffs.
        return filled != width
                && NumberParser.isName(row.first())
                && IntStream.range(at + 1, Math.min(rows.size(), at + 1 + MAX_TITLES))
                        .anyMatch(this::isHeader);
    }

    /** A header has more words than the last rows if those leave a column of notes empty, but it has no more cells. */
    private boolean isTooWide(Row row, int at) {
        return row.filled() > width
                && (row.cells().size() != rows.get(at + 1).cells().size()
                        || (rows.get(at + 1).isWords() && !ColumnRoles.holdsData(from(at + 1))));
    }

    /** Whether a single word is no name of a column, as it would be above one column of payoffs with gaps beside it. */
    private boolean isLone(int at) {
        return !rows.get(at + 1).first().isEmpty() || rows.get(at + 1).isWords();
    }

    private boolean isHeader(int at) {
        Row row = rows.get(at);
        return row.isWords()
                && row.filled() >= width - 1
                && row.cells().stream().noneMatch(NumberParser::isDash)
                && !(ColumnRoles.holdsData(from(at)) || isResult(row));
    }

    /** A result between two strategies that play no other game has nothing below it to compare with. */
    private static boolean isResult(Row row) {
        return row.cells().size() == 3
                && !ScoreLine.matches(row.cell(1))
                && ResultWords.isResult(row.cell(2))
                && Heading.of(row.cell(2)).role() == null;
    }
}
