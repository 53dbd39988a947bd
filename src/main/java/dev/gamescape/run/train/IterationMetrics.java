package dev.gamescape.run.train;

import dev.gamescape.exact.Exploitability;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.TableProgress;
import dev.gamescape.psro.diversity.Diversity;
import dev.gamescape.psro.diversity.NoiseBias;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Solvers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the measures of one iteration. */
record IterationMetrics<P>(RunComponents<P> components) {
    /** The row after {@code last}, for the step that led to this meta-game. */
    Metrics measure(MetaGame<P> metaGame, Psro.Step<P> step, @Nullable Metrics last, DoubleSupplier clock) {
        Metrics row = totals(step, last);
        row = withExploitability(row, metaGame, step.iteration().mixture());
        row = withPopulations(row, metaGame, step.iteration().metaStrategy());
        row = withProgress(row, metaGame, step);
        row = withPpoDiagnostics(row, step.responses());
        row = withDiversityTerm(row, step);
        return row.with(Column.SECONDS, Math.round(clock.getAsDouble() * 1000) / 1000.0);
    }

    private Metrics totals(Psro.Step<P> step, @Nullable Metrics last) {
        Metrics before = last == null ? Metrics.EMPTY : last;
        long trainingEpisodes =
                step.responses().stream().mapToLong(Response::episodes).sum();
        return Metrics.EMPTY
                .with(Column.ITERATION, last == null ? 0 : last.iteration() + 1)
                .with(Column.TRAINING_EPISODES, before.trainingEpisodes() + trainingEpisodes)
                .with(Column.PAYOFF_EPISODES, before.payoffEpisodes() + step.payoffEpisodes())
                .with(
                        Column.TRAINING_STEPS,
                        total(
                                last,
                                Column.TRAINING_STEPS,
                                step.responses().stream()
                                        .mapToLong(Response::steps)
                                        .sum()))
                .with(Column.PAYOFF_STEPS, total(last, Column.PAYOFF_STEPS, step.payoffSteps()))
                .with(Column.RESPONSES, before.responses() + step.countedResponses());
    }

    /** A run that began without counting something cannot give its total. */
    private static Optional<Long> total(@Nullable Metrics last, Column column, long more) {
        return last == null
                ? Optional.of(more)
                : Optional.ofNullable(last.get(column)).map(before -> before.longValue() + more);
    }

    /** A new network plays all but uniformly, so the table's first row and column are matches against random play. */
    private Metrics withProgress(Metrics row, MetaGame<P> metaGame, Psro.Step<P> step) {
        Settings settings = components.settings();
        boolean startsAtRandom = metaGame.populations().get(0).get(0) instanceof NeuralPolicy first
                && first.returnScale() == null
                && List.of("random", "uniform").contains(settings.get(RunSchema.START));
        Metrics gained = row.with(Column.RESPONSE_GAIN, TableProgress.responseGain(metaGame, step.answered()))
                .with(Column.EXPLOITER_GAIN, step.exploiterGain());
        return startsAtRandom
                ? gained.with(
                        Column.SCORE_AGAINST_RANDOM,
                        TableProgress.scoreAgainstFirst(
                                metaGame, step.iteration().mixture()))
                : gained;
    }

    private Metrics withExploitability(Metrics row, MetaGame<P> metaGame, Profile mixture) {
        Optional<Exploitability> exact = components
                .family()
                .inspector()
                .exploitability()
                .map(evaluator -> evaluator.exploitability(metaGame.mixtures(mixture)));
        return withExploitability(row, exact);
    }

    static Metrics withExploitability(Metrics row, Optional<Exploitability> exact) {
        Optional<double[]> replies =
                exact.map(Exploitability::bestResponseValues).filter(values -> values.length == 2);
        return row.with(Column.NASH_CONV, exact.map(Exploitability::nashConv))
                .with(Column.VALUE, exact.map(measured -> measured.values()[0]))
                .with(Column.BEST_REPLY_TO_0, replies.map(values -> values[1]))
                .with(Column.BEST_REPLY_TO_1, replies.map(values -> values[0]));
    }

    private Metrics withPopulations(Metrics row, MetaGame<P> metaGame, Profile metaStrategy) {
        PayoffTable table = metaGame.table();
        List<Supplier<Optional<Double>>> measures = List.of(
                () -> Optional.of(Diversity.expectedCardinality(table.matrix(0))),
                () -> Optional.ofNullable(effectiveDiversity(table, metaGame.isShared(), metaStrategy)),
                () -> metaGame.samplingErrors()
                        .map(errors -> errors.sumOfSquares() == 0 ? 0 : NoiseBias.of(table.matrix(0), errors)));
        List<Optional<Double>> diversities = components
                .workers()
                .map(measures.size(), index -> measures.get(index).get());
        return row.with(Column.CARDINALITY, diversities.get(0))
                .with(Column.EFFECTIVE_DIVERSITY, diversities.get(1))
                .with(
                        Column.DEBIASED_CARDINALITY,
                        diversities
                                .get(2)
                                .map(bias -> Math.max(0, diversities.get(0).orElseThrow() - bias)))
                .with(Column.POPULATION_0, metaGame.populations().get(0).size())
                .with(Column.POPULATION_1, metaGame.populations().get(1).size())
                .with(Column.PCS, components.family().inspector().pcs(metaGame))
                .with(Column.HUMPS, components.family().inspector().humps(metaGame));
    }

    private Metrics withDiversityTerm(Metrics row, Psro.Step<P> step) {
        if (step.responses().isEmpty()) {
            return row;
        }
        Metrics weighted = row.with(Column.DIVERSITY_WEIGHT, step.diversityWeight());
        OptionalDouble share = step.responses().stream()
                .map(Response::diversityShare)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        return share.isEmpty() ? weighted : weighted.with(Column.DIVERSITY_SHARE, share.getAsDouble());
    }

    private Metrics withPpoDiagnostics(Metrics row, List<Response<P>> responses) {
        List<PpoDiagnostics> each = responses.stream()
                .map(Response::diagnostics)
                .filter(Objects::nonNull)
                .toList();
        if (each.isEmpty()) {
            return row;
        }
        PpoDiagnostics mean = PpoDiagnostics.mean(each);
        return row.with(Column.POLICY_LOSS, mean.policyLoss())
                .with(Column.VALUE_LOSS, mean.valueLoss())
                .with(Column.ENTROPY, mean.entropy())
                .with(Column.KL, mean.kl())
                .with(Column.CLIP_SHARE, mean.clipShare())
                .with(Column.EXPLAINED_VARIANCE, mean.explainedVariance());
    }

    /** It is defined at the Nash equilibrium of two players, whichever solver the run uses. */
    private @Nullable Double effectiveDiversity(PayoffTable table, boolean shared, Profile metaStrategy) {
        if (table.grid().players() > 2) {
            return null;
        }
        Matrix payoffs = table.matrix(0);
        if (components.settings().solver().findsNash()) {
            return Diversity.effectiveDiversity(payoffs, metaStrategy);
        }
        return Diversity.effectiveDiversity(payoffs, Solvers.nash(table, shared, metaStrategy));
    }
}
