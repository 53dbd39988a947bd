package dev.gamescape.run.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What exploiters found against a run's last mixture. No checkpoint depends on it, so it is written without the lock.
 *
 * @param nashConv what they gained in fresh episodes, summed over the players
 * @param atLeast the lower 95% bound of that; 0 if the measurement failed
 * @param steps those that the measurement took, as it took {@code seconds}
 */
public record StoredEvaluation(
        @JsonProperty("nash_conv") double nashConv,
        @JsonProperty("nash_conv_at_least") double atLeast,
        @JsonProperty("standard_error") double standardError,
        double value,
        long steps,
        double seconds) {

    /** {@code iterationSha256} names the file of the iteration that was measured. */
    private record File(int iteration, String iterationSha256, StoredEvaluation evaluation) {}

    /** Empty if there is none, if it is damaged, or if the run has gone on since. */
    public static Optional<StoredEvaluation> of(StoredRun run) {
        try {
            return Optional.of(Checksums.readSealed(
                            run.folder().resolve(RunLayout.EVALUATION), File.class, UnaryOperator.identity()))
                    .filter(file -> lastChecksum(run).equals(file.iterationSha256))
                    .map(File::evaluation);
        } catch (BadInputException missingOrDamaged) {
            return Optional.empty();
        }
    }

    /** Stores it, unless the run has a measurement of the same mixture that took more steps. */
    public void write(StoredRun run) {
        if (of(run).filter(earlier -> earlier.steps > steps).isEmpty()) {
            File file = new File(run.metrics().size() - 1, lastChecksum(run), this);
            Disk.write(run.folder().resolve(RunLayout.EVALUATION), Checksums.sealed(file, Json::indented));
        }
    }

    private static String lastChecksum(StoredRun run) {
        List<String> checksums = run.manifest().iterations();
        return checksums.isEmpty() ? "" : checksums.get(checksums.size() - 1);
    }
}
