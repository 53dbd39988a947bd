package dev.gamescape.rl.ppo;

import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.PolicyOutputs;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How a PPO update went, as means over the learner's decisions. The names here are part of a run's format.
 *
 * @param policyLoss minus the clipped objective after the update, in standard deviations of the advantages
 * @param valueLoss the value head's squared error after it, in units of the returns' variance
 * @param entropy of the policy after the update, in nats
 * @param kl from the policy that played to the updated one, as the mean of r − 1 − log r over the actions taken
 * @param clipShare the share of actions whose probability moved by more than the clip
 * @param explainedVariance the share of the returns' variance that the value head predicted
 */
public record PpoDiagnostics(
        double policyLoss, double valueLoss, double entropy, double kl, double clipShare, double explainedVariance)
        implements Serializable {
    /** Compares some samples with the network's outputs on their rows now. */
    static PpoDiagnostics of(
            ActionHead head, Samples samples, PolicyOutputs updated, double clip, double explainedVariance) {
        double steps = 0;
        double squaredError = 0;
        double entropy = 0;
        for (int row = 0; row < samples.rowShares().length; row++) {
            double share = samples.rowShares()[row];
            double error = updated.values()[row] - samples.returns()[row];
            steps += share;
            squaredError += share * error * error;
            entropy += share * head.entropy(updated.distributions(), row * head.outputs());
        }
        double surrogate = 0;
        double kl = 0;
        double clipped = 0;
        for (int at = 0; at < samples.rowOf().length; at++) {
            double now = head.logProbability(
                    updated.distributions(),
                    samples.rowOf()[at] * head.outputs(),
                    samples.actions(),
                    at * head.components());
            double logRatio = Math.min(PpoLoss.MAX_LOG_RATIO, now - samples.logProbabilities()[at]);
            double ratio = Math.exp(logRatio);
            double advantage = samples.advantages()[at];
            surrogate += Math.min(ratio * advantage, Math.max(1 - clip, Math.min(1 + clip, ratio)) * advantage);
            kl += samples.shares()[at] * (ratio - 1 - logRatio);
            clipped += Math.abs(ratio - 1) > clip ? samples.shares()[at] : 0;
        }
        return new PpoDiagnostics(
                -surrogate / steps,
                squaredError / steps,
                entropy / steps,
                Math.max(0, kl / steps),
                clipped / steps,
                explainedVariance);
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
