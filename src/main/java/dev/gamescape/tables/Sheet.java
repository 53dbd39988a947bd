package dev.gamescape.tables;

import dev.gamescape.base.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * A plain table of cells, gathered within the limits. Every format of text or of workbooks is first turned into one.
 */
public final class Sheet {
    /** Room for a table in long form, or for two matrices with their names. */
    private static final long MAX_CELLS = 3L * Limits.MAX_ENTRIES;

    /** Room for two matrices with their names and titles. */
    private static final int MAX_MATRIX_ROWS = 2 * (Limits.MAX_STRATEGIES + 1 + Limits.MAX_TITLES);

    private final String source;
    private final List<Row> rows = new ArrayList<>();
    private long cellCount;
    private int matrixRows;
    private boolean hasNames;

    public Sheet(String source) {
        this.source = source;
    }

    public void add(long number, List<String> cells) {
        Row row = Row.of(source, number, cells);
        cellCount += cells.size();
        hasNames |= rows.size() <= Limits.MAX_TITLES
                && row.cells().stream().filter(NumberParser::isName).count() > 1;
        matrixRows += row.isEmpty() || mayBeLongForm(cells) ? 0 : 1;
        if (cells.size() > Limits.MAX_STRATEGIES + 1 || cellCount > MAX_CELLS || matrixRows > MAX_MATRIX_ROWS) {
            throw row.problem("the table is beyond the limit of " + Limits.MAX_STRATEGIES + " strategies a player and "
                    + Limits.MAX_ENTRIES + " entries");
        }
        if (!row.isEmpty()) {
            rows.add(row);
        }
    }

    private boolean mayBeLongForm(List<String> cells) {
        return hasNames
                || (cells.size() >= 3
                        && cells.stream()
                                .filter(cell -> !cell.isBlank())
                                .skip(4)
                                .findAny()
                                .isEmpty());
    }

    public String source() {
        return source;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The rows that are not empty. There is at least one. */
    public List<Row> rows() {
        if (rows.isEmpty()) {
            throw new BadInputException(source + ": the file holds no table");
        }
        return rows;
    }
}
