package dev.gamescape.nn.model;

import dev.gamescape.base.Seeds;
import dev.gamescape.game.Decisions;
import dev.gamescape.game.Policy;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;

/** A network that acts in plain Java, one row at a time. The simulators stack networks on the device instead. */
final class HostActor implements Policy.Actor {
    private final NeuralPolicy policy;
    private final ActionHead head;
    private final double[][] memory;

    HostActor(NeuralPolicy policy, int episodes) {
        this.policy = policy;
        head = policy.architecture().head();
        memory = new double[episodes][];
        Arrays.fill(memory, new double[policy.architecture().memory()]);
    }

    @Override
    public void act(Decisions decisions) {
        for (int row = 0; row < decisions.count(); row++) {
            int episode = decisions.episode(row);
            boolean[] legal = decisions.legalActions(row);
            NeuralPolicy.Decision decision = policy.act(decisions.observation(row), legal, memory[episode]);
            memory[episode] = decision.memory();
            double[] distribution = decision.distribution();
            if (decisions.actionSpace().isContinuous()) {
                decisions.choose(row, drawn(distribution, decisions.seed(row)));
            } else {
                decisions.sample(row, Vectors.of(legal.length, option -> distribution[head.outputOf(option)]));
            }
        }
    }

    private float[] drawn(double[] distribution, long seed) {
        float[] rounded = new float[distribution.length];
        for (int output = 0; output < rounded.length; output++) {
            rounded[output] = (float) distribution[output];
        }
        float[] action = new float[head.components()];
        for (int component = 0; component < action.length; component++) {
            double uniform = Seeds.uniform(Seeds.derive(seed, component));
            action[component] = head.toEnvironment(component, head.sample(rounded, 0, any -> true, component, uniform));
        }
        return action;
    }
}
