package dev.gamescape.rl.rollout;

import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import java.util.List;
import java.util.Map;

/** Plays episodes. From the same seed, all simulators play the same ones, whatever the number of threads. */
public interface Simulator {
    /** Plays a frozen policy for each player against the others. */
    PayoffEstimate match(List<? extends Policy> policies, int episodes, long seed);

    /**
     * Lets learners play each other and frozen policies, for as long as the scope is open.
     *
     * @param learners by the players whose seats they can take. One network may take several
     * @param frozen per player, the policies that can take that seat
     */
    RolloutCollector collector(
            Map<Integer, Network> learners, List<? extends List<? extends Policy>> frozen, Tensors tensors);
}
