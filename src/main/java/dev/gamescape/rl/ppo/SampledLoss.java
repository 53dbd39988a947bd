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
    static final float MAX_LOG_RATIO = 3;

    private static final int[] OUTPUT_AXIS = {0};

    private final ActionHead head;
    private final RowTensors.Tensor actions;
    private final RowTensors.Tensor oldLogProbability;
    private final RowTensors.Tensor entropyCoefficients;
    private final RowTensors.Tensor klCoefficients;
    private final RowTensors.Tensor maxLogRatio;
    private final RowTensors.Tensor half;
    private final ClippedSurrogate surrogate;
    private final @Nullable NDArray magnet;

    /** Per row, the action's log-probability; and the entropy and KL terms with their weights. */
    private record Terms(NDArray logProbability, NDArray regulariser) {}

    private record Normal(NDArray mean, NDArray deviation) {
        static Normal of(GaussianHead head, NDArray outputs) {
            NDList parts = head.meanAndDeviation(outputs);
            return new Normal(parts.get(0), parts.get(1));
        }
    }

    SampledLoss(Tensors tensors, PpoLoss.Source source, RowTensors perRow) {
        Rollout rollout = source.batch().rollout();
        head = rollout.architecture().head();
        float[] played = rollout.outputs().distributions();
        AdvantageSums sums = source.batch().targets().advantages();
        double clip = source.settings().clip();
        actions = addActions(perRow, head, rollout.actions());
        oldLogProbability = perRow.add((index, row) -> (float) logProbability(head, rollout, played, row, row));
        RowTensors.Tensor positive = perRow.add((index, row) -> sums.positive(sums.first(row)));
        RowTensors.Tensor negative = perRow.add((index, row) -> sums.negative(sums.first(row)));
        RowTensors.Tensor upper = perRow.add((index, row) -> (float) (1 + clip));
        RowTensors.Tensor lower = perRow.add((index, row) -> (float) (1 - clip));
        entropyCoefficients = perRow.add(source.shares(source.entropyWeight()));
        klCoefficients = perRow.add(source.shares(source.settings().magnetWeight()));
        maxLogRatio = perRow.add((index, row) -> MAX_LOG_RATIO);
        half = perRow.add((index, row) -> 0.5f);
        perRow.upload(tensors);
        surrogate = new ClippedSurrogate(positive.get(), negative.get(), upper.get(), lower.get());
        magnet = source.magnet() == null ? null : tensors.keep(source.magnet());
    }

    /** A box's actions as they are, and choices as a 1 at each chosen output. */
    private static RowTensors.Tensor addActions(RowTensors perRow, ActionHead head, float[] drawn) {
        int components = head.components();
        if (head instanceof CategoricalHead choices) {
            int options = head.outputs() / components;
            return perRow.add(
                    head.outputs(),
                    (output, row) ->
                            choices.outputOf(output / options, drawn[row * components + output / options]) == output
                                    ? 1
                                    : 0);
        }
        return perRow.add(components, (component, row) -> drawn[row * components + component]);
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
                .sub(oldLogProbability.get())
                .minimum(maxLogRatio.get())
                .exp();
        return surrogate.loss(ratio).sum().add(terms.regulariser.sum());
    }

    private Terms terms(CategoricalHead choices, NDArray logits) {
        NDArray logs = choices.logDistribution(logits);
        NDArray fixed = logs.stopGradient();
        NDArray weighted = fixed.mul(entropyCoefficients.get());
        if (magnet != null) {
            weighted = weighted.add(fixed.sub(choices.logDistribution(magnet)).mul(klCoefficients.get()));
        }
        return new Terms(logs.mul(actions.get()), choices.distribution(logits).mul(weighted));
    }

    private Terms terms(GaussianHead gaussian, NDArray logits) {
        Normal own = Normal.of(gaussian, logits);
        NDArray logDeviation = own.deviation.log();
        NDArray regulariser = logDeviation.mul(entropyCoefficients.get()).neg();
        if (magnet != null) {
            Normal other = Normal.of(gaussian, magnet);
            NDArray spread = own.mean
                    .sub(other.mean)
                    .square()
                    .add(own.deviation.square())
                    .div(other.deviation.square());
            regulariser =
                    regulariser.add(spread.mul(half.get()).sub(logDeviation).mul(klCoefficients.get()));
        }
        return new Terms(
                actions.get()
                        .sub(own.mean)
                        .div(own.deviation)
                        .square()
                        .mul(half.get())
                        .add(logDeviation)
                        .neg(),
                regulariser);
    }
}
