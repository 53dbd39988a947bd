package dev.gamescape.run.family;

import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.exact.Treeplex;
import java.util.List;
import java.util.stream.IntStream;

/** What a policy does at one information state, with a probability for every action of the game. */
public record Behaviour(String informationState, float[] observation, double[] probabilities) {
    static List<Behaviour> onTree(InformationStates states, double[] plan) {
        Treeplex space = Treeplex.of(states);
        return IntStream.range(0, states.size())
                .mapToObj(state -> new Behaviour(
                        states.name(state), states.observations().observation(state), space.behaviour(plan, state)))
                .toList();
    }
}
