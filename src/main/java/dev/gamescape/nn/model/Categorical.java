package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import org.jspecify.annotations.Nullable;

/** Independent softmaxes over some discrete choices. */
final class Categorical implements Distribution {
    private static final int[] FIRST_AXIS = {0};

    private final int choices;
    private final long rows;

    /** [options, rows] for one choice, and else [choices, options, rows]. */
    private final NDArray logits;

    private final int optionAxis;
    private @Nullable NDArray probabilities;
    private @Nullable NDArray logs;

    Categorical(NDArray outputs, int choices) {
        this.choices = choices;
        rows = outputs.getShape().tail();
        logits = choices == 1 ? outputs : outputs.reshape(choices, -1, rows);
        optionAxis = choices == 1 ? 0 : 1;
    }

    @Override
    public NDArray parameters() {
        if (probabilities == null) {
            probabilities = byOutput(logits.softmax(optionAxis));
        }
        return probabilities;
    }

    /** The logarithms of the {@link #parameters}. */
    NDArray logs() {
        if (logs == null) {
            logs = byOutput(logits.logSoftmax(optionAxis));
        }
        return logs;
    }

    private NDArray byOutput(NDArray byChoice) {
        return choices == 1 ? byChoice : byChoice.reshape(-1, rows);
    }

    @Override
    public NDArray logProbability(NDArray positions) {
        NDArray chosen = logs().reshape(-1).gather(positions, 0);
        return choices == 1 ? chosen : chosen.reshape(choices, -1).sum(FIRST_AXIS);
    }

    /** Here and in {@link #kl} the logarithms need no gradient, since Σ p ∇log p = ∇Σ p = 0. */
    @Override
    public NDArray entropy() {
        return parameters().mul(logs().stopGradient()).sum(FIRST_AXIS).neg();
    }

    @Override
    public NDArray kl(Distribution other) {
        return parameters()
                .mul(logs().stopGradient().sub(((Categorical) other).logs()))
                .sum(FIRST_AXIS);
    }

    /** The option's number is the count of cumulative probabilities that the draw exceeds. */
    @Override
    public NDArray sample(NDArray noise) {
        NDArray cumulative = parameters().reshape(choices, -1, rows).cumSum(1);
        long options = cumulative.getShape().get(1);
        // Scaled by the sum as it was rounded, a draw cannot pass the last legal option.
        NDArray total = options == 1
                ? cumulative
                : cumulative.split(new long[] {options - 1}, 1).get(1);
        NDArray draw = noise.expandDims(1).mul(total);
        NDArray chosen = Activation.relu(draw.sub(cumulative)).sign().sum(new int[] {1}, true);
        NDArray logProbability = logs().reshape(choices, -1, rows).gather(chosen, 1);
        return chosen.reshape(choices, rows).concat(logProbability.sum(FIRST_AXIS));
    }
}
