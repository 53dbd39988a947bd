package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells a table's format by its first bytes, and reads it. */
public final class TableFile {
    public static final int MAX_BYTES = 1 << 30;

    /** How the files of games are named in a folder of them. */
    public static final Pattern NAME = Pattern.compile("(?i)([^.].*)\\.(csv|tsv|npy|pkl|xlsx|nfg|efg)");

    private static final byte[] OLD_EXCEL = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    private TableFile() {}

    /** Whether the file is Gambit's, and so gives every player's payoffs. */
    public static boolean isNfg(byte[] bytes) {
        return GambitText.begins(bytes, "NFG");
    }

    /** Reads the bytes of the file called {@code name}. */
    public static NamedTable read(String name, byte[] bytes, TableHints hints) {
        if (NpyFile.matches(bytes) || PickleFile.matches(bytes)) {
            return array(name, bytes);
        }
        if (Workbook.matches(bytes)) {
            return Workbook.read(name, bytes, hints);
        }
        if (Arrays.equals(Arrays.copyOf(bytes, OLD_EXCEL.length), OLD_EXCEL)) {
            throw new BadInputException(
                    name + ": this is an .xls file or an encrypted workbook; save it as .xlsx or CSV");
        }
        return isNfg(bytes)
                ? new NfgFile(name, Text.decode(bytes)).table()
                : Forms.read(DelimitedText.read(name, Text.decode(bytes)).lines(), hints);
    }

    private static NamedTable array(String name, byte[] bytes) {
        try {
            return (NpyFile.matches(bytes) ? NpyFile.read(bytes) : PickleFile.read(bytes)).table();
        } catch (BadInputException e) {
            throw e.at(name);
        } catch (BufferUnderflowException e) {
            throw new BadInputException(name + ": the file is cut off", e);
        }
    }
}
