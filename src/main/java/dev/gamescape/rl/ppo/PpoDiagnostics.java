package dev.gamescape.rl.ppo;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.rl.rollout.Rollout;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * How PPO's updates went, as means over the learner's decisions. The names here are part of a run's format.
 *
 * @param entropy of the policy after an update, in nats
 * @param kl from the policy that played to the updated one
 * @param clipShare the share of actions whose probability moved by more than the clip
 * @param explainedVariance the share of the returns' variance that the value head predicted
 */
public record PpoDiagnostics(double entropy, double kl, double clipShare, double explainedVariance)
        implements Serializable {
    /** Each measure summed over some rows, which are weighted by their share of the steps. */
    private record Sums(double share, double entropy, double kl, double clipped) {
        Sums plus(Sums other) {
            return new Sums(share + other.share, entropy + other.entropy, kl + other.kl, clipped + other.clipped);
        }
    }

    /** Compares the policy that played some slices of a batch with its distributions on them now. */
    static PpoDiagnostics of(
            TrainingBatch batch,
            List<TrainingBatch.Slice> slices,
            Function<TrainingBatch.Slice, float[]> updated,
            double clip,
            Workers workers) {
        int stride = TrainingBatch.measuringStride(
                slices.stream().mapToInt(slice -> slice.rows().length).sum());
        Sums sums = workers
                .map(slices.size(), index -> {
                    TrainingBatch.Slice slice = slices.get(index);
                    return sums(batch, slice.rows(), stride, updated.apply(slice), clip);
                })
                .stream()
                .reduce(new Sums(0, 0, 0, 0), Sums::plus);
        return new PpoDiagnostics(
                sums.entropy / sums.share,
                Math.max(0, sums.kl / sums.share),
                sums.clipped / sums.share,
                batch.explainedVariance());
    }

    private static Sums sums(TrainingBatch batch, int[] rows, int stride, float[] distributions, double clip) {
        Rollout rollout = batch.rollout();
        ActionHead head = rollout.architecture().head();
        int width = head.outputs();
        Sums sums = new Sums(0, 0, 0, 0);
        for (int at = 0; at < rows.length; at += stride) {
            int row = rows[at];
            double share = batch.targets().shares()[row];
            float[] before = Arrays.copyOfRange(rollout.outputs().distributions(), row * width, (row + 1) * width);
            float[] after = Arrays.copyOfRange(distributions, at * width, (at + 1) * width);
            double clipped;
            if (rollout.architecture().isDiscrete()) {
                clipped = clippedMass(before, after, clip);
            } else {
                double logRatio = SampledLoss.logProbability(head, rollout, after, 0, row)
                        - SampledLoss.logProbability(head, rollout, before, 0, row);
                clipped = Math.abs(StrictMath.expm1(logRatio)) > clip ? 1 : 0;
            }
            sums = sums.plus(new Sums(
                    share, share * head.entropy(after, 0), share * head.kl(before, after, 0), share * clipped));
        }
        return sums;
    }

    private static double clippedMass(float[] before, float[] after, double clip) {
        double mass = 0;
        for (int action = 0; action < before.length; action++) {
            mass += Math.abs(after[action] - before[action]) > clip * before[action] ? before[action] : 0;
        }
        return mass;
    }

    public static PpoDiagnostics mean(List<PpoDiagnostics> all) {
        return new PpoDiagnostics(
                mean(all, PpoDiagnostics::entropy),
                mean(all, PpoDiagnostics::kl),
                mean(all, PpoDiagnostics::clipShare),
                mean(all, PpoDiagnostics::explainedVariance));
    }

    private static double mean(List<PpoDiagnostics> all, ToDoubleFunction<PpoDiagnostics> measure) {
        return all.stream().mapToDouble(measure).average().orElseThrow();
    }
}
