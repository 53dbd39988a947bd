package dev.gamescape.run.evaluate;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.run.family.PolicyInput;
import java.util.Random;
import java.util.function.BiFunction;

/** One member of a population in one episode. It keeps the recurrent state, if its network has one. */
public final class EpisodeActor {
    private final BiFunction<PolicyInput, double[], NeuralPolicy.Decision> policy;
    private double[] memory = {};

    EpisodeActor(BiFunction<PolicyInput, double[], NeuralPolicy.Decision> policy) {
        this.policy = policy;
    }

    /** The distribution over actions at the next decision, which is not taken. */
    public double[] peek(PolicyInput input) {
        return policy.apply(input, memory).distribution();
    }

    /** The distribution at a decision that is taken, and so is remembered. */
    public double[] step(PolicyInput input) {
        NeuralPolicy.Decision decision = policy.apply(input, memory);
        memory = decision.memory();
        return decision.distribution();
    }

    /** Takes a decision, and draws each component of its action. */
    public float[] act(PolicyInput input, ActionSpace space, Random random) {
        double[] distribution = step(input);
        ActionHead head = ActionHead.of(space);
        float[] rounded = new float[distribution.length];
        for (int output = 0; output < rounded.length; output++) {
            rounded[output] = (float) distribution[output];
        }
        float[] action = new float[head.components()];
        for (int component = 0; component < action.length; component++) {
            action[component] = head.toEnvironment(
                    component,
                    head.sample(rounded, 0, option -> input.legal()[option], component, random.nextDouble()));
        }
        return action;
    }
}
