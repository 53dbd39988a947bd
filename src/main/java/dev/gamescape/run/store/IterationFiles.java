package dev.gamescape.run.store;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a run's iterations. A process often opens one run several times, so it parses the same bytes only once. */
final class IterationFiles {
    /** Those of the run that was read last, by checksum. */
    private static volatile SoftReference<Map<String, IterationFile>> latest = new SoftReference<>(Map.of());

    private IterationFiles() {}

    static List<IterationFile> read(Path folder, List<String> checksums) {
        Map<String, IterationFile> known = Objects.requireNonNullElse(latest.get(), Map.of());
        Map<String, IterationFile> parsed = new HashMap<>();
        List<IterationFile> files = new ArrayList<>();
        for (String checksum : checksums) {
            Path path = folder.resolve(RunLayout.iteration(files.size()));
            IterationFile file = known.get(checksum);
            if (file == null) {
                file = StoredRun.listing(path, checksum);
            } else {
                Checksums.read(path, checksum);
            }
            parsed.put(checksum, file);
            files.add(file);
        }
        latest = new SoftReference<>(parsed);
        return List.copyOf(files);
    }
}
