package dev.gamescape.tables.longform;

import dev.gamescape.base.Text;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.PayoffPair;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.ScoreLine;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of a table, with enough of its cells to tell what it holds.
 *
 * @param index from 0
 * @param sample its cells in the first rows below the header
 */
public record Column(int index, Heading heading, List<String> sample) {
    static final int MAX_TEXT_COLUMNS = 64;
    private static final int MAX_SAMPLED_ROWS = 1000;
    private static final int MAX_SAMPLED_CELLS = 50_000;

    /** The columns of the rows below the first, which is taken as their header. Repeats of it are left out. */
    public static List<Column> below(List<Row> rows) {
        Row header = rows.get(0);
        return of(
                Heading.all(header.cells()),
                rows.stream().skip(1).filter(row -> !row.packed().equals(header.packed())));
    }

    /** The columns of rows that have no header. */
    static List<Column> unnamed(List<Row> rows) {
        return of(Collections.nCopies(rows.get(0).cells().size(), Heading.of("")), rows.stream());
    }

    private static List<Column> of(List<Heading> headings, Stream<Row> body) {
        List<List<String>> rows = body.limit(
                        Math.max(3, Math.min(MAX_SAMPLED_ROWS, MAX_SAMPLED_CELLS / headings.size())))
                .map(Row::cells)
                .toList();
        return IntStream.range(0, headings.size())
                .mapToObj(index -> new Column(
                        index,
                        headings.get(index),
                        rows.stream()
                                .map(cells -> index < cells.size() ? cells.get(index) : "")
                                .toList()))
                .toList();
    }

    /** Every name in the columns of text, but for a column of winners that repeats the headings of two others. */
    static Set<String> names(List<Column> columns) {
        List<Column> text =
                columns.stream().filter(Column::isText).limit(MAX_TEXT_COLUMNS).toList();
        Set<String> headings =
                text.stream().map(column -> column.heading.text()).collect(Collectors.toSet());
        return text.stream()
                .filter(column -> text.size() < 3
                        || !column.mostly(cell -> headings.contains(cell) || ResultWords.isDraw(cell))
                        || text.stream().anyMatch(other -> other.index != column.index && other.overlaps(column)))
                .flatMap(column -> column.sample.stream())
                .filter(NumberParser::isName)
                .collect(Collectors.toSet());
    }

    /** The heading, or else the number from 1, by which {@code table.columns} knows the column. */
    public String name() {
        return heading.text().isEmpty() ? Integer.toString(index + 1) : heading.text();
    }

    /** The name for a message. */
    public String shown() {
        return heading.text().isEmpty() ? "column " + name() : Text.quoted(name());
    }

    /** Whether most cells that are not empty pass a test. */
    public boolean mostly(Predicate<String> test) {
        return 2 * cells().filter(test).count() > cells().count();
    }

    public boolean isText() {
        return mostly(cell -> NumberParser.isName(cell)
                        && !NumberParser.isDash(cell)
                        && !ScoreLine.matches(cell)
                        && !PayoffPair.isPair(cell))
                && !cells().allMatch(cell -> cell.length() > 1 && NumberParser.isGap(cell));
    }

    boolean isNumeric() {
        return mostly(cell -> NumberParser.isNumeric(cell) || NumberParser.isGap(cell))
                && cells().anyMatch(NumberParser::isNumeric);
    }

    boolean holdsScoreLines() {
        return cells().anyMatch(ScoreLine::matches)
                && mostly(cell -> ScoreLine.matches(cell) || NumberParser.isGap(cell));
    }

    /** Whether the cells number the rows, from 0 or from 1. */
    public boolean isIndex() {
        return sample.size() > 1
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, sample.size())
                                .allMatch(row -> sample.get(row).equals(Integer.toString(first + row))));
    }

    /** Whether two columns draw on the same names. */
    boolean overlaps(Column other) {
        Set<String> own = cells().collect(Collectors.toSet());
        Set<String> theirs = other.cells().collect(Collectors.toSet());
        long shared = own.stream().filter(theirs::contains).count();
        return shared > 0 && 3 * shared >= Math.min(own.size(), theirs.size());
    }

    /** The sample's numbers, roughly. */
    DoubleStream numbers() {
        return cells().mapToDouble(NumberParser::estimate).filter(Double::isFinite);
    }

    private Stream<String> cells() {
        return sample.stream().filter(cell -> !cell.isEmpty());
    }
}
