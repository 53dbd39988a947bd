package dev.gamescape.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Version;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoint itself: a run is what this file names, and whatever else lies in the folder is unfinished.
 *
 * @param format the version of the folder's format
 * @param gamescape the version that wrote it
 * @param settings every setting by its dotted name
 * @param gameFile the checksum of the file that the game was read from, if any
 * @param iterations the checksum of each finished iteration's file, from iteration 0
 */
record Manifest(
        int format,
        String gamescape,
        long seed,
        Map<String, Object> settings,
        @Nullable String gameFile,
        List<String> iterations) {
    private static final int FORMAT = 1;
    private static final int MOST_BYTES = 1 << 24;

    static Manifest of(Settings settings, @Nullable String gameFile, List<String> iterations) {
        return new Manifest(
                FORMAT, Version.current(), settings.get(Schema.SEED), settings.values(), gameFile, iterations);
    }

    static Manifest read(Path folder) {
        Path file = folder.resolve(Layout.MANIFEST);
        if (!Files.exists(file)) {
            throw new BadInputException(folder + ": "
                    + (Files.exists(folder) ? "not a run's folder; it has no " + Layout.MANIFEST : "no such folder"));
        }
        byte[] bytes = Disk.read(file, MOST_BYTES);
        try {
            int format = Json.read(bytes, JsonNode.class).path("format").asInt();
            if (format > FORMAT) {
                throw new BadInputException("the run has format version " + format + ", and this Gamescape reads up to "
                        + FORMAT + "; use a newer one");
            }
            Checksums.verifySeal(bytes);
            return Json.read(bytes, Manifest.class);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    void write(Path folder) {
        Disk.write(folder.resolve(Layout.MANIFEST), Checksums.sealed(this, Json::indented));
    }
}
