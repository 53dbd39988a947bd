package dev.gamescape.tools.play;

import dev.gamescape.run.evaluate.EpisodeActor;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.PolicyInput;
import dev.gamescape.solver.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the mixture would do in a person's seat. A member counts by how likely it was to make their moves so far. */
final class HintPolicy {
    private static final int MAX_SHOWN = 6;

    private final List<EpisodeActor> members;
    private double[] weights;

    HintPolicy(TrainedRun<?> run, int player) {
        weights = run.mixture(player).weights();
        members = IntStream.range(0, weights.length)
                .mapToObj(member -> run.actor(player, member))
                .toList();
    }

    String hint(PolicyInput input, IntFunction<String> actionName) {
        double[] advice = new double[input.legal().length];
        IntStream.range(0, weights.length)
                .filter(member -> weights[member] > 0)
                .forEach(member -> Vectors.addTo(
                        advice, weights[member], members.get(member).peek(input)));
        return IntStream.range(0, advice.length)
                .filter(action -> input.legal()[action])
                .boxed()
                .sorted(Comparator.comparingDouble(action -> -advice[action]))
                .limit(MAX_SHOWN)
                .map(action -> actionName.apply(action) + " " + Math.round(100 * advice[action]) + "%")
                .collect(Collectors.joining(", ", "In your place it would play: ", ""));
    }

    /** After a move that no member makes, the weights stay as they are. */
    void saw(PolicyInput input, int action) {
        double[] before = weights;
        double[] after = Vectors.of(
                before.length,
                member -> before[member] > 0
                        ? before[member] * members.get(member).step(input)[action]
                        : 0);
        weights = Vectors.sum(after) > 0 ? Vectors.normalised(after) : before;
    }
}
