package dev.gamescape.tables;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A row of cells that are not all empty.
 *
 * @param source the file, or the file and its sheet
 * @param number the line of the file, or the row of the sheet, from 1
 * @param packed the cells in one string, which takes a fifth of the memory of a string for each
 */
public record Row(String source, long number, String packed) {
    /** The minimum that a row takes in memory beside its text. */
    public static final int OVERHEAD_BYTES = 72;

    private static final String GAP = "\0";

    public static Row of(String source, long number, List<String> cells) {
        StringJoiner packed = new StringJoiner(GAP);
        cells.forEach(cell -> packed.add(Text.trimmed(cell.replace(GAP, "\uFFFD"))));
        return new Row(source, number, packed.toString());
    }

    /** The location of a fault in a file that has no lines. */
    public static Row ofFile(String source) {
        return new Row(source, 0, "");
    }

    boolean isEmpty() {
        return packed.chars().allMatch(letter -> letter == 0);
    }

    public List<String> cells() {
        return Arrays.asList(packed.split(GAP, -1));
    }

    /** The cell in a column, which is empty beyond the row's end. */
    public String cell(int column) {
        List<String> cells = cells();
        return column < cells.size() ? cells.get(column) : "";
    }

    /** How many cells are not empty. */
    public long filled() {
        return cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** The row with only the cells of these columns. */
    public Row select(BitSet columns) {
        List<String> cells = cells();
        return of(
                source,
                number,
                columns.stream()
                        .filter(column -> column < cells.size())
                        .mapToObj(cells::get)
                        .toList());
    }

    /** The rows without the empty columns that spreadsheets leave behind. */
    public static List<Row> withoutEmptyColumns(List<Row> rows) {
        BitSet used = new BitSet();
        int widest = 0;
        for (Row row : rows) {
            List<String> cells = row.cells();
            widest = Math.max(widest, cells.size());
            IntStream.range(0, cells.size())
                    .filter(column -> !cells.get(column).isEmpty())
                    .forEach(used::set);
        }
        return used.cardinality() == widest
                ? rows
                : rows.stream().map(row -> row.select(used)).toList();
    }

    /** The row with each cell replaced, where the function takes the cell's column and its text. */
    public Row withCells(BiFunction<Integer, String, String> change) {
        List<String> cells = cells();
        return of(
                source,
                number,
                IntStream.range(0, cells.size())
                        .mapToObj(at -> change.apply(at, cells.get(at)))
                        .toList());
    }

    public String first() {
        int end = packed.indexOf(GAP);
        return end < 0 ? packed : packed.substring(0, end);
    }

    /** Whether there are names here, and nothing that was meant as a number. */
    public boolean isWords() {
        return cells().stream().noneMatch(NumberParser::isNumeric);
    }

    public BadInputException problem(String cause) {
        return new BadInputException(source + (number > 0 ? ":" + number : "") + ": " + cause);
    }

    /** Refuses, at this line, a table that is too large. */
    public void requireTable(int rows, int columns) {
        try {
            Limits.requireTable(rows, columns);
        } catch (BadInputException e) {
            throw problem(String.valueOf(e.getMessage()));
        }
    }

    /** The cells, if there are as many as in the row that sets the table's width. */
    public List<String> cellsLike(Row model, int width) {
        List<String> cells = cells();
        if (cells.size() != width) {
            throw problem("this row has " + cells.size() + " cells, and line " + model.number() + " has " + width);
        }
        return cells;
    }
}
