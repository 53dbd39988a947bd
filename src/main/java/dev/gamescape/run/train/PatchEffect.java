package dev.gamescape.run.train;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a change of the game has done to one member: its payoff against the other players' earlier mixture.
 *
 * @param before in the earlier game's table
 * @param after in the new one's
 * @param standardError of their difference
 * @param weight in the new game's mixture
 */
public record PatchEffect(
        int player,
        int member,
        String name,
        double before,
        double after,
        @JsonProperty("standard_error") double standardError,
        @JsonProperty("weight_before") double weightBefore,
        double weight) {
    /** One for each member that is in the table, if the run began with the members of another game. */
    public static List<PatchEffect> of(StoredRun run) {
        if (!run.inheritsStaleTable() || run.metrics().isEmpty()) {
            return List.of();
        }
        Iteration<byte[]> was = run.initialPopulation((bytes, player) -> bytes).orElseThrow();
        Iteration<Integer> now = run.outline().get(0);
        boolean shared = run.settings().get(RunSchema.SHARED);
        MetaGame<byte[]> earlier =
                MetaGame.<byte[]>empty(run.populationSizes().length, shared).grownBy(List.of(was.growth()));
        List<PatchEffect> effects = new ArrayList<>();
        earlier.owners().forEach(player -> {
            Map<Integer, double[]> before = payoffs(was.growth().entries(), player, was.mixture(), shared);
            Map<Integer, double[]> after = payoffs(now.growth().entries(), player, was.mixture(), shared);
            before.forEach((member, old) -> {
                double[] fresh = requireNonNull(after.get(member));
                effects.add(new PatchEffect(
                        player,
                        member,
                        earlier.members(player).get(member).name(),
                        old[0] / old[2],
                        fresh[0] / fresh[2],
                        Math.sqrt(old[1] + fresh[1]) / old[2],
                        was.mixture().strategy(player)[member],
                        now.mixture().strategy(player)[member]));
            });
        });
        return effects;
    }

    /** By member, the weighted sums of the payoffs, of their squared errors and of the weights themselves. */
    private static Map<Integer, double[]> payoffs(
            List<MetaGame.Entry> entries, int player, Profile mixture, boolean shared) {
        double pooled = entries.stream()
                .mapToDouble(entry -> entry.estimate().variance()[player])
                .average()
                .orElse(0);
        Map<Integer, double[]> sums = new TreeMap<>();
        for (MetaGame.Entry entry : entries) {
            int[] members = entry.members();
            // The new run's fixed opponents come after the members that it took over.
            if (IntStream.range(0, members.length).anyMatch(seat -> members[seat] >= mixture.strategy(seat).length)) {
                continue;
            }
            for (int seat : shared && members[0] != members[1] ? new int[] {0, 1} : new int[] {player}) {
                // The floor weighs all alike where the whole mixture has retired from the table.
                double weight = 1e-12
                        + IntStream.range(0, members.length)
                                .filter(other -> other != seat)
                                .mapToDouble(other -> mixture.strategy(other)[members[other]])
                                .reduce(1, (a, b) -> a * b);
                PayoffEstimate estimate = entry.estimate();
                double[] sum = sums.computeIfAbsent(members[seat], member -> new double[3]);
                sum[0] += weight * estimate.mean()[seat];
                sum[1] += weight * weight * estimate.squaredError(seat, pooled);
                sum[2] += weight;
            }
        }
        return sums;
    }
}
