package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.exact.EvaluationProgress;
import org.jspecify.annotations.Nullable;

/**
 * A mixture's quality in the full game.
 *
 * @param exact false where fresh responses stand in for best ones; NashConv is then an estimate of a lower bound
 * @param value the first player's expected payoff
 * @param gains what a response gains each player; NashConv is their sum
 * @param standardError of an estimated NashConv
 * @param bestMixtureNashConv with the best weights that the populations allow, where those can be found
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
    /**
     * Exact where the game can be enumerated, and otherwise an {@link #estimate}. The last two arguments are for
     * phantom games.
     */
    public static Evaluation of(TrainedRun<?> run, double minReach, EvaluationProgress progress) {
        return ExactEvaluator.evaluate(run)
                .or(() -> ExactEvaluator.evaluatePhantom(run, minReach, progress))
                .orElseGet(() -> estimate(run));
    }

    /** With freshly trained responses in place of best ones. */
    public static Evaluation estimate(TrainedRun<?> run) {
        return new SimulatedEvaluator<>(run).estimate();
    }
}
