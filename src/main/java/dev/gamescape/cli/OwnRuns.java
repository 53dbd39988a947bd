package dev.gamescape.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.run.store.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The record of the runs that this user trained through the Python package. They named the code of those themselves, so
 * it may run again unasked. The record lies outside the runs, and knows each by its place, the names in its settings
 * and its folder of code: a copy, or another run in the same place, is not in it.
 */
final class OwnRuns {
    private static final String CODE = "code";
    private static final int MAX_BYTES = 1 << 30;

    private static volatile @Nullable OwnRuns claiming;

    private final Path record;

    OwnRuns(Path record) {
        this.record = record;
    }

    /** From now on, {@link #claim} adds to this record. */
    void startClaiming() {
        claiming = this;
    }

    /** Notes a run that this process trains, unless the command also reads a run from elsewhere. */
    static void claim(Path folder) {
        OwnRuns own = claiming;
        if (own != null) {
            own.add(folder);
        }
    }

    boolean contains(Path folder) {
        return entry(folder).filter(Files::exists).isPresent();
    }

    void add(Path folder) {
        try {
            entry(folder).filter(Files::notExists).ifPresent(file -> Disk.write(file, ""));
        } catch (WorkFailedException e) {
            System.err.println(e.getMessage() + "; later commands on " + folder + " will ask before they run its code");
        }
    }

    /** Empty for a folder that holds no whole run. */
    private Optional<Path> entry(Path folder) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            // Every name of code has a prefix or a path. Other settings may change when the run is resumed.
            List<Object> names = StoredRun.open(folder).settings().values().values().stream()
                    .filter(value -> value.toString().matches("(?s).*[:/\\\\].*"))
                    .toList();
            digest.update(
                    Json.compact(List.of(folder.toRealPath().toString(), names)).getBytes(UTF_8));
            for (Path file : code(folder)) {
                digest.update(folder.relativize(file).toString().getBytes(UTF_8));
                digest.update(Disk.read(file, MAX_BYTES));
            }
            return Optional.of(record.resolve(HexFormat.of().formatHex(digest.digest())));
        } catch (BadInputException | IOException unreadable) {
            return Optional.empty();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    private static List<Path> code(Path folder) throws IOException {
        if (!Files.isDirectory(folder.resolve(CODE))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve(CODE))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
