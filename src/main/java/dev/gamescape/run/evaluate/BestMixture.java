package dev.gamescape.run.evaluate;

import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.Optional;

/** Judges a run's populations apart from its choice of mixture. */
public final class BestMixture {
    private BestMixture() {}

    /** The least exact NashConv of any weights on the populations, where those can be found. */
    public static <P> Optional<Double> nashConv(TrainedRun<P> run) {
        return run.family().inspector().exploitability().flatMap(evaluator -> nashConv(run, evaluator));
    }

    private static <P> Optional<Double> nashConv(TrainedRun<P> run, ExploitabilityEvaluator<P> evaluator) {
        List<List<P>> populations = run.metaGame().populations();
        List<Optional<double[]>> found = run.components()
                .workers()
                .map(populations.size(), player -> evaluator.bestWeights(player, populations.get(player)));
        if (found.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        Profile best = Profile.of(found.stream().map(Optional::orElseThrow).toArray(double[][]::new));
        return Optional.of(
                evaluator.exploitability(run.metaGame().mixtures(best)).nashConv());
    }
}
