package dev.gamescape.rl.ppo;

import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.rl.rollout.Rollout;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * How a PPO update went, as means over the learner's decisions. The names here are part of a run's format.
 *
 * @param policyLoss minus the clipped objective after the update, in standard deviations of the advantages
 * @param valueLoss the value head's squared error after it, in units of the returns' variance
 * @param entropy of the policy after the update, in nats
 * @param kl from the policy that played to the updated one
 * @param clipShare the share of actions whose probability moved by more than the clip
 * @param explainedVariance the share of the returns' variance that the value head predicted
 */
public record PpoDiagnostics(
        double policyLoss, double valueLoss, double entropy, double kl, double clipShare, double explainedVariance)
        implements Serializable {
    /** Compares the policy that played some rows of a batch with the network's outputs on them now. */
    static PpoDiagnostics of(TrainingBatch batch, int[] rows, PolicyOutputs updated, double clip) {
        Rollout rollout = batch.rollout();
        ActionHead head = rollout.architecture().head();
        int width = head.outputs();
        double steps = 0;
        double objective = 0;
        double squaredError = 0;
        double entropy = 0;
        double kl = 0;
        double clipped = 0;
        for (int at = 0; at < rows.length; at++) {
            int row = rows[at];
            double share = batch.targets().shares()[row];
            double error = updated.values()[at] - batch.targets().returns()[row];
            float[] before = Arrays.copyOfRange(rollout.outputs().distributions(), row * width, (row + 1) * width);
            float[] after = Arrays.copyOfRange(updated.distributions(), at * width, (at + 1) * width);
            IntToDoubleFunction ratio = ratios(rollout, row, before, after);
            steps += share;
            objective += objective(batch.targets().advantages(), row, ratio, clip);
            squaredError += share * error * error;
            entropy += share * head.entropy(after, 0);
            kl += share * head.kl(before, after, 0);
            clipped += share
                    * (rollout.architecture().isDiscrete()
                            ? clippedMass(before, after, clip)
                            : Math.abs(ratio.applyAsDouble(0) - 1) > clip ? 1 : 0);
        }
        return new PpoDiagnostics(
                -objective / steps,
                squaredError / steps,
                entropy / steps,
                Math.max(0, kl / steps),
                clipped / steps,
                batch.explainedVariance());
    }

    /** The probability ratio of each move of a row. Without one discrete choice, a row has a single move. */
    private static IntToDoubleFunction ratios(Rollout rollout, int row, float[] before, float[] after) {
        if (rollout.architecture().isDiscrete()) {
            return action -> after[action] / Math.max(DiscreteLoss.MIN_PROBABILITY, before[action]);
        }
        ActionHead head = rollout.architecture().head();
        double ratio = StrictMath.exp(Math.min(
                SampledLoss.MAX_LOG_RATIO,
                SampledLoss.logProbability(head, rollout, after, 0, row)
                        - SampledLoss.logProbability(head, rollout, before, 0, row)));
        return only -> ratio;
    }

    private static double objective(AdvantageSums advantages, int row, IntToDoubleFunction ratios, double clip) {
        double sum = 0;
        for (int entry = advantages.first(row); entry != AdvantageSums.NONE; entry = advantages.next(entry)) {
            double ratio = ratios.applyAsDouble(advantages.action(entry));
            sum += Math.min(ratio, 1 + clip) * advantages.positive(entry)
                    + Math.max(ratio, 1 - clip) * advantages.negative(entry);
        }
        return sum;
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
                mean(all, PpoDiagnostics::policyLoss),
                mean(all, PpoDiagnostics::valueLoss),
                mean(all, PpoDiagnostics::entropy),
                mean(all, PpoDiagnostics::kl),
                mean(all, PpoDiagnostics::clipShare),
                mean(all, PpoDiagnostics::explainedVariance));
    }

    private static double mean(List<PpoDiagnostics> all, ToDoubleFunction<PpoDiagnostics> measure) {
        return all.stream().mapToDouble(measure).average().orElseThrow();
    }
}
