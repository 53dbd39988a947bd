package dev.gamescape.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and lines as people read them. */
final class Format {
    /** What is left of a zero after some arithmetic. */
    private static final double ROUNDING = 1e-14;

    private Format() {}

    /** A label and its value, aligned with others of the kind. */
    static String line(String label, String value) {
        return String.format(Locale.ROOT, "%-12s %s", label, value);
    }

    /** Rows of cells in aligned columns. */
    static List<String> table(List<List<String>> rows) {
        String layout = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + Math.max(1, width) + "s")
                .collect(Collectors.joining("  "));
        return rows.stream()
                .map(row -> String.format(Locale.ROOT, layout, row.toArray()).stripTrailing())
                .toList();
    }

    /** Four decimals, or three digits and an exponent where those would show nothing. */
    static String number(double value) {
        double size = Math.abs(value);
        return size < ROUNDING ? "0.0000" : String.format(Locale.ROOT, size < 1e-3 ? "%.2e" : "%.4f", value);
    }

    /** As in 950, 12.3k and 22.1M. */
    static String count(double value) {
        if (value < 1e3) {
            return Long.toString(Math.round(value));
        }
        return value < 999_950
                ? String.format(Locale.ROOT, "%.1fk", value / 1e3)
                : String.format(Locale.ROOT, "%.1fM", value / 1e6);
    }

    /** As in 42s, 3m05s and 2h10m. */
    static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return whole + "s";
        }
        return whole < 3600
                ? String.format(Locale.ROOT, "%dm%02ds", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%dh%02dm", whole / 3600, whole % 3600 / 60);
    }
}
