package dev.gamescape.run.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Version;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.run.migration.EarlierGameFile;
import dev.gamescape.run.migration.Migration;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoint itself: a run is what this file names, and whatever else lies in the folder is unfinished.
 *
 * @param format the version of the folder's format
 * @param gamescape the version that wrote it
 * @param settings every setting by its dotted name
 * @param gameFile the checksum of the file that the game was read from, if any
 * @param table the checksum of the {@link StoredTable}, if that file holds a table. A migrated run gets it as it
 *     resumes
 * @param tableByPosition until then, what {@link EarlierGameFile#table} needs to know
 * @param initialPopulation the checksum of the file that lists the populations that the run began with, if they were
 *     another's
 * @param staleTable whether their payoffs are those of another game, and are played again
 * @param iterations the checksum of each finished iteration's file, from iteration 0
 * @param amendedRows by iteration, the rows that got a measure after their file was written; null if none did
 * @param gameIdentity null for a built-in game, and for any other until {@link StoredRun} has migrated it
 */
record Manifest(
        int format,
        String gamescape,
        long seed,
        Map<String, Object> settings,
        @Nullable String gameFile,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String table,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean tableByPosition,
        @JsonProperty("heritage") @Nullable String initialPopulation,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonProperty("heritageIsStale")
        boolean staleTable,

        List<String> iterations,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        Map<Integer, Metrics> amendedRows,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable GameIdentity gameIdentity) {
    private static final int MAX_BYTES = 1 << 24;

    /** The manifest of a run before its first iteration. */
    static Manifest of(Settings settings, @Nullable String gameFile, @Nullable String initialPopulation) {
        return new Manifest(
                Migration.FORMAT,
                Version.current(),
                settings.get(RunSchema.SEED),
                settings.values(),
                gameFile,
                null,
                false,
                initialPopulation,
                false,
                List.of(),
                null,
                null);
    }

    /** The same with what is known of the game, and of the table that the run began with. */
    Manifest about(@Nullable GameIdentity game, boolean stale) {
        return new Manifest(
                format,
                gamescape,
                seed,
                settings,
                gameFile,
                table,
                tableByPosition,
                initialPopulation,
                stale,
                iterations,
                amendedRows,
                game);
    }

    Manifest withTable(@Nullable String checksum, boolean byPosition) {
        return new Manifest(
                format,
                gamescape,
                seed,
                settings,
                gameFile,
                checksum,
                checksum == null && byPosition,
                initialPopulation,
                staleTable,
                iterations,
                amendedRows,
                gameIdentity);
    }

    /** The manifest of these iterations. It keeps no amended row of a later one. */
    Manifest with(List<String> finished) {
        return with(finished, amendments());
    }

    Manifest with(List<String> finished, Map<Integer, Metrics> amended) {
        return new Manifest(
                format,
                Version.current(),
                seed,
                settings,
                gameFile,
                table,
                tableByPosition,
                initialPopulation,
                staleTable,
                List.copyOf(finished),
                new TreeMap<>(amended).headMap(finished.size()),
                gameIdentity);
    }

    /** The manifest before the first iteration, with another initial population. */
    Manifest restartedFrom(@Nullable String population) {
        return of(Settings.restore(settings, RunLayout.MANIFEST), gameFile, population)
                .about(gameIdentity, false)
                .withTable(table, tableByPosition);
    }

    Map<Integer, Metrics> amendments() {
        return amendedRows == null ? Map.of() : amendedRows;
    }

    /** In today's format. {@code notices} hears how a run of an earlier one now trains otherwise. */
    static Manifest read(Path file, Consumer<String> notices) {
        refuseNewer(file);
        return Checksums.readSealed(file, Manifest.class, json -> Migration.manifest(json, notices));
    }

    /** A later format may be sealed in another way, so this comes before any check for damage. */
    static void refuseNewer(Path file) {
        int format;
        try {
            format = Json.read(Disk.read(file, MAX_BYTES), JsonNode.class)
                    .path("format")
                    .asInt();
        } catch (BadInputException damaged) {
            return;
        }
        if (format > Migration.FORMAT) {
            throw new BadInputException(file + ": the run has format version " + format
                    + ", and this Gamescape reads up to " + Migration.FORMAT + "; use a newer one");
        }
    }

    void write(Path folder) {
        Disk.write(folder.resolve(RunLayout.MANIFEST), Checksums.sealed(this, Json::indented));
    }

    /** Writes what cannot be rebuilt from the other files, should the manifest be lost. */
    void writeSpare(Path folder) {
        Disk.write(folder.resolve(RunLayout.SPARE), Checksums.sealed(with(List.of()), Json::indented));
    }
}
