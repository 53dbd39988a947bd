package dev.gamescape.cli;

import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.train.Training;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows a run's progress: a bar that redraws itself on a terminal, and elsewhere one plain line per iteration. */
final class Progress implements Training.Listener, AutoCloseable {
    private static final int BAR_WIDTH = 16;
    /** The pace is that of the latest iterations: early ones are slowed by the start. */
    private static final int WINDOW = 10;

    /** Those that a figure from the table should rest on. */
    private static final int MIN_EPISODES = 30;

    private final PrintWriter err;
    private final boolean terminal;
    private final int total;
    private final double plannedSeconds;
    private final Deque<Metrics> latest = new ArrayDeque<>();
    private final EvaluationBar evaluationBar;
    private boolean barShown;

    /** {@code plannedSeconds} is the budget that the iterations are spread over, or 0. */
    Progress(PrintWriter err, boolean terminal, int total, double plannedSeconds) {
        this.plannedSeconds = plannedSeconds;
        this.err = err;
        this.terminal = terminal;
        this.total = total;
        evaluationBar = new EvaluationBar(err, terminal);
    }

    /** The launcher says whether standard error is a terminal. Without it, the console is the best guess. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean onTerminal() {
        return Boolean.parseBoolean(System.getProperty("gamescape.terminal", String.valueOf(System.console() != null)));
    }

    @Override
    public void notice(String message) {
        close();
        err.println(message);
    }

    @Override
    public void finished(Metrics metrics) {
        latest.addLast(metrics);
        if (latest.size() > WINDOW) {
            latest.removeFirst();
        }
        String status = metrics.iteration() + "/" + total
                + (metrics.nashConv() == null ? fromTable() : "  NashConv " + Format.number(metrics.nashConv()))
                + IntStream.range(0, metrics.monitors().size())
                        .mapToObj(monitor -> String.format(
                                Locale.ROOT,
                                "  monitor %d %.3f",
                                monitor,
                                metrics.monitors().get(monitor)))
                        .collect(Collectors.joining())
                + pace(latest.getFirst(), metrics);
        if (terminal) {
            err.print("\r" + bar(metrics.iteration(), total) + " " + status + "\u001b[K");
            err.flush();
            barShown = true;
        } else {
            err.println("iteration " + status);
        }
        Supervisor.finished(metrics);
    }

    @Override
    public void evaluating(String stage, int done, int parts) {
        evaluationBar.advanced(stage, done, parts);
    }

    static String bar(int done, int total) {
        int filled = total == 0 ? BAR_WIDTH : BAR_WIDTH * done / total;
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "]";
    }

    /**
     * What the table shows of the progress. An entry of a few episodes says little, so then it is a mean of several.
     */
    private String fromTable() {
        List<Metrics> all = List.copyOf(latest);
        int from = all.size();
        for (double episodes = 0; from > 1 && episodes < MIN_EPISODES; from--) {
            Metrics row = all.get(from - 1);
            long played = row.payoffEpisodes() - all.get(from - 2).payoffEpisodes();
            // About those of one new entry.
            episodes += played == 0 ? MIN_EPISODES : played / (2.0 * row.population0());
        }
        List<Metrics> rows = all.subList(Math.min(from, all.size() - 1), all.size());
        // Beside exploiters, the responses' gain is no sign of convergence.
        String figures = (latest.getLast().get(Column.EXPLOITER_GAIN) == null
                        ? mean("gain", rows, Column.RESPONSE_GAIN)
                        : mean("exploiter gain", rows, Column.EXPLOITER_GAIN))
                + mean("against random", rows, Column.SCORE_AGAINST_RANDOM);
        return rows.size() == 1 || figures.isEmpty() ? figures : figures + " (means of " + rows.size() + " iterations)";
    }

    private static String mean(String label, List<Metrics> rows, Column column) {
        OptionalDouble mean = rows.stream()
                .map(row -> row.get(column))
                .filter(Objects::nonNull)
                .mapToDouble(Number::doubleValue)
                .average();
        return mean.isEmpty()
                ? ""
                : String.format(Locale.ROOT, "  %s %.3f", label, Math.round(1000 * mean.getAsDouble()) / 1000.0);
    }

    private String pace(Metrics from, Metrics to) {
        double seconds = to.seconds() - from.seconds();
        if (seconds <= 0) {
            return "";
        }
        double left = plannedSeconds > 0 && to.iteration() < total
                ? Math.max(0, plannedSeconds - to.seconds())
                : (total - to.iteration()) * seconds / (to.iteration() - from.iteration());
        long episodes = to.trainingEpisodes() - from.trainingEpisodes();
        return (episodes == 0 ? "" : "  " + Format.count(episodes / seconds) + " episodes/s") + "  "
                + Format.duration(left) + " left";
    }

    /** Ends the bar's line. */
    @Override
    public void close() {
        evaluationBar.close();
        if (barShown) {
            err.println();
            barShown = false;
        }
    }
}
