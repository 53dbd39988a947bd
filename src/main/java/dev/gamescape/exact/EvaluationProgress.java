package dev.gamescape.exact;

import java.util.concurrent.atomic.AtomicInteger;

/** Hears how far a long evaluation is. Calls come from any thread, one at a time. */
@FunctionalInterface
public interface EvaluationProgress {
    EvaluationProgress SILENT = (stage, done, total) -> {};

    void advanced(String stage, int done, int total);

    /** Begins a stage, and returns what to run as each of its parts is done. */
    default Runnable stage(String stage, int parts) {
        advanced(stage, 0, parts);
        AtomicInteger done = new AtomicInteger();
        return () -> {
            synchronized (done) {
                advanced(stage, done.incrementAndGet(), parts);
            }
        };
    }
}
