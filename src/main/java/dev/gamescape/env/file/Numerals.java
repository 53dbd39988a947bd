package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the payoffs in one table's cells: decimals with a point or a comma, percentages and fractions. */
final class Numerals {
    /** A cell that was meant as a number, even if it is not a usable one. Taking it for a name would drop payoffs. */
    private static final Pattern NUMERIC = Pattern.compile(
            "(?i)[-+\u2212($]*+([0-9][0-9.,/' \u00a0\u202f]*+(e[-+]?[0-9]++)?[%)]?|[.,][0-9]++|nan|inf(inity)?)");

    private static final Pattern DASH = Pattern.compile("[-\u2010-\u2015\u2212]{1,3}");
    private static final Pattern DIGIT_GAP = Pattern.compile("(?<=[0-9])[' \u00a0\u202f](?=[0-9]{3}(?![0-9]))");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2}(,[0-9]{3}){1,9}(\\.[0-9]*)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}");
    private static final int LONGEST = 400;

    private final boolean decimalComma;
    private @Nullable Boolean percentages;

    /** Finds the decimal mark of these lines, whose payoffs begin at a column, unless the hints give it. */
    Numerals(List<Line> lines, int firstColumn, TableHints hints) {
        decimalComma = hints.decimal().equals(TableHints.OPEN)
                ? hasDecimalComma(lines, firstColumn)
                : hints.decimal().equals("comma");
    }

    static boolean isNumeric(String cell) {
        return NUMERIC.matcher(cell).matches();
    }

    static boolean isName(String cell) {
        return !cell.isEmpty() && !isNumeric(cell);
    }

    static boolean isDash(String cell) {
        return DASH.matcher(cell).matches();
    }

    private static boolean hasDecimalComma(List<Line> lines, int firstColumn) {
        BadInputException doubt = null;
        for (Line line : lines) {
            for (String cell : line.cells().stream().skip(firstColumn).toList()) {
                int comma = cell.lastIndexOf(',');
                int point = cell.lastIndexOf('.');
                if (comma == point || !isNumeric(cell)) {
                    continue;
                }
                if (!EITHER_WAY.matcher(cell).matches()) {
                    boolean repeated = cell.indexOf(comma > point ? ',' : '.') < Math.max(comma, point);
                    return (comma > point) != repeated;
                }
                if (comma >= 0 && doubt == null) {
                    doubt = line.problem(
                            "the comma in " + Text.quoted(cell) + " may mark decimals or thousands; say which "
                                    + "with --set table.decimal=comma or --set table.decimal=point");
                }
            }
        }
        if (doubt != null) {
            throw doubt;
        }
        return false;
    }

    /** The payoff in a cell, whose column counts from 0. A percentage stays in percent. */
    double payoff(Line line, int column, String cell) {
        boolean percent = cell.endsWith("%");
        double payoff = cell.length() > LONGEST
                ? Double.NaN
                : value(percent ? Text.trimmed(cell.substring(0, cell.length() - 1)) : cell);
        if (!Limits.isUsablePayoff(payoff)) {
            throw line.problem("cell " + (column + 1) + " must be a finite number, such as "
                    + (decimalComma ? "-0,25" : "-0.25") + ", not " + Text.quoted(cell));
        }
        if (payoff != 0) {
            if (percentages != null && percentages != percent) {
                throw line.problem("cell " + (column + 1) + " is " + Text.quoted(cell)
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
        return Text.ratio(GROUPED.matcher(text).matches() ? text.replace(",", "") : text);
    }
}
