package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Normal;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.Exploitability;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A policy's quality in the full game.
 *
 * @param exact false where fresh responses stand in for best ones; NashConv is then an estimate of a lower bound
 * @param value the first player's expected payoff
 * @param gains what a response gains each player; NashConv is their sum
 * @param standardError of an estimated NashConv
 * @param bestMixtureNashConv with the best weights that a run's populations allow, where those can be found
 * @param pruningErrorBound in a phantom game, the most by which pruning can have changed NashConv
 */
public record Evaluation(
        @JsonProperty("nash_conv") double nashConv,
        boolean exact,
        double value,
        double[] gains,
        @JsonProperty("standard_error") @Nullable Double standardError,
        @JsonProperty("best_mixture_nash_conv") @Nullable Double bestMixtureNashConv,
        @JsonProperty("pruning_error_bound") @Nullable Double pruningErrorBound) {
    /** The lower 95% bound of an estimated NashConv, whose episodes chose nothing; null for an exact one. */
    @JsonProperty("nash_conv_at_least")
    public @Nullable Double nashConvAtLeast() {
        return standardError == null ? null : Math.max(0, nashConv - Normal.QUANTILE_95 * standardError);
    }

    /** By exploiters, also where it could be exact. */
    public static Evaluation estimate(TrainedRun<?> run) {
        return Exploiters.of(run, Budget.NONE, EvaluationProgress.SILENT).evaluation();
    }

    /** From a match of the policy with itself, and then one with each seat's exploiter in its place. */
    static Evaluation estimated(List<MixtureMatch> matches, boolean constantSum) {
        MixtureMatch between = matches.get(0);
        int players = matches.size() - 1;
        double[] gains =
                Vectors.of(players, player -> matches.get(player + 1).means()[player] - between.means()[player]);
        // Where the payoffs' sum is constant, the mixtures' own payoffs cancel in NashConv, and their errors with them.
        double error = IntStream.range(0, players)
                .mapToDouble(player -> matches.get(player + 1).standardErrors()[player])
                .reduce(constantSum ? 0 : Vectors.sum(between.standardErrors()), Math::hypot);
        // Where the exploiters lose, a copy of the policy is the better response, and it gains nothing.
        return new Evaluation(Math.max(0, Vectors.sum(gains)), false, between.means()[0], gains, error, null, null);
    }

    /** Empty if the game is too large. */
    public static <P> Optional<Evaluation> exact(TrainedRun<P> run, PolicyEvaluator evaluator) {
        return run.family()
                .inspector()
                .exploitability()
                .map(own -> exact(
                        own.exploitability(run.mixtures()),
                        BestMixture.nashConv(run).orElse(null),
                        null))
                .or(() -> evaluator.exploitability(run.policies("the run")));
    }

    static Evaluation exact(Exploitability exact, @Nullable Double bestMixture, @Nullable Double pruningBound) {
        return new Evaluation(
                exact.nashConv(), true, exact.values()[0], exact.gains(), null, bestMixture, pruningBound);
    }
}
