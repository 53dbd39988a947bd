package dev.gamescape.play;

import dev.gamescape.run.Sight;
import dev.gamescape.run.TrainedRun;
import dev.gamescape.solver.Vectors;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the mixture would do in a person's seat. A member counts by how likely it was to make their moves so far. */
final class Adviser {
    private static final int MOST_SHOWN = 6;

    private final TrainedRun<?> run;
    private final int player;
    private double[] weights;

    Adviser(TrainedRun<?> run, int player) {
        this.run = run;
        this.player = player;
        weights = run.mixture(player).weights();
    }

    String hint(Sight sight, IntFunction<String> actionName) {
        double[] advice = new double[sight.legal().length];
        IntStream.range(0, weights.length)
                .filter(member -> weights[member] > 0)
                .forEach(member -> Vectors.addTo(advice, weights[member], run.probabilities(player, member, sight)));
        return IntStream.range(0, advice.length)
                .filter(action -> sight.legal()[action])
                .boxed()
                .sorted(Comparator.comparingDouble(action -> -advice[action]))
                .limit(MOST_SHOWN)
                .map(action -> actionName.apply(action) + " " + Math.round(100 * advice[action]) + "%")
                .collect(Collectors.joining(", ", "In your place it would play: ", ""));
    }

    /** After a move that no member makes, the weights stay as they are. */
    void saw(Sight sight, int action) {
        double[] before = weights;
        double[] after = Vectors.of(
                before.length,
                member -> before[member] > 0 ? before[member] * run.probabilities(player, member, sight)[action] : 0);
        weights = Vectors.sum(after) > 0 ? Vectors.normalised(after) : before;
    }
}
