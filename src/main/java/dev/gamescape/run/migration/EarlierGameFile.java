package dev.gamescape.run.migration;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.TableGame;
import dev.gamescape.env.builtin.TreeGame;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.EfgFile;
import dev.gamescape.tables.format.GambitText;
import dev.gamescape.tables.format.NpyFile;
import dev.gamescape.tables.format.PickleFile;
import dev.gamescape.tables.format.Workbook;
import dev.gamescape.tables.reading.TableFile;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** Reads a game's file as a run of formats 1 to 4 did. Such a run stored the file, and not the table in it. */
public final class EarlierGameFile {
    private EarlierGameFile() {}

    /** The tree in a Gambit file, if it is one. Its bytes may be in an encoding that only earlier versions guessed. */
    public static Optional<LoadedGame> tree(String name, byte[] file) {
        return Optional.of(file)
                .filter(bytes -> !name.startsWith(GameSpecs.OPEN_SPIEL))
                .map(EarlierGameFile::inUtf8)
                .filter(EfgFile::matches)
                .map(text -> new TreeGame(EfgFile.read(name, text), file));
    }

    /**
     * The table in a file.
     *
     * @param byPosition whether the run had {@code table.version=1}
     */
    public static LoadedGame table(String name, byte[] file, TableHints hints, boolean byPosition) {
        byte[] bytes = inUtf8(file);
        NamedTable table = byPosition && !GambitText.begins(bytes, "NFG")
                ? new PositionalTable(hints).read(name, bytes)
                : TableFile.read(name, bytes, hints).table();
        return TableGame.stored(name, table, file);
    }

    /** Text was UTF-16 where its first bytes showed it, else UTF-8, and Windows-1252 where it was not valid as that. */
    private static byte[] inUtf8(byte[] bytes) {
        if (bytes.length < 2 || NpyFile.matches(bytes) || PickleFile.matches(bytes) || Workbook.matches(bytes)) {
            return bytes;
        }
        int start = ByteBuffer.wrap(bytes).getChar();
        Charset unicode =
                bytes[1] == 0 || start == 0xFFFE ? UTF_16LE : bytes[0] == 0 || start == 0xFEFF ? UTF_16BE : UTF_8;
        String text;
        try {
            text = unicode.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        return text.replaceFirst("^\uFEFF", "").getBytes(UTF_8);
    }
}
