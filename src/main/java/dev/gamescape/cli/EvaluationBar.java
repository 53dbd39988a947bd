package dev.gamescape.cli;

import dev.gamescape.exact.EvaluationProgress;
import java.io.PrintWriter;
import java.time.Duration;

/** Shows how far an evaluation is: a bar that redraws itself on a terminal, and elsewhere a line now and then. */
final class EvaluationBar implements EvaluationProgress, AutoCloseable {
    private static final long NANOS_BETWEEN_LINES = Duration.ofSeconds(10).toNanos();
    /** The first parts also pay for starting the engine. */
    private static final int MIN_PERCENT_FOR_PACE = 10;

    private final PrintWriter err;
    private final boolean terminal;
    private long stageStart;
    private long lastLine;
    private boolean shown;

    EvaluationBar(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    @Override
    public void advanced(String stage, int done, int total) {
        long now = System.nanoTime();
        stageStart = done == 0 ? now : stageStart;
        double seconds = (now - stageStart) / 1e9;
        int percent = 100 * done / total;
        String status = Progress.bar(done, total) + " " + percent + "%  " + stage
                + (percent < MIN_PERCENT_FOR_PACE
                        ? ""
                        : "  " + Format.duration(seconds * (total - done) / done) + " left");
        if (terminal && done == total) {
            close();
        } else if (terminal) {
            err.print("\r" + status + "\u001b[K");
            err.flush();
            shown = true;
        } else if (done == 0 || done == total || now - lastLine >= NANOS_BETWEEN_LINES) {
            err.println(status);
            lastLine = now;
        }
    }

    /** Erases the bar. */
    @Override
    public void close() {
        if (shown) {
            err.print("\r\u001b[K");
            err.flush();
            shown = false;
        }
    }
}
