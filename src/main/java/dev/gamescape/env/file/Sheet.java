package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a text file or of a workbook's sheet, gathered within the limits. */
final class Sheet {
    private static final int MAX_TITLES = 20;

    /** Room for a table in long form, or for two matrices with their names. */
    private static final long MAX_CELLS = 3L * Limits.ENTRIES;

    /** Room for two matrices with their names and titles. */
    private static final int MAX_MATRIX_ROWS = 2 * (Limits.STRATEGIES + 1 + MAX_TITLES);

    private final String source;
    private final List<Line> lines = new ArrayList<>();
    private long cells;
    private int matrixRows;

    Sheet(String source) {
        this.source = source;
    }

    void add(long number, List<String> row) {
        Line line = Line.of(source, number, row);
        cells += row.size();
        matrixRows += line.isEmpty() || mayBeLongForm(row) ? 0 : 1;
        if (row.size() > Limits.STRATEGIES + 1 || cells > MAX_CELLS || matrixRows > MAX_MATRIX_ROWS) {
            throw line.problem("the table is beyond the limit of " + Limits.STRATEGIES + " strategies a player and "
                    + Limits.ENTRIES + " entries");
        }
        if (!line.isEmpty()) {
            lines.add(line);
        }
    }

    private static boolean mayBeLongForm(List<String> row) {
        return row.size() >= 3
                && row.stream()
                        .filter(cell -> !cell.isBlank())
                        .skip(4)
                        .findAny()
                        .isEmpty();
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    List<Line> lines() {
        if (lines.isEmpty()) {
            throw new BadInputException(source + ": the file holds no table");
        }
        return lines;
    }

    /** The table alone: without the titles above it, and without the empty columns that spreadsheets leave behind. */
    static List<Line> bare(List<Line> lines) {
        long width = lines.subList(Math.max(0, lines.size() - 3), lines.size()).stream()
                .mapToLong(Sheet::filled)
                .max()
                .orElseThrow();
        int titles = 0;
        while (titles < Math.min(MAX_TITLES, lines.size() - 1) && isTitle(lines.subList(titles, lines.size()), width)) {
            titles++;
        }
        return withoutEmptyColumns(lines.subList(titles, lines.size()));
    }

    private static boolean isTitle(List<Line> from, long width) {
        Line line = from.get(0);
        long filled = filled(line);
        boolean narrow =
                filled < width - 1 || (filled == 1 && width > 1 && !line.first().isEmpty() && isLone(from));
        if (line.isWords()) {
            return narrow || filled > width || (from.size() > 2 && isHeader(from.get(1), width));
        }
        // A line such as "Season,2026" is a title only above a header. Elsewhere it is a row that lacks payoffs.
        return filled != width
                && Numerals.isName(line.first())
                && from.stream().skip(1).limit(MAX_TITLES).anyMatch(below -> isHeader(below, width));
    }

    /** Whether a single word is no name of a column, as it would be above one column of payoffs with gaps beside it. */
    private static boolean isLone(List<Line> from) {
        return !from.get(1).first().isEmpty() || from.get(1).isWords();
    }

    private static boolean isHeader(Line line, long width) {
        return line.isWords()
                && filled(line) >= width - 1
                && line.cells().stream().noneMatch(Numerals::isDash);
    }

    private static long filled(Line line) {
        return line.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static List<Line> withoutEmptyColumns(List<Line> lines) {
        BitSet used = new BitSet();
        int widest = 0;
        for (Line line : lines) {
            List<String> cells = line.cells();
            widest = Math.max(widest, cells.size());
            IntStream.range(0, cells.size())
                    .filter(column -> !cells.get(column).isEmpty())
                    .forEach(used::set);
        }
        if (used.cardinality() == widest) {
            return lines;
        }
        return lines.stream()
                .map(line -> {
                    List<String> cells = line.cells();
                    return Line.of(
                            line.source(),
                            line.number(),
                            IntStream.range(0, cells.size())
                                    .filter(used::get)
                                    .mapToObj(cells::get)
                                    .toList());
                })
                .toList();
    }
}
