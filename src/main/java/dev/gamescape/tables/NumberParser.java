package dev.gamescape.tables;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the payoffs in one table's cells: decimals with a point or a comma, percentages and fractions. */
public final class NumberParser {
    /** A cell that was meant as a number, even if it is not a usable one. Taking it for a name would drop payoffs. */
    private static final Pattern NUMERIC =
            Pattern.compile("(?i)[-+\u2212($]*+([0-9][0-9.,/' \u00a0\u202f]*+(e[-+]?[0-9]++)?[%)]?|[.,][0-9]++|"
                    + "[0-9]*+\u00bd|nan|inf(inity)?)");

    private static final Pattern DASH = Pattern.compile("[-\u2010-\u2015\u2212]{1,3}");
    private static final Pattern GAP = Pattern.compile("(?i)x{0,3}|#?n/?a|\\*|nan|null|none");
    private static final Pattern DIGIT_GAP = Pattern.compile("(?<=[0-9])[' \u00a0\u202f](?=[0-9]{3}(?![0-9]))");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2}(,[0-9]{3}){1,9}(\\.[0-9]*)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}");
    private static final String HALF = "\u00bd";
    private static final int MAX_LENGTH = 400;

    private final boolean decimalComma;
    private @Nullable Boolean percentages;

    /** Finds the decimal mark in these columns of the rows, unless the hints give it. */
    public NumberParser(List<Row> rows, IntPredicate columns, TableHints hints, ReadingLog log) {
        decimalComma = hints.has("decimal") ? hints.is("decimal", "comma") : findDecimalComma(rows, columns);
        if (decimalComma) {
            log.note("a comma marks decimals");
        }
    }

    public static boolean isNumeric(String cell) {
        return NUMERIC.matcher(cell).matches();
    }

    public static boolean isName(String cell) {
        return !cell.isEmpty() && !isNumeric(cell);
    }

    public static boolean isDash(String cell) {
        return DASH.matcher(cell).matches();
    }

    /** Whether the cell says that there is no result. */
    public static boolean isGap(String cell) {
        return isDash(cell) || GAP.matcher(cell).matches();
    }

    /** The number in a cell with either decimal mark, or NaN. It serves to tell what a column holds. */
    public static double estimate(String cell) {
        return cell.length() > MAX_LENGTH
                ? Double.NaN
                : Text.ratio(cell.replace("%", "")
                        .replace(HALF, ".5")
                        .replace(',', '.')
                        .replace('\u2212', '-')
                        .strip());
    }

    /** A number that a format stores as one, written with the decimal mark that the table's text has. */
    public static String asCell(String number, TableHints hints) {
        return hints.is("decimal", "comma") ? number.replace('.', ',') : number;
    }

    /** A number for a message, to six digits. */
    public static String shown(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    public boolean hasDecimalComma() {
        return decimalComma;
    }

    /** Whether the payoffs read so far had percent signs. */
    public boolean sawPercentages() {
        return Boolean.TRUE.equals(percentages);
    }

    private static boolean findDecimalComma(List<Row> rows, IntPredicate columns) {
        BadInputException ambiguity = null;
        for (Row row : rows) {
            List<String> cells = row.cells();
            for (String cell : IntStream.range(0, cells.size())
                    .filter(columns)
                    .mapToObj(cells::get)
                    .toList()) {
                int comma = cell.lastIndexOf(',');
                int point = cell.lastIndexOf('.');
                if (comma == point || !isNumeric(cell)) {
                    continue;
                }
                if (!AMBIGUOUS.matcher(cell).matches()) {
                    boolean repeated = cell.indexOf(comma > point ? ',' : '.') < Math.max(comma, point);
                    return (comma > point) != repeated;
                }
                if (comma >= 0 && ambiguity == null) {
                    ambiguity = row.problem(
                            "the comma in " + Text.quoted(cell) + " may mark decimals or thousands; say which "
                                    + "with --set table.decimal=comma or --set table.decimal=point");
                }
            }
        }
        if (ambiguity != null) {
            throw ambiguity;
        }
        return false;
    }

    /** The payoff in a cell, whose column counts from 0. A percentage stays in percent. */
    public double payoff(Row row, int column, String cell) {
        boolean percent = cell.endsWith("%");
        double payoff = cell.length() > MAX_LENGTH
                ? Double.NaN
                : value(percent ? Text.trimmed(cell.substring(0, cell.length() - 1)) : cell);
        if (!Limits.isUsablePayoff(payoff)) {
            throw row.problem("cell " + (column + 1) + " must be a finite number, such as "
                    + (decimalComma ? "-0,25" : "-0.25") + ", not " + Text.quoted(cell));
        }
        if (payoff != 0) {
            if (percentages != null && percentages != percent) {
                throw row.problem("cell " + (column + 1) + " is " + Text.quoted(cell)
                        + ", so the table mixes percentages with plain numbers; write them all in one way");
            }
            percentages = percent;
        }
        return payoff;
    }

    private double value(String cell) {
        if (!decimalComma && Text.NUMBER.matcher(cell).matches()) {
            return Double.parseDouble(cell);
        }
        String text = DIGIT_GAP.matcher(cell).replaceAll("").replace('\u2212', '-');
        if (text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1);
        }
        if (decimalComma) {
            text = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
        }
        return Text.ratio(GROUPED.matcher(text).matches() ? text.replace(",", "") : text.replace(HALF, ".5"));
    }
}
