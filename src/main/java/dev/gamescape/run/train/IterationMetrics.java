package dev.gamescape.run.train;

import dev.gamescape.exact.Exploitability;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.diversity.Diversity;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.SolverSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.SolverKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Takes the measures of one iteration. */
record IterationMetrics<P>(RunComponents<P> components) {
    /** The row after {@code last}, for the step that led to this meta-game. */
    Metrics measure(MetaGame<P> metaGame, Psro.Step<P> step, @Nullable Metrics last, DoubleSupplier clock) {
        Iteration<P> iteration = step.iteration();
        List<Response<P>> responses = step.outcome().responses();
        Optional<Exploitability> measured = components
                .family()
                .exploitability()
                .map(exploitability -> exploitability.exploitability(metaGame.mixtures(iteration.mixture())));
        Optional<double[]> replies =
                measured.map(Exploitability::bestResponseValues).filter(values -> values.length == 2);
        List<PpoDiagnostics> each = responses.stream()
                .map(Response::diagnostics)
                .filter(Objects::nonNull)
                .toList();
        Optional<PpoDiagnostics> diagnostics =
                each.isEmpty() ? Optional.empty() : Optional.of(PpoDiagnostics.mean(each));
        PayoffTable table = metaGame.table();
        List<Optional<Double>> diversities = components
                .workers()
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
                        + step.outcome().payoffEpisodes(),
                measured.map(Exploitability::nashConv).orElse(null),
                measured.map(exact -> exact.values()[0]).orElse(null),
                diversities.get(0).orElseThrow(),
                diversities.get(1).orElse(null),
                table.grid().size(0),
                table.grid().size(1),
                diagnostics.map(PpoDiagnostics::entropy).orElse(null),
                diagnostics.map(PpoDiagnostics::kl).orElse(null),
                diagnostics.map(PpoDiagnostics::clipShare).orElse(null),
                diagnostics.map(PpoDiagnostics::explainedVariance).orElse(null),
                before.map(Metrics::responses).orElse(0L) + responses.size(),
                replies.map(values -> values[1]).orElse(null),
                replies.map(values -> values[0]).orElse(null),
                components.family().pcs(metaGame).orElse(null),
                components.family().humps(metaGame).orElse(null));
    }

    /** It is defined at the Nash equilibrium of two players, whichever solver the run uses. */
    private @Nullable Double effectiveDiversity(PayoffTable table, boolean shared, Profile metaStrategy) {
        if (table.grid().players() > 2) {
            return null;
        }
        Matrix payoffs = table.matrix(0);
        if (components.settings().get(SolverSchema.KIND) == SolverKind.NASH) {
            return Diversity.effectiveDiversity(payoffs, metaStrategy);
        }
        return Diversity.effectiveDiversity(payoffs, MetaSolver.nash(table, shared, metaStrategy));
    }
}
