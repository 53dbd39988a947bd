package dev.gamescape.rl.ppo;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How PPO's updates went, as means over the learner's decisions.
 *
 * @param entropy of the policy after an update, in nats
 * @param kl from the policy that played to the updated one
 * @param clipShare the share of actions whose probability moved by more than the clip
 * @param explainedVariance the share of the payoffs' variance that the value head predicted
 */
public record PpoDiagnostics(double entropy, double kl, double clipShare, double explainedVariance)
        implements Serializable {
    /** Keeps the logarithm finite where a float32 probability has rounded to zero. */
    private static final double TINY = 1e-30;

    /** Compares the policy that played a batch with {@code updated}, its probabilities on the batch's rows now. */
    public static PpoDiagnostics of(TrainingBatch batch, float[] updated, double clip) {
        int actions = batch.observations().actions();
        double entropy = 0;
        double kl = 0;
        double clipShare = 0;
        for (int move = 0; move < updated.length; move++) {
            double share = batch.shares()[move / actions];
            double before = batch.probabilities()[move] + TINY;
            double after = updated[move] + TINY;
            entropy -= share * updated[move] * StrictMath.log(after);
            kl += share * before * StrictMath.log(before / after);
            clipShare += Math.abs(after / before - 1) > clip ? share * before : 0;
        }
        return new PpoDiagnostics(entropy, Math.max(0, kl), clipShare, batch.explainedVariance());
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
