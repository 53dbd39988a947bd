package dev.gamescape.store;

import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.solver.Profile;
import java.util.List;

/** What one iteration added to a run, as it is stored. The names here are part of the format. */
record IterationFile(
        List<PolicyFile> policies,
        List<PolicyFile> learners,
        List<Payoff> payoffs,
        double[][] metaStrategy,
        double[][] mixture,
        Metrics metrics) {

    /** A stored policy: {@code member} is its place in the player's population, or among the learners. */
    record PolicyFile(int player, int member, String sha256) {}

    /** A new entry of the table. */
    record Payoff(int[] members, int count, double[] mean, double[] variance) {
        static Payoff of(MetaGame.Entry entry) {
            PayoffEstimate estimate = entry.estimate();
            return new Payoff(entry.members(), estimate.count(), estimate.mean(), estimate.variance());
        }

        MetaGame.Entry entry() {
            return new MetaGame.Entry(members, new PayoffEstimate(count, mean, variance));
        }
    }

    static IterationFile of(
            Iteration<?> iteration, List<PolicyFile> policies, List<PolicyFile> learners, Metrics metrics) {
        return new IterationFile(
                policies,
                learners,
                iteration.growth().entries().stream().map(Payoff::of).toList(),
                iteration.metaStrategy().strategies(),
                iteration.mixture().strategies(),
                metrics);
    }

    <P> Iteration<P> iteration(List<MetaGame.Member<P>> added, List<MetaGame.Member<P>> learning) {
        return new Iteration<>(
                new MetaGame.Growth<>(added, payoffs.stream().map(Payoff::entry).toList()),
                learning,
                Profile.of(metaStrategy),
                Profile.of(mixture));
    }
}
