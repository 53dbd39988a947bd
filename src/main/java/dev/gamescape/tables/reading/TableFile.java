package dev.gamescape.tables.reading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.DataNode;
import dev.gamescape.tables.format.DelimitedText;
import dev.gamescape.tables.format.GambitText;
import dev.gamescape.tables.format.JsonText;
import dev.gamescape.tables.format.MarkdownText;
import dev.gamescape.tables.format.NfgFile;
import dev.gamescape.tables.format.NpyFile;
import dev.gamescape.tables.format.NpzFile;
import dev.gamescape.tables.format.PgnText;
import dev.gamescape.tables.format.PickleFile;
import dev.gamescape.tables.format.PrintedArray;
import dev.gamescape.tables.format.UnsupportedFormats;
import dev.gamescape.tables.format.Workbook;
import dev.gamescape.tables.longform.ColumnRole;
import dev.gamescape.tables.longform.LongForm;
import dev.gamescape.tables.payoffs.ParsedTable;
import java.nio.BufferUnderflowException;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a table's format by its content, and reads it. */
public final class TableFile {

    /** How the files of games are named in a folder of them. */
    public static final Pattern NAME = Pattern.compile("(?i)([^.].*)\\.(csv|tsv|npy|npz|pkl|xlsx|nfg|efg|pgn)");

    private TableFile() {}

    /** Reads the bytes of the file called {@code name}. */
    public static ParsedTable read(String name, byte[] bytes, TableHints hints) {
        ReadingLog log = new ReadingLog();
        UnsupportedFormats.refuseKnown(name, bytes);
        if (NpyFile.matches(bytes) || PickleFile.matches(bytes) || NpzFile.matches(bytes)) {
            return NestedData.read(name, binary(name, bytes, log), hints, log);
        }
        if (Workbook.matches(bytes)) {
            log.format("Excel workbook");
            return SheetChoice.read(name, Workbook.read(name, bytes, hints), hints, log);
        }
        String text = Text.decode(name, bytes);
        if (GambitText.begins(bytes, "NFG")) {
            log.format("Gambit .nfg");
            log.form("strategic form");
            return ParsedTable.stated(new NfgFile(name, text).table(), log);
        }
        try {
            return text(name, MarkdownText.unfenced(text), hints, log);
        } catch (BadInputException e) {
            throw UnsupportedFormats.ofText(name, text).orElse(e);
        }
    }

    /** The settings among the hints without which the file gives the same game. It is read once more for each. */
    public static List<String> withoutEffect(String name, byte[] bytes, TableHints hints, NamedTable table) {
        return hints.keys(key -> {
            try {
                return read(name, bytes, hints.without(key)).table().isSameAs(table);
            } catch (BadInputException needed) {
                return false;
            }
        });
    }

    private static ParsedTable text(String name, String text, TableHints hints, ReadingLog log) {
        if (PgnText.matches(text)) {
            log.format("PGN");
            TableHints roles = hints.withDefault("columns", PgnText.COLUMNS);
            Collection<String> tags = ColumnRole.assigned(roles.get("columns")).values();
            return LongForm.read(PgnText.read(name, text, tags, log).rows(), roles, log);
        }
        if (JsonText.matches(text)) {
            log.format("JSON");
            return NestedData.read(name, JsonText.read(name, text), hints, log);
        }
        if (PrintedArray.matches(text)) {
            log.format("nested lists");
            return NestedData.read(name, PrintedArray.read(name, text), hints, log);
        }
        DelimitedText.requireWithinLimits(name, text);
        if (MarkdownText.matches(text)) {
            log.format("Markdown");
            return SheetChoice.read(name, MarkdownText.read(name, text), hints, log);
        }
        return TableForms.read(DelimitedText.read(name, text, log).rows(), hints, log);
    }

    private static DataNode binary(String name, byte[] bytes, ReadingLog log) {
        try {
            if (PickleFile.matches(bytes)) {
                log.format("pickle");
                return PickleFile.read(bytes);
            }
            log.format(NpyFile.matches(bytes) ? "NumPy .npy" : "NumPy .npz");
            return NpyFile.matches(bytes) ? NpyFile.read(bytes) : NpzFile.read(bytes);
        } catch (BadInputException e) {
            throw e.at(name);
        } catch (BufferUnderflowException e) {
            throw new BadInputException(name + ": the file is cut off", e);
        }
    }
}
