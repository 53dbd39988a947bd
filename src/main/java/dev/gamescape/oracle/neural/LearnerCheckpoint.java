package dev.gamescape.oracle.neural;

import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.psro.Oracle;
import dev.gamescape.rl.ppo.JointCritic;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A response in the middle of its training, with all that the rest of it depends on. The names here are part of a run's
 * format.
 *
 * @param update the next one to make
 * @param actor the lagging weights that play the next batch, where collecting overlaps learning; else empty
 * @param row null where the diversity term keeps nothing
 * @param scale null before the first update
 * @param partners those of the later players' learners, where all train together
 * @param averaged null where the weights are not averaged
 * @param jointCritic null without one
 */
public record LearnerCheckpoint(
        int update,
        long steps,
        float[] parameters,
        float[] actor,
        Adam.Moments moments,
        @Nullable Row row,
        @Nullable ReturnScale scale,
        List<PpoDiagnostics> diagnostics,
        List<LearnerCheckpoint> partners,
        @Nullable Sum averaged,
        JointCritic.@Nullable State jointCritic)
        implements Oracle.Checkpoint {

    /** The sum of the parameters after so many updates. */
    public record Sum(int count, float[] parameters) implements Serializable {}

    /** The objective's state. The last two numbers are its {@code GradientWeights} so far. */
    public record Row(
            int batches,
            double[] weights,
            double[] totals,
            double[] evidence,
            List<Trace> traces,
            double ofPayoff,
            double ofDiversity)
            implements Serializable {}

    /** The episodes of the objective's period that left one trace. */
    public record Trace(
            int number, double[] likelihoods, double chance, double importance, int episodes, double payoffs)
            implements Serializable {}
}
