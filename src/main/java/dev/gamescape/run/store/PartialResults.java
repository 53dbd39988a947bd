package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.run.migration.Migration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/** Unfinished work of the iteration in hand, under the seed of each piece. Whatever is lost here is computed again. */
public final class PartialResults {
    private final Path folder;
    private volatile long clearedAt = System.nanoTime();

    PartialResults(Path run) {
        folder = run.resolve(RunLayout.PARTIAL_RESULTS);
    }

    public <T> Optional<T> read(long seed, Class<T> type) {
        if (!Files.exists(file(seed))) {
            return Optional.empty();
        }
        try {
            return Optional.of(Checksums.readSealed(file(seed), type, Migration::draft));
        } catch (BadInputException damaged) {
            return Optional.empty();
        }
    }

    public void write(long seed, Object record) {
        Disk.write(file(seed), Checksums.sealed(record, Json::compact));
    }

    /** The seconds for which this process has worked on the iteration. */
    public double age() {
        return (System.nanoTime() - clearedAt) / 1e9;
    }

    void clear() {
        Disk.list(folder).forEach(Disk::delete);
        Disk.delete(folder);
        clearedAt = System.nanoTime();
    }

    private Path file(long seed) {
        return folder.resolve(HexFormat.of().toHexDigits(seed) + ".json");
    }
}
