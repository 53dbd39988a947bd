package dev.gamescape.env.file;

/**
 * The {@code table.*} settings, which decide what a file leaves open. Each is {@code auto} unless the user says more.
 *
 * @param form {@code matrix}, {@code long} or {@code two-matrices}
 * @param names which of them a matrix has: {@code none}, {@code rows}, {@code columns} or {@code both}
 * @param decimal {@code point} or {@code comma}
 * @param diagonal the payoff of a strategy against itself, where the file has none
 * @param sheet a workbook's sheet, by name
 */
public record TableHints(String form, String names, String decimal, String diagonal, String sheet) {
    public static final String OPEN = "auto";
    public static final TableHints NONE = new TableHints(OPEN, OPEN, OPEN, OPEN, OPEN);
}
