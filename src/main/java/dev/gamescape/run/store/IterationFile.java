package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Profile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
            return new MetaGame.Entry(members, new PayoffEstimate(count, 0, mean, variance));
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

    /** Checksums show damage, but anyone can write them. So a table is built only if the files hold all its entries. */
    static void requireCoherent(List<IterationFile> files, boolean shared, Path folder) {
        Map<Integer, Integer> members = new HashMap<>();
        long entries = 0;
        for (IterationFile file : files) {
            boolean fits =
                    Stream.of(file.policies, file.learners, file.payoffs, file.metaStrategy, file.mixture, file.metrics)
                                    .allMatch(Objects::nonNull)
                            && file.policies.stream()
                                    .allMatch(policy ->
                                            policy.member() == members.merge(policy.player(), 1, Integer::sum) - 1);
            if (fits) {
                int[] sizes = IntStream.range(0, file.mixture.length)
                        .map(player -> members.getOrDefault(shared ? 0 : player, 0))
                        .toArray();
                entries += file.payoffs.size();
                fits = file.fits(sizes, shared, entries);
            }
            if (!fits) {
                throw new BadInputException(folder.resolve(RunLayout.iteration(files.indexOf(file)))
                        + ": its policies, payoffs and weights do not fit together");
            }
        }
    }

    private boolean fits(int[] sizes, boolean shared, long entries) {
        double profiles = Arrays.stream(sizes).asDoubleStream().reduce(1, (product, size) -> product * size);
        return sizes.length >= 2
                && (double) entries == (shared ? (profiles + sizes[0]) / 2 : profiles)
                && Stream.of(mixture, metaStrategy)
                        .allMatch(weights -> Arrays.equals(
                                Stream.of(weights).mapToInt(own -> own.length).toArray(), sizes))
                && payoffs.stream()
                        .allMatch(payoff -> payoff.members().length == sizes.length
                                && payoff.mean().length == sizes.length
                                && IntStream.range(0, sizes.length)
                                        .allMatch(player -> payoff.members()[player] >= 0
                                                && payoff.members()[player] < sizes[player]));
    }
}
