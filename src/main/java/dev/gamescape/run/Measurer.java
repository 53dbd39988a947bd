package dev.gamescape.run;

import dev.gamescape.diversity.Diversity;
import dev.gamescape.exact.Judgement;
import dev.gamescape.oracle.Diagnostics;
import dev.gamescape.oracle.Response;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Psro;
import dev.gamescape.settings.Schema;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.store.Metrics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Takes the measures of one iteration. */
record Measurer<P>(Workbench<P> bench) {
    /** The row after {@code last}, for the step that led to this meta-game. */
    Metrics measure(MetaGame<P> metaGame, Psro.Step<P> step, @Nullable Metrics last, DoubleSupplier clock) {
        Iteration<P> iteration = step.iteration();
        List<Response<P>> responses = step.lesson().responses();
        Optional<Judgement> judgement =
                bench.domain().judge().map(judge -> judge.judge(metaGame.mixtures(iteration.mixture())));
        Optional<double[]> replies =
                judgement.map(Judgement::bestResponseValues).filter(values -> values.length == 2);
        List<Diagnostics> each = responses.stream()
                .map(Response::diagnostics)
                .filter(Objects::nonNull)
                .toList();
        Optional<Diagnostics> diagnostics = each.isEmpty() ? Optional.empty() : Optional.of(Diagnostics.mean(each));
        PayoffTable table = metaGame.table();
        List<Optional<Double>> diversities = bench.workers()
                .map(
                        2,
                        measure -> measure == 0
                                ? Optional.of(Diversity.expectedCardinality(table.matrix(0)))
                                : Optional.ofNullable(
                                        effectiveDiversity(table, metaGame.isShared(), iteration.metaStrategy())));
        Optional<Metrics> before = Optional.ofNullable(last);
        return new Metrics(
                before.map(Metrics::iteration).orElse(-1) + 1,
                Math.round(clock.getAsDouble() * 1000) / 1000.0,
                before.map(Metrics::trainingEpisodes).orElse(0L)
                        + responses.stream().mapToLong(Response::episodes).sum(),
                before.map(Metrics::payoffEpisodes).orElse(0L)
                        + iteration.growth().episodes()
                        + step.lesson().payoffEpisodes(),
                judgement.map(Judgement::nashConv).orElse(null),
                judgement.map(exact -> exact.values()[0]).orElse(null),
                diversities.get(0).orElseThrow(),
                diversities.get(1).orElse(null),
                table.grid().size(0),
                table.grid().size(1),
                diagnostics.map(Diagnostics::entropy).orElse(null),
                diagnostics.map(Diagnostics::kl).orElse(null),
                diagnostics.map(Diagnostics::clipShare).orElse(null),
                diagnostics.map(Diagnostics::explainedVariance).orElse(null),
                before.map(Metrics::responses).orElse(0L) + responses.size(),
                replies.map(values -> values[1]).orElse(null),
                replies.map(values -> values[0]).orElse(null),
                bench.domain().pcs(metaGame).orElse(null),
                bench.domain().humps(metaGame).orElse(null));
    }

    /** It is defined at the Nash equilibrium of two players, whichever solver the run uses. */
    private @Nullable Double effectiveDiversity(PayoffTable table, boolean shared, Profile metaStrategy) {
        if (table.grid().players() > 2) {
            return null;
        }
        Matrix payoffs = table.matrix(0);
        if (bench.settings().get(Schema.SOLVER).equals("nash")) {
            return Diversity.effectiveDiversity(payoffs, metaStrategy);
        }
        return Diversity.effectiveDiversity(payoffs, MetaSolver.nash(table, shared, metaStrategy));
    }
}
