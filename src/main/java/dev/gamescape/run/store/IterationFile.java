package dev.gamescape.run.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.gamescape.base.BadInputException;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Profile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one iteration added to a run, as it is stored. The names here are part of the format. */
record IterationFile(
        List<PolicyFile> policies,
        List<PolicyFile> learners,
        List<Payoff> payoffs,
        double[][] metaStrategy,
        double[][] mixture,
        Metrics metrics,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Retired> retired) {
    /** Only the file of an iteration in which members left the table lists any. */
    IterationFile {
        retired = Objects.requireNonNullElse(retired, List.of());
    }

    /** A member that has left the table, by its place in the player's population. */
    record Retired(int player, int member) {}

    /**
     * A stored policy.
     *
     * @param member its place in the player's population, or among the learners
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record PolicyFile(
            int player,
            int member,
            String sha256,
            Role role,
            @Nullable String name) {
        /** A stored one that lacks its role is refused as it is read. */
        PolicyFile {
            Objects.requireNonNull(role);
        }

        static PolicyFile of(Entrant<?> entrant, int member, byte[] file) {
            return new PolicyFile(entrant.player(), member, Checksums.of(file), entrant.role(), entrant.name());
        }

        <P> Entrant<P> entrant(P policy) {
            return new Entrant<>(player, policy, role, name);
        }
    }

    /** A new entry of the table, or one that has had more episodes. */
    record Payoff(
            int[] members,
            int count,
            double[] mean,
            double[] variance,
            @JsonInclude(JsonInclude.Include.NON_NULL) double @Nullable [] halfGap) {
        static Payoff of(MetaGame.Entry entry) {
            PayoffEstimate estimate = entry.estimate();
            return new Payoff(
                    entry.members(), estimate.count(), estimate.mean(), estimate.variance(), estimate.halfGap());
        }

        MetaGame.Entry entry() {
            return new MetaGame.Entry(members, new PayoffEstimate(count, 0, mean, variance, halfGap));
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
                metrics,
                iteration.growth().retired().stream()
                        .map(gone -> new Retired(gone.player(), gone.policy()))
                        .toList());
    }

    <P> Iteration<P> iteration(List<Entrant<P>> added, List<Entrant<P>> learning) {
        return new Iteration<>(
                new Growth<>(
                        added,
                        payoffs.stream().map(Payoff::entry).toList(),
                        retired.stream()
                                .map(gone -> new Entrant<>(gone.player(), gone.member()))
                                .toList()),
                learning,
                Profile.of(metaStrategy),
                Profile.of(mixture));
    }

    /** Checksums show damage, but anyone can write them. So a table is built only if the files hold all its entries. */
    static void requireCoherent(List<IterationFile> files, boolean shared, Path folder) {
        Map<Integer, Integer> members = new HashMap<>();
        Set<Retired> gone = new HashSet<>();
        int[] before = {};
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
                fits = file.retired.stream().allMatch(member -> !shared && isWithin(member, sizes) && gone.add(member))
                        && file.fits(Arrays.copyOf(before, sizes.length), sizes, gone, shared);
                before = sizes;
            }
            if (!fits) {
                throw new BadInputException(folder.resolve(RunLayout.iteration(files.indexOf(file)))
                        + ": its policies, payoffs and weights do not fit together");
            }
        }
    }

    private static boolean isWithin(@Nullable Retired member, int[] sizes) {
        return member != null
                && member.player >= 0
                && member.player < sizes.length
                && member.member >= 0
                && member.member < sizes[member.player];
    }

    /** The stored entries of a table of the first so many members of each population, but for those that are gone. */
    private static double entries(int[] sizes, Set<Retired> gone, boolean shared) {
        int[] tabled = sizes.clone();
        gone.stream().filter(member -> isWithin(member, sizes)).forEach(member -> tabled[member.player]--);
        double profiles = Arrays.stream(tabled).asDoubleStream().reduce(1, (product, size) -> product * size);
        return shared ? (profiles + tabled[0]) / 2 : profiles;
    }

    private boolean fits(int[] before, int[] sizes, Set<Retired> gone, boolean shared) {
        return sizes.length >= 2
                && entries(sizes, gone, shared) > 0
                && Stream.of(mixture, metaStrategy)
                        .allMatch(weights -> Arrays.equals(
                                Stream.of(weights).mapToInt(own -> own.length).toArray(), sizes))
                && payoffs.stream()
                        .allMatch(payoff -> payoff.members().length == sizes.length
                                && payoff.mean().length == sizes.length
                                && (payoff.halfGap() == null || payoff.halfGap().length == sizes.length)
                                && IntStream.range(0, sizes.length)
                                        .allMatch(player -> payoff.members()[player] >= 0
                                                && payoff.members()[player] < sizes[player]))
                && payoffs.stream().filter(payoff -> isNew(payoff, before)).count()
                        == entries(sizes, gone, shared) - entries(before, gone, shared);
    }

    private static boolean isNew(Payoff payoff, int[] before) {
        return IntStream.range(0, before.length).anyMatch(player -> payoff.members()[player] >= before[player]);
    }
}
