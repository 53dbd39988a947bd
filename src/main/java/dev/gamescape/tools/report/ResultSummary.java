package dev.gamescape.tools.report;

import dev.gamescape.base.Text;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.run.store.StoredRun;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The result of some runs, in one sentence. */
final class ResultSummary {
    private static final int MAX_NAMED = 4;

    /** Training ends once it has used this share of a budget of steps or time. */
    private static final double SPENT = 0.99;

    private ResultSummary() {}

    static String of(List<RunGroup> groups) {
        List<RunGroup> ranked = groups.stream()
                .sorted(Comparator.comparingDouble(RunGroup::nashConv))
                .toList();
        RunGroup best = ranked.get(0);
        long games = groups.stream().map(RunGroup::game).distinct().count();
        String unfinished =
                groups.stream().flatMap(group -> group.runs().stream()).allMatch(ResultSummary::isFinished)
                        ? "."
                        : "; training is not finished.";
        if (Double.isNaN(best.nashConv())) {
            String subject = groups.size() > 1 || best.runs().size() > 1
                    ? "None of these runs has an exact NashConv"
                    : "On " + best.game() + ", the run has "
                            + best.lastRows().get(0).population0() + " policies a player and no exact NashConv";
            Optional<StoredEvaluation> measured = StoredEvaluation.of(
                            best.runs().get(0))
                    .filter(found -> groups.size() == 1 && best.runs().size() == 1 && found.atLeast() > 0);
            if (measured.isPresent()) {
                return Text.printable("On " + best.game() + ", exploiters put the run's NashConv at "
                        + number(measured.get().atLeast()) + " or more" + unfinished);
            }
            return Text.printable(subject + "; the command `evaluate` "
                    + (best.hasPhantomGame() ? "measures it" : "estimates it") + unfinished);
        }
        String others = games > 1
                ? ", the lowest among " + games + " games"
                : ranked.stream()
                        .skip(1)
                        .limit(MAX_NAMED)
                        .filter(group -> !Double.isNaN(group.nashConv()))
                        .map(group -> number(group.nashConv()) + " for " + group.name())
                        .reduce((earlier, later) -> earlier + ", " + later)
                        .map(list -> ", against " + list)
                        .orElse("");
        String basis = best.runs().size() > 1
                ? " (median of " + best.runs().size() + " seeds)"
                : " after " + best.lastRows().get(0).iteration() + " iterations";
        return Text.printable("On " + best.game() + ", " + best.name() + " reached an exact NashConv of "
                + number(best.nashConv()) + basis + others + unfinished);
    }

    private static boolean isFinished(StoredRun run) {
        Metrics last = run.metrics().get(run.metrics().size() - 1);
        int budget = run.settings().get(RunSchema.BUDGET);
        double steps = Stream.of(Column.TRAINING_STEPS, Column.PAYOFF_STEPS)
                .map(last::get)
                .filter(Objects::nonNull)
                .mapToDouble(Number::doubleValue)
                .sum();
        return last.iteration() >= run.settings().get(RunSchema.ITERATIONS)
                || run.settings().limits().shareOf(steps, last.seconds()) >= SPENT
                || (budget > 0
                        && last.responses()
                                >= budget * (run.settings().get(RunSchema.SHARED) ? 1L : run.populationSizes().length));
    }

    private static String number(double value) {
        return value < 1e-12 ? "0" : String.format(Locale.ROOT, "%.3g", value);
    }
}
