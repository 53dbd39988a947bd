package dev.gamescape.run.train;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Text;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
    private static final int MAX_LISTED = 5;

    /** In standard errors, as in the report. At two, a run of twenty members would list one by chance. */
    private static final double CLEAR = 3;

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

    private double change() {
        return after - before;
    }

    /** Once iteration 0 of such a run is stored, says which members gained and lost. */
    static void announce(StoredRun run, Metrics stored, Training.Listener listener) {
        if (stored.iteration() == 0 && run.inheritsStaleTable()) {
            lines(of(StoredRun.open(run.folder()))).forEach(listener::notice);
        }
    }

    /** For each player, those who gained and lost most, of all whose change is clear. */
    static List<String> lines(List<PatchEffect> effects) {
        List<String> lines = new ArrayList<>();
        effects.stream().map(PatchEffect::player).distinct().forEach(player -> {
            List<PatchEffect> own =
                    effects.stream().filter(effect -> effect.player == player).toList();
            lines.add("Player " + player + "'s members against the earlier mixture, before and after the change:");
            lines.add("  Gained: " + listed(own, 1));
            lines.add("  Lost:   " + listed(own, -1));
        });
        return lines;
    }

    private static String listed(List<PatchEffect> effects, int sign) {
        List<String> moved = effects.stream()
                .filter(effect -> sign * effect.change() > CLEAR * effect.standardError + 1e-9)
                .sorted(Comparator.comparingDouble(effect -> -sign * effect.change()))
                .map(effect -> String.format(
                        Locale.ROOT, "%s (%+.3f to %+.3f)", Text.printable(effect.name), effect.before, effect.after))
                .toList();
        return moved.isEmpty()
                ? "none beyond the sampling error"
                : String.join(", ", moved.subList(0, Math.min(MAX_LISTED, moved.size())))
                        + (moved.size() > MAX_LISTED ? " and " + (moved.size() - MAX_LISTED) + " more" : "");
    }
}
