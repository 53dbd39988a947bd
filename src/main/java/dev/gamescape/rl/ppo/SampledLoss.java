package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.GaussianHead;
import dev.gamescape.rl.rollout.Rollout;
import org.jspecify.annotations.Nullable;

/** The policy's loss for several choices or a box, where a row is one step, with the one action that was drawn. */
final class SampledLoss implements PpoLoss.PolicyLoss {
    /** Far beyond the clip. A narrow Gaussian's ratio could otherwise overflow. */
    private static final float MAX_LOG_RATIO = 3;

    private static final int[] OUTPUT_AXIS = {0};

    private final ActionHead head;
    private final NDArray actions;
    private final NDArray logBefore;
    private final NDArray positive;
    private final NDArray negative;
    private final NDArray highest;
    private final NDArray lowest;
    private final NDArray entropyWeights;
    private final NDArray magnetWeights;
    private final NDArray maxLogRatio;
    private final NDArray half;
    private final @Nullable NDArray magnet;

    /** Per row, the action's log-probability; and the entropy and KL terms with their weights. */
    private record Terms(NDArray logProbability, NDArray regulariser) {}

    SampledLoss(Tensors tensors, PpoLoss.Source source, Lines lines) {
        Rollout rollout = source.batch().rollout();
        head = rollout.architecture().head();
        int first = addActions(lines, head, rollout.actions());
        lines.add(1, (line, row) ->
                (float) logProbability(head, rollout, rollout.outputs().distributions(), row, row));
        AdvantageSums sums = source.batch().targets().advantages();
        lines.add(1, (line, row) -> sums.positive(sums.first(row)));
        lines.add(1, (line, row) -> sums.negative(sums.first(row)));
        lines.add(1, (line, row) -> (float) (1 + source.settings().clip()));
        lines.add(1, (line, row) -> (float) (1 - source.settings().clip()));
        lines.add(1, source.shares(source.entropyWeight()));
        lines.add(1, source.shares(source.settings().magnetWeight()));
        lines.add(1, (line, row) -> MAX_LOG_RATIO);
        lines.add(1, (line, row) -> 0.5f);
        lines.upload(tensors);
        actions = lines.get(first);
        logBefore = lines.get(first + 1);
        positive = lines.get(first + 2);
        negative = lines.get(first + 3);
        highest = lines.get(first + 4);
        lowest = lines.get(first + 5);
        entropyWeights = lines.get(first + 6);
        magnetWeights = lines.get(first + 7);
        maxLogRatio = lines.get(first + 8);
        half = lines.get(first + 9);
        magnet = source.magnet() == null ? null : tensors.keep(source.magnet());
    }

    /** A box's actions as they are, and choices as a 1 at each chosen output. */
    private static int addActions(Lines lines, ActionHead head, float[] drawn) {
        int components = head.components();
        if (head instanceof CategoricalHead choices) {
            int options = head.outputs() / components;
            return lines.add(
                    head.outputs(),
                    (output, row) ->
                            choices.outputOf(output / options, drawn[row * components + output / options]) == output
                                    ? 1
                                    : 0);
        }
        return lines.add(components, (component, row) -> drawn[row * components + component]);
    }

    /** The log-probability of a row's action, under the distribution at position {@code at}. */
    static double logProbability(ActionHead head, Rollout rollout, float[] distributions, int at, int row) {
        double sum = 0;
        for (int component = 0; component < head.components(); component++) {
            sum += head.logProbability(
                    distributions,
                    at * head.outputs(),
                    component,
                    rollout.actions()[row * head.components() + component]);
        }
        return sum;
    }

    @Override
    public NDArray of(NDArray logits) {
        Terms terms =
                head instanceof GaussianHead gaussian ? terms(gaussian, logits) : terms((CategoricalHead) head, logits);
        NDArray ratio = terms.logProbability
                .sum(OUTPUT_AXIS, true)
                .sub(logBefore)
                .minimum(maxLogRatio)
                .exp();
        return PpoLoss.clipped(ratio, positive, negative, highest, lowest).sum().add(terms.regulariser.sum());
    }

    private Terms terms(CategoricalHead choices, NDArray logits) {
        NDArray logs = choices.logDistribution(logits);
        NDArray fixed = logs.stopGradient();
        NDArray weighted = fixed.mul(entropyWeights);
        if (magnet != null) {
            weighted = weighted.add(fixed.sub(choices.logDistribution(magnet)).mul(magnetWeights));
        }
        return new Terms(logs.mul(actions), choices.distribution(logits).mul(weighted));
    }

    private Terms terms(GaussianHead gaussian, NDArray logits) {
        NDList own = gaussian.meanAndDeviation(logits);
        NDArray logDeviation = own.get(1).log();
        NDArray regulariser = logDeviation.mul(entropyWeights).neg();
        if (magnet != null) {
            NDList other = gaussian.meanAndDeviation(magnet);
            NDArray spread = own.get(0)
                    .sub(other.get(0))
                    .square()
                    .add(own.get(1).square())
                    .div(other.get(1).square());
            regulariser = regulariser.add(spread.mul(half).sub(logDeviation).mul(magnetWeights));
        }
        return new Terms(
                actions.sub(own.get(0))
                        .div(own.get(1))
                        .square()
                        .mul(half)
                        .add(logDeviation)
                        .neg(),
                regulariser);
    }
}
