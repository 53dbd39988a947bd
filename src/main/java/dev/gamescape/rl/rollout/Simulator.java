package dev.gamescape.rl.rollout;

import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.List;

/** Plays episodes. From the same seed, all simulators play the same ones, whatever the number of threads. */
public interface Simulator {
    /** Plays two frozen policies against each other. */
    PayoffEstimate match(NeuralPolicy first, NeuralPolicy second, int episodes, long seed);

    /** Seats a learner opposite frozen opponents, for as long as the scope is open. */
    RolloutCollector seat(int player, List<NeuralPolicy> opponents, Tensors tensors);

    /** A learner's place at the table. */
    @FunctionalInterface
    interface RolloutCollector {
        /** Plays one episode per entry of {@code opponentOf}, against the opponent that it names from start to end. */
        Rollout play(Network learner, int[] opponentOf, long seed);
    }
}
