package dev.gamescape.gamefile;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.nio.BufferUnderflowException;
import java.util.regex.Pattern;

/** Tells a table's format by its first bytes, and reads it. */
public final class TableFile {
    public static final int MOST_BYTES = 1 << 29;
    /** How the files of tables are named in a folder of them. */
    public static final Pattern NAME = Pattern.compile("(?i)([^.].*)\\.(csv|tsv|npy|pkl)");
    /** Far beyond any real payoff, and small enough that sums of squares stay finite. */
    private static final double MOST_PAYOFF = 1e100;

    private TableFile() {}

    /** False for NaN too. */
    static boolean isUsablePayoff(double payoff) {
        return Math.abs(payoff) <= MOST_PAYOFF;
    }

    /** Reads the bytes of the file called {@code name}. */
    public static NamedTable read(String name, byte[] bytes) {
        if (!NpyFile.matches(bytes) && !PickleFile.matches(bytes)) {
            return CsvTable.read(name, Text.decode(bytes));
        }
        try {
            return (NpyFile.matches(bytes) ? NpyFile.read(bytes) : PickleFile.read(bytes)).table();
        } catch (BadInputException e) {
            throw e.at(name);
        } catch (BufferUnderflowException e) {
            throw new BadInputException(name + ": the file is cut off", e);
        }
    }
}
