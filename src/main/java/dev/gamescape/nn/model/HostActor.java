package dev.gamescape.nn.model;

import dev.gamescape.base.Seeds;
import dev.gamescape.game.Decisions;
import dev.gamescape.game.Policy;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;

/** A network as any other {@link Policy}: one row at a time, in plain Java. The simulators use {@link Inference}. */
final class HostActor implements Policy.Actor {
    private final HostNetwork network;
    private final ActionHead head;
    private final float[][] memory;

    HostActor(NeuralPolicy policy, int episodes) {
        network = policy.onHost();
        head = policy.architecture().head();
        memory = new float[episodes][];
        Arrays.fill(memory, new float[policy.architecture().memory()]);
    }

    @Override
    public void act(Decisions decisions) {
        for (int row = 0; row < decisions.count(); row++) {
            int episode = decisions.episode(row);
            boolean[] legal = decisions.legalActions(row);
            HostNetwork.Decision decision = network.act(decisions.observation(row), legal, memory[episode]);
            memory[episode] = decision.memory();
            float[] distribution = decision.distribution();
            if (decisions.actionSpace().isContinuous()) {
                decisions.choose(row, drawn(distribution, decisions.seed(row)));
            } else {
                decisions.sample(row, Vectors.of(legal.length, option -> distribution[head.outputOf(option)]));
            }
        }
    }

    private float[] drawn(float[] distribution, long seed) {
        float[] action = new float[head.components()];
        for (int component = 0; component < action.length; component++) {
            double uniform = Seeds.uniform(Seeds.derive(seed, component));
            action[component] = head.toEnvironment(component, head.sample(distribution, 0, component, uniform));
        }
        return action;
    }
}
