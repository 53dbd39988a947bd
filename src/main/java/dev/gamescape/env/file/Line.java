package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * A row of cells that are not all empty.
 *
 * @param source the file, or the file and its sheet
 * @param packed the cells in one string, which takes a fifth of the memory of a string for each
 */
record Line(String source, long number, String packed) {
    /** What a line takes in memory beside its text, at the least. */
    static final int OVERHEAD_BYTES = 72;

    private static final String GAP = "\0";

    static Line of(String source, long number, List<String> cells) {
        StringJoiner packed = new StringJoiner(GAP);
        cells.forEach(cell -> packed.add(Text.trimmed(cell.replace(GAP, "\uFFFD"))));
        return new Line(source, number, packed.toString());
    }

    boolean isEmpty() {
        return packed.chars().allMatch(letter -> letter == 0);
    }

    List<String> cells() {
        return Arrays.asList(packed.split(GAP, -1));
    }

    String first() {
        int end = packed.indexOf(GAP);
        return end < 0 ? packed : packed.substring(0, end);
    }

    /** Whether there are names here, and nothing that was meant as a number. */
    boolean isWords() {
        return cells().stream().noneMatch(Numerals::isNumeric);
    }

    BadInputException problem(String cause) {
        return new BadInputException(source + ":" + number + ": " + cause);
    }

    /** Refuses, at this line, a table that is too large. */
    void requireTable(int rows, int columns) {
        try {
            Limits.requireTable(rows, columns);
        } catch (BadInputException e) {
            throw problem(String.valueOf(e.getMessage()));
        }
    }

    /** The cells, if there are as many as in the line that sets the table's width. */
    List<String> cellsLike(Line model, int width) {
        List<String> cells = cells();
        if (cells.size() != width) {
            throw problem("this row has " + cells.size() + " cells, and line " + model.number() + " has " + width);
        }
        return cells;
    }
}
