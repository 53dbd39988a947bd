package dev.gamescape.run.evaluate;

import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.Role;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Judges a run's populations apart from its choice of mixture. */
public final class BestMixture {
    private BestMixture() {}

    /** The least exact NashConv of any weights on the populations, where those can be found. */
    public static <P> Optional<Double> nashConv(TrainedRun<P> run) {
        return run.family().inspector().exploitability().flatMap(evaluator -> nashConv(run, evaluator));
    }

    private static <P> Optional<Double> nashConv(TrainedRun<P> run, ExploitabilityEvaluator<P> evaluator) {
        List<Optional<double[]>> found = run.components()
                .workers()
                .map(run.game().players(), player -> weights(run.members(player), player, evaluator));
        if (found.stream().anyMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        Profile best = Profile.of(found.stream().map(Optional::orElseThrow).toArray(double[][]::new));
        return Optional.of(
                evaluator.exploitability(run.metaGame().mixtures(best)).nashConv());
    }

    /** Fixed opponents are not the run's own, and get no weight. */
    private static <P> Optional<double[]> weights(
            List<Member<P>> members, int player, ExploitabilityEvaluator<P> evaluator) {
        List<Member<P>> own = members.stream()
                .filter(member -> member.role() != Role.OPPONENT)
                .toList();
        return evaluator
                .bestWeights(player, own.stream().map(Member::policy).toList())
                .map(found -> {
                    double[] weights = new double[members.size()];
                    IntStream.range(0, found.length)
                            .forEach(at -> weights[own.get(at).id()] = found[at]);
                    return weights;
                });
    }
}
