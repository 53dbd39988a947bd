package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SHA-256 checksums, of other files and of a JSON file by itself. */
final class Checksums {
    static final int MAX_BYTES = 1 << 30;
    private static final String BLANK = "0".repeat(64);
    private static final Pattern SEAL = Pattern.compile("\"checksum\" ?: ?\"([0-9a-f]{64})\"");

    private Checksums() {}

    static String of(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    /** Whether a file can be read, and has this checksum. */
    static boolean matches(Path file, @Nullable String checksum) {
        try {
            return of(Disk.read(file, MAX_BYTES)).equals(checksum);
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** Reads a file that must have this checksum. */
    static byte[] read(Path file, @Nullable String checksum) {
        byte[] bytes = Disk.read(file, MAX_BYTES);
        if (!of(bytes).equals(checksum)) {
            throw damaged().at(file.toString());
        }
        return bytes;
    }

    /** A record as JSON that begins with its own {@code checksum}: that of the text with 64 zeros in that place. */
    static byte[] sealed(Object record, Function<Object, String> writer) {
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("checksum", BLANK));
        fields.putAll(Json.fields(record));
        String text = writer.apply(fields) + "\n";
        return text.replaceFirst(BLANK, of(text.getBytes(StandardCharsets.UTF_8)))
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Reads a file that {@link #sealed} made, in today's format or an earlier one. */
    static <T> T readSealed(Path file, Class<T> type, UnaryOperator<byte[]> migration) {
        byte[] bytes = Disk.read(file, MAX_BYTES);
        try {
            verifySeal(bytes);
            return Json.read(migration.apply(bytes), type);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    private static void verifySeal(byte[] bytes) {
        // Latin-1 maps bytes to characters one to one, so damage cannot hide in a decoding.
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        Matcher seal = SEAL.matcher(text);
        if (!seal.find()) {
            throw damaged();
        }
        String blanked = text.substring(0, seal.start(1)) + BLANK + text.substring(seal.end(1));
        if (!of(blanked.getBytes(StandardCharsets.ISO_8859_1)).equals(seal.group(1))) {
            throw damaged();
        }
    }

    private static BadInputException damaged() {
        return new BadInputException("the file does not match its checksum, so it has been cut or altered");
    }
}
