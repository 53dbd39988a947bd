package dev.gamescape.run.store;

import dev.gamescape.base.Disk;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The files that repeat the checkpoint's metrics for other programs: metrics.csv, and TensorBoard's events. */
final class MetricsWriter {
    private final Path folder;
    private final StringBuilder csv = new StringBuilder();
    private final List<Metrics> written = new ArrayList<>();

    MetricsWriter(Path folder) {
        this.folder = folder;
    }

    /** Makes the files hold these rows and no others, whatever a crash has left in them. */
    void restore(List<Metrics> rows) {
        written.clear();
        written.addAll(rows);
        csv.setLength(0);
        ByteArrayOutputStream events = new ByteArrayOutputStream();
        for (Metrics row : rows) {
            csv.append(row.csv());
            events.writeBytes(TensorBoardEvents.of(row));
        }
        Path file = folder.resolve(RunLayout.EVENTS);
        if (rows.isEmpty()) {
            Disk.delete(file);
            Disk.delete(folder.resolve(RunLayout.METRICS));
            return;
        }
        Disk.write(folder.resolve(RunLayout.METRICS), csv.toString());
        // A TensorBoard that is watching would lose a file that was replaced.
        if (file.toFile().length() != events.size()
                || !Arrays.equals(Disk.read(file, events.size()), events.toByteArray())) {
            Disk.write(file, events.toByteArray());
        }
    }

    void replaceLast(Metrics row) {
        written.set(written.size() - 1, row);
        restore(List.copyOf(written));
    }

    void add(Metrics row) {
        written.add(row);
        csv.append(row.csv());
        Disk.write(folder.resolve(RunLayout.METRICS), csv.toString());
        Disk.append(folder.resolve(RunLayout.EVENTS), TensorBoardEvents.of(row));
    }
}
