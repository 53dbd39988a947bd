package dev.gamescape.run.evaluate;

import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.Exploitability;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.PhantomEvaluator;
import java.util.Optional;

/** Evaluates a run's mixture with exact best responses. */
final class ExactEvaluator {
    private ExactEvaluator() {}

    /** Empty if the game is too large to enumerate. */
    static <P> Optional<Evaluation> evaluate(TrainedRun<P> run) {
        return run.family().inspector().exploitability().map(evaluator -> evaluate(run, evaluator));
    }

    private static <P> Evaluation evaluate(TrainedRun<P> run, ExploitabilityEvaluator<P> evaluator) {
        Exploitability exact = evaluator.exploitability(run.metaGame().mixtures(run.weights()));
        return new Evaluation(
                exact.nashConv(),
                true,
                exact.values()[0],
                exact.gains(),
                null,
                BestMixture.nashConv(run).orElse(null),
                null);
    }

    /** Empty unless the run has memoryless networks for a phantom game. */
    static Optional<Evaluation> evaluatePhantom(TrainedRun<?> run, double minReach, EvaluationProgress progress) {
        return run.phantomNetworks().map(networks -> {
            PhantomEvaluator.Result result =
                    networks.exploitability(minReach, run.components().workers(), progress);
            Exploitability exact = result.exploitability();
            return new Evaluation(
                    exact.nashConv(), true, exact.values()[0], exact.gains(), null, null, result.errorBound());
        });
    }
}
