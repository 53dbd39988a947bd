package dev.gamescape.cli;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Json;
import dev.gamescape.base.Numbers;
import dev.gamescape.base.Shell;
import dev.gamescape.base.Text;
import dev.gamescape.oracle.styles.StyleResult;
import dev.gamescape.oracle.styles.Wish;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.tools.styles.StyleReport;
import dev.gamescape.tools.styles.StyleRun;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Trains styles, and prints their progress and result, for {@code styles} and {@code resume}. */
final class StylesView implements StyleRun.Listener {
    private static final int PERCENT_PER_LINE = 10;

    private final PrintWriter err;
    private final boolean terminal = Progress.onTerminal();
    private final EvaluationBar evaluation;
    private List<String> gameFlags = List.of();
    private int shownPercent = -PERCENT_PER_LINE;
    private boolean barShown;

    private StylesView(PrintWriter err) {
        this.err = err;
        evaluation = new EvaluationBar(err, terminal);
    }

    static void run(
            Path folder, Resources resources, Output output, Function<StyleRun.Listener, StyleRun.Result> work) {
        StylesView view = new StylesView(output.err());
        StyleRun.Result result = Interruption.during(resources.workers(), () -> view.interrupted(folder), () -> {
            try {
                return work.apply(view);
            } finally {
                view.endBars();
            }
        });
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("out", folder.toString()));
        fields.putAll(Json.fields(result.report()));
        fields.put("exact", result.metrics().nashConv() != null);
        fields.putAll(result.metrics().columns());
        output.result(fields, view.lines(folder, result.report(), result.metrics()));
    }

    private void interrupted(Path folder) {
        if (StoredRun.isBegunIn(folder)) {
            err.println("Interrupted. Resume with: " + Shell.command("resume", folder, gameFlags));
        }
    }

    @Override
    public void began(String summary, List<String> flags) {
        gameFlags = flags;
        err.println(summary);
    }

    @Override
    public void trained(int round, double progress, double recognised) {
        int percent = (int) (100 * progress);
        String status = percent + "%  round " + round + "  recognised " + share(recognised);
        if (terminal) {
            err.print("\r" + Progress.bar(percent, 100) + " " + status + "\u001b[K");
            err.flush();
            barShown = true;
        } else if (percent / PERCENT_PER_LINE > shownPercent / PERCENT_PER_LINE) {
            err.println(status);
            shownPercent = percent;
        }
    }

    @Override
    public void notice(String message) {
        endBars();
        err.println(message);
    }

    @Override
    public void evaluating(String stage, int done, int total) {
        evaluation.advanced(stage, done, total);
    }

    private void endBars() {
        evaluation.close();
        if (barShown) {
            err.println();
            barShown = false;
        }
    }

    private List<String> lines(Path folder, StyleReport report, Metrics row) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Player", "Style", "Against the mixture", "Its own", "Margin", "Recognised"));
        report.styles().forEach(style -> rows.add(cells(style)));
        List<String> lines = new ArrayList<>(Format.table(rows));
        lines.add("");
        lines.add(Format.line("Margin", verdict(folder, report)));
        report.wishes().forEach(wish -> lines.add(Format.line("Wish", wish(wish, report))));
        if (!report.wishes().isEmpty() && report.missed() > 0) {
            lines.add(Format.line(
                    "Cost",
                    "with these wishes, the styles score " + Numbers.rounded(report.cost(), 2)
                            + " less than the mixture does, on average"));
        }
        lines.add(Format.line(
                "Behaviour",
                report.features().isEmpty() ? "observations and actions" : String.join(", ", report.features())));
        Double nashConv = row.nashConv();
        if (nashConv != null) {
            lines.add(Format.line("NashConv", Format.number(nashConv) + " (exact), of the even mixture"));
        }
        lines.add(
                Format.line("Cardinality", String.format(Locale.ROOT, "%.2f, of the payoff table", row.cardinality())));
        lines.add(Format.line(
                "Time",
                Format.duration(row.seconds()) + " for "
                        + Format.count(
                                requireNonNull(row.get(Column.TRAINING_STEPS)).doubleValue()) + " steps in "
                        + report.rounds() + " rounds"));
        lines.add(Format.line("Saved in", folder.toString()));
        return lines;
    }

    private static String wish(StyleReport.WishResult wish, StyleReport report) {
        DoubleFunction<String> shown =
                wish.kind() == Wish.Kind.REQUIRE ? Numbers::percent : value -> Numbers.rounded(value, 2);
        Double usual = wish.mixture();
        DoubleSummaryStatistics styles = Arrays.stream(wish.styles()).summaryStatistics();
        String range = Stream.of(styles.getMin(), styles.getMax())
                .map(shown::apply)
                .distinct()
                .collect(Collectors.joining(" to "));
        return Text.printable(wish.kind() + " " + wish.name()
                + (report.styles().size() > report.count() ? " for player " + wish.player() : "") + ": " + range
                + (wish.kind() == Wish.Kind.REQUIRE ? " of the styles' episodes" : " in the styles")
                + (usual == null ? "" : ", and " + shown.apply(usual) + " in the mixture"));
    }

    private static List<String> cells(StyleResult style) {
        return List.of(
                Integer.toString(style.player()),
                style.name(),
                String.format(Locale.ROOT, "%+.3f ± %.3f", style.value(), style.ci95()),
                String.format(Locale.ROOT, "%+.3f", style.reference()),
                style.withinMargin() == null ? "open" : style.withinMargin() ? "kept" : "MISSED",
                share(style.recognised()));
    }

    private String verdict(Path folder, StyleReport report) {
        int all = report.styles().size();
        if (report.missed() + report.open() == 0) {
            return "all " + all + " styles are within " + report.margin();
        }
        String missed = report.styles().stream()
                .filter(style -> Boolean.FALSE.equals(style.withinMargin()))
                .map(style -> style.name() + " of player " + style.player())
                .collect(Collectors.joining(", "));
        return all - report.missed() - report.open() + " of " + all + " styles are within " + report.margin()
                + (report.open() == 0
                        ? ""
                        : "; it is open for " + report.open() + ", whose intervals are too wide to tell")
                + (report.missed() == 0 ? "" : "; " + report.missed() + " missed it: " + missed)
                + ". To train them further, give a larger --time or --steps to: "
                + Shell.command("resume", folder, gameFlags);
    }

    private static String share(double share) {
        return Math.round(100 * share) + "%";
    }
}
