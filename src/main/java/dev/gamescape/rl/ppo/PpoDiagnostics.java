package dev.gamescape.rl.ppo;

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
    /** Compares the policy that played some slices of a batch with its distributions on them now. */
    static PpoDiagnostics of(
            TrainingBatch batch,
            List<TrainingBatch.Slice> slices,
            Function<TrainingBatch.Slice, float[]> updated,
            double clip) {
        Rollout rollout = batch.rollout();
        ActionHead head = rollout.architecture().head();
        int width = head.outputs();
        double total = 0;
        double entropy = 0;
        double kl = 0;
        double clipShare = 0;
        int rows = slices.stream().mapToInt(slice -> slice.rows().length).sum();
        for (TrainingBatch.Slice slice : slices) {
            float[] distributions = updated.apply(slice);
            for (int at = 0; at < slice.rows().length; at += TrainingBatch.measuringStride(rows)) {
                int row = slice.rows()[at];
                double share = batch.targets().shares()[row];
                float[] before = Arrays.copyOfRange(rollout.outputs().distributions(), row * width, (row + 1) * width);
                float[] after = Arrays.copyOfRange(distributions, at * width, (at + 1) * width);
                total += share;
                entropy += share * head.entropy(after, 0);
                kl += share * head.kl(before, after, 0);
                if (rollout.architecture().isDiscrete()) {
                    clipShare += share * clippedMass(before, after, clip);
                } else {
                    double logRatio = SampledLoss.logProbability(head, rollout, after, 0, row)
                            - SampledLoss.logProbability(head, rollout, before, 0, row);
                    clipShare += Math.abs(StrictMath.expm1(logRatio)) > clip ? share : 0;
                }
            }
        }
        return new PpoDiagnostics(
                entropy / total, Math.max(0, kl / total), clipShare / total, batch.explainedVariance());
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
