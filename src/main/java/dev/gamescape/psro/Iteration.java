package dev.gamescape.psro;

import dev.gamescape.solver.Profile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that one turn of the loop adds to a run. Iteration 0 adds the starting policies.
 *
 * @param learners the policies that are still in training outside the populations, as in Pipeline PSRO
 * @param metaStrategy the solution of the grown table
 * @param mixture the weights that the run stands for now: those that are measured and exported
 */
public record Iteration<P>(Growth<P> growth, List<Entrant<P>> learners, Profile metaStrategy, Profile mixture) {
    /** A whole run as one iteration, without its fixed opponents, which only that run can load. */
    public Iteration<P> withoutOpponents(boolean shared) {
        return new Iteration<>(
                growth.withoutOpponents(shared), learners, onOwn(metaStrategy, shared), onOwn(mixture, shared));
    }

    private Profile onOwn(Profile weights, boolean shared) {
        double[][] kept = new double[weights.strategies().length][];
        Arrays.setAll(kept, player -> {
            List<Entrant<P>> population = growth.members().stream()
                    .filter(member -> shared || member.player() == player)
                    .toList();
            return IntStream.range(0, population.size())
                    .filter(id -> population.get(id).role() != Role.OPPONENT)
                    .mapToDouble(id -> weights.strategy(player)[id])
                    .toArray();
        });
        return Profile.of(kept);
    }
}
