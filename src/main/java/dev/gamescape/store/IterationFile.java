package dev.gamescape.store;

import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.function.Function;

/** What one iteration added to a run, as it is stored. The names here are part of the format. */
record IterationFile(
        List<PolicyFile> policies,
        List<Payoff> payoffs,
        List<double[]> metaStrategy,
        List<double[]> mixture,
        Metrics metrics) {

    /** A new policy: {@code member} is its place in the player's population. */
    record PolicyFile(int player, int member, String sha256) {}

    /** A new entry of the table. */
    record Payoff(int row, int column, int count, double[] mean, double[] variance) {
        static Payoff of(MetaGame.Entry entry) {
            PayoffEstimate estimate = entry.estimate();
            return new Payoff(entry.row(), entry.column(), estimate.count(), estimate.mean(), estimate.variance());
        }

        MetaGame.Entry entry() {
            return new MetaGame.Entry(row, column, new PayoffEstimate(count, mean, variance));
        }
    }

    static IterationFile of(Iteration<?> iteration, List<PolicyFile> policies, Metrics metrics) {
        return new IterationFile(
                policies,
                iteration.growth().entries().stream().map(Payoff::of).toList(),
                List.of(
                        iteration.metaStrategy().first(),
                        iteration.metaStrategy().second()),
                List.of(iteration.mixture().first(), iteration.mixture().second()),
                metrics);
    }

    <P> Iteration<P> iteration(Function<PolicyFile, P> loader) {
        List<MetaGame.Member<P>> members = policies.stream()
                .map(file -> new MetaGame.Member<>(file.player(), loader.apply(file)))
                .toList();
        return new Iteration<>(
                new MetaGame.Growth<>(
                        members, payoffs.stream().map(Payoff::entry).toList()),
                new Profile(metaStrategy.get(0), metaStrategy.get(1)),
                new Profile(mixture.get(0), mixture.get(1)));
    }
}
