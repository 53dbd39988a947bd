package dev.gamescape.env.conformance;

import dev.gamescape.env.batch.Payoffs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares plays of the same {@link Probes}: up to rounding, or by permutation tests where a game is random. */
final class ProbeTests {
    /** Another processor or library may round differently. */
    private static final double TOLERANCE = 2e-6;

    /** For each test. A comparison makes two for each player and aspect. */
    private static final double FALSE_ALARM = 1e-7;

    private static final double PROCESS_EFFECT = 1e-3;

    private ProbeTests() {}

    /** One number of each episode, and how much of a difference in it is rounding. */
    private record Aspect(String name, ToDoubleBiFunction<Probes, Integer> value, IntToDoubleFunction rounding) {
        double gap(Probes one, Probes other, int episode) {
            double gap = value.applyAsDouble(one, episode) - value.applyAsDouble(other, episode);
            if (!(Math.abs(gap) > rounding.applyAsDouble(episode))) {
                return 0;
            }
            // Only whether hashes differ means anything.
            return name.equals(MASKS) || Double.isInfinite(gap) ? Math.signum(gap) : gap;
        }

        double distance(Probes one, Probes other, int episode) {
            return Math.sqrt(Math.abs(gap(one, other, episode)));
        }
    }

    private static final String PAYOFFS = "payoffs";
    private static final String MASKS = "turns or legal actions";

    private static List<Aspect> aspects(Probes was) {
        double largest = episodes(was)
                .mapToObj(was::payoffs)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        List<Aspect> aspects = new ArrayList<>();
        IntStream.range(0, was.players())
                .forEach(player -> aspects.add(new Aspect(
                        PAYOFFS,
                        (probes, episode) -> probes.payoffs(episode)[player],
                        episode -> TOLERANCE * largest)));
        aspects.add(new Aspect("lengths", (probes, episode) -> probes.get(episode, Probes.DECISIONS), episode -> 0));
        aspects.add(new Aspect(MASKS, (probes, episode) -> probes.get(episode, Probes.MASKS), episode -> 0));
        aspects.add(new Aspect(
                "observations",
                (probes, episode) -> probes.get(episode, Probes.OBSERVATIONS),
                episode -> TOLERANCE * was.get(episode, Probes.MAGNITUDE)));
        return aspects;
    }

    private static IntStream episodes(Probes probes) {
        return IntStream.range(0, probes.episodes());
    }

    /** The first aspect in which any episode differs, in words. */
    static Optional<String> difference(Probes was, Probes now) {
        for (Aspect aspect : aspects(was)) {
            int[] differing = episodes(was)
                    .filter(episode -> aspect.gap(was, now, episode) != 0)
                    .toArray();
            if (differing.length > 0) {
                String example = aspect.name.equals(PAYOFFS)
                        ? ", such as " + Payoffs.text(now.payoffs(differing[0])) + " in place of "
                                + Payoffs.text(was.payoffs(differing[0]))
                        : "";
                return Optional.of(differing.length + " of " + was.episodes()
                        + " episodes with the same seeds and choices have other " + aspect.name + example);
            }
        }
        return Optional.empty();
    }

    /**
     * The first aspect in which two earlier plays differ from two present ones by more than chance explains. If the
     * game is the same, an episode's four plays can be exchanged. The tests are of the mean, and of the energy distance
     * (Székely and Rizzo), which also sees changes that cancel in the mean.
     */
    static Optional<String> significantDifference(Probes a, Probes b, Probes c, Probes d) {
        return aspects(a).stream()
                .filter(aspect -> Stream.<IntFunction<double[]>>of(
                                episode -> signs(aspect.gap(a, c, episode) + aspect.gap(b, d, episode)),
                                episode -> signs(aspect.gap(c, a, episode) + aspect.gap(d, b, episode)),
                                episode -> new double[] {
                                    -aspect.distance(a, b, episode) - aspect.distance(c, d, episode),
                                    -aspect.distance(a, c, episode) - aspect.distance(b, d, episode),
                                    -aspect.distance(a, d, episode) - aspect.distance(b, c, episode)
                                })
                        .anyMatch(statistic ->
                                chance(episodes(a).mapToObj(statistic).toList()) < FALSE_ALARM))
                .findFirst()
                .map(aspect -> "over " + a.episodes() + " episodes, its " + aspect.name
                        + " differ by more than its own randomness explains");
    }

    private static double[] signs(double gap) {
        return new double[] {gap, -gap};
    }

    /** Whether two plays in one process are more alike than each is with a play in another. */
    static boolean dependsOnProcess(Probes elsewhere, Probes one, Probes other) {
        return aspects(one).stream()
                .anyMatch(aspect -> chance(episodes(one)
                                .mapToObj(episode -> new double[] {
                                    -aspect.distance(one, other, episode),
                                    -aspect.distance(one, elsewhere, episode),
                                    -aspect.distance(other, elsewhere, episode)
                                })
                                .toList())
                        < PROCESS_EFFECT);
    }

    /**
     * Chernoff's bound on the chance that a sum of one random entry of each row is as large as that of the first
     * entries: the minimum over λ of Π mean exp(λ(entry − first)).
     */
    static double chance(List<double[]> rows) {
        double spread = rows.stream()
                .mapToDouble(row -> Arrays.stream(row)
                        .map(entry -> Math.abs(entry - row[0]))
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
        return spread == 0
                ? 1
                : Math.exp(IntStream.rangeClosed(-16, 16)
                        .mapToDouble(power -> Math.pow(1.5, power) / spread)
                        .map(lambda -> rows.stream()
                                .mapToDouble(row -> Math.log(Arrays.stream(row)
                                        .map(entry -> Math.exp(lambda * (entry - row[0])))
                                        .average()
                                        .orElse(1)))
                                .sum())
                        .min()
                        .orElse(0));
    }
}
