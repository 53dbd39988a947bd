package dev.gamescape.gamefile;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The row player's payoffs as CSV, with or without a row of names above and a column of names beside them. */
final class CsvTable {
    /** A cell that was meant as a number, even if it is not a usable one. Taking it for a name would drop payoffs. */
    private static final Pattern NUMERIC =
            Pattern.compile("(?i)[-+\u2212($]*([0-9][0-9.,/ \u00a0]*(e[-+]?[0-9]+)?[%)]?|\\.[0-9]+|nan|inf(inity)?)");

    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?totals?:?|sum|mean|average|avg");

    private final String name;
    private final List<Line> lines;

    private record Line(long number, List<String> cells) {}

    private CsvTable(String name, List<Line> lines) {
        this.name = name;
        this.lines = lines;
    }

    static NamedTable read(String name, String text) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter(text))
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get();
        List<Line> lines = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                if (!record.stream().allMatch(String::isEmpty)) {
                    lines.add(new Line(parser.getCurrentLineNumber(), record.toList()));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            Throwable cause = e instanceof UncheckedIOException ? requireNonNull(e.getCause()) : e;
            throw new BadInputException(name + ": not valid CSV: " + cause.getMessage(), e);
        }
        if (lines.isEmpty()) {
            throw new BadInputException(name + ": the file holds no table");
        }
        return new CsvTable(name, withoutEmptyColumns(lines)).table();
    }

    /** Spreadsheets leave these behind, most often as a separator at the end of every line. */
    private static List<Line> withoutEmptyColumns(List<Line> lines) {
        BitSet used = new BitSet();
        lines.forEach(line -> IntStream.range(0, line.cells().size())
                .filter(column -> !line.cells().get(column).isEmpty())
                .forEach(used::set));
        return lines.stream()
                .map(line -> new Line(
                        line.number(),
                        IntStream.range(0, line.cells().size())
                                .filter(used::get)
                                .mapToObj(line.cells()::get)
                                .toList()))
                .toList();
    }

    /** A tab or a semicolon, if the last line has one outside quotes, and otherwise a comma. */
    private static char delimiter(String text) {
        String trimmed = text.strip();
        String last = trimmed.substring(trimmed.lastIndexOf('\n') + 1).replaceAll("\"[^\"]*\"", "");
        return last.contains("\t") ? '\t' : last.contains(";") ? ';' : ',';
    }

    private NamedTable table() {
        List<String> top = lines.get(0).cells();
        boolean emptyCorner = lines.size() > 1 && top.get(0).isEmpty();
        boolean header = emptyCorner || (lines.size() > 1 && top.stream().allMatch(CsvTable::isName));
        List<Line> body = lines.subList(header ? 1 : 0, lines.size());
        List<String> side = body.stream().map(line -> line.cells().get(0)).toList();
        boolean namedRows = emptyCorner || side.stream().allMatch(CsvTable::isName);
        int skipped = namedRows ? 1 : 0;
        List<String> above = top.subList(skipped, top.size());
        if (above.isEmpty()) {
            throw problem(
                    lines.get(0), "expected payoffs with commas between them, not \"" + shortened(top.get(0)) + "\"");
        }
        Matrix payoffs = Matrix.of(
                body.stream().map(line -> payoffs(line, skipped, top.size())).toArray(double[][]::new));
        if (emptyCorner) {
            requireNames(above, side);
        }
        refuseSummary(body.get(body.size() - 1), side, above);
        refuseSummary(lines.get(0), above, side);
        return labelled(payoffs, namedRows ? side : null, header ? above : null);
    }

    /** A row or column of totals would otherwise be solved as one more strategy, and a strong one. */
    private void refuseSummary(Line line, List<String> names, List<String> otherSide) {
        String last = names.get(names.size() - 1);
        if (SUMMARY.matcher(last).matches()
                && (!otherSide.contains(last) || last.toLowerCase(Locale.ROOT).contains("total"))) {
            throw problem(line, "\"" + last + "\" looks like a summary and not a strategy; remove it, or rename it");
        }
    }

    /** Beside an empty corner, numbers pass for names only if they count up, or are the same on both sides. */
    private void requireNames(List<String> above, List<String> side) {
        boolean words = Stream.concat(above.stream(), side.stream()).anyMatch(CsvTable::isName);
        if (!words && !above.equals(side) && !above.equals(NamedTable.numbers(above.size()))) {
            throw problem(
                    lines.get(0), "the first cell is empty; it needs a payoff, or the rows and columns need names");
        }
    }

    /**
     * A square table with names on one side has them on both. Columns are put in the order of rows of the same names.
     */
    private static NamedTable labelled(Matrix payoffs, @Nullable List<String> rows, @Nullable List<String> columns) {
        boolean square = payoffs.rows() == payoffs.columns();
        List<String> left =
                rows != null ? rows : square && columns != null ? columns : NamedTable.numbers(payoffs.rows());
        List<String> above = columns != null ? columns : square ? left : NamedTable.numbers(payoffs.columns());
        if (square && Set.copyOf(left).size() == left.size() && Set.copyOf(left).equals(Set.copyOf(above))) {
            int[] source = left.stream().mapToInt(above::indexOf).toArray();
            Matrix ordered =
                    new Matrix(source.length, source.length, (row, column) -> payoffs.get(row, source[column]));
            return new NamedTable(NamedTable.constantSum(ordered), List.of(left, left));
        }
        return new NamedTable(NamedTable.constantSum(payoffs), List.of(left, above));
    }

    private double[] payoffs(Line line, int skipped, int width) {
        if (line.cells().size() != width) {
            throw problem(
                    line,
                    "this row has " + line.cells().size() + " cells, and line "
                            + lines.get(0).number() + " has " + width);
        }
        return Vectors.of(width - skipped, column -> {
            String cell = line.cells().get(skipped + column).replace('\u2212', '-');
            double payoff = Text.NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
            if (!TableFile.isUsablePayoff(payoff)) {
                throw problem(
                        line,
                        "cell " + (skipped + column + 1) + " must be a finite number, such as -0.25, not \""
                                + shortened(cell) + "\"");
            }
            return payoff;
        });
    }

    private static boolean isName(String cell) {
        return !cell.isEmpty() && !NUMERIC.matcher(cell).matches();
    }

    private static String shortened(String cell) {
        return (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cntrl}", "?");
    }

    private BadInputException problem(Line line, String cause) {
        return new BadInputException(name + ":" + line.number() + ": " + cause);
    }
}
