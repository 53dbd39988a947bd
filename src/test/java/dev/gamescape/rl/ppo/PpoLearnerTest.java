package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpoLearnerTest {
    private static final PpoSettings.Discount MONTE_CARLO = new PpoSettings.Discount(1, 1);

    @Test
    void anUpdateInPartsOnManyThreadsIsTheUpdateInOne() {
        Table table = Table.of("leduc");
        List<float[]> results = new ArrayList<>();
        for (int[] plan : new int[][] {{1, 1}, {7, 1}, {7, 3}}) {
            try (Workers workers = new Workers(plan[1]);
                    Tensors tensors = Backend.cpu().open()) {
                PpoLearner learner = new PpoLearner(
                        tensors,
                        table.policy(1),
                        new PpoSettings(
                                MONTE_CARLO,
                                new PpoSettings.Objective(0.2, 0.2, 0),
                                new PpoSettings.Optimisation(2, 2, 0.1)),
                        new BatchLimits(1, plan[0], 1 << 26, 1, 1 << 26, 0, 1, false),
                        workers);
                Rollout rollout = Played.of(
                                table.simulator("tree", workers),
                                tensors,
                                0,
                                learner.network(),
                                List.of(table.policy(2)),
                                new int[500],
                                4)
                        .rollout();
                learner.learn(rollout, Vectors.of(500, any -> 1), new Coefficients(0.01, 0.1), 3, false);
                results.add(learner.policy().parameters());
            }
        }

        assertThat(results.get(0)).isNotEqualTo(table.policy(1).parameters());
        assertThat(results.get(1))
                .containsExactly(results.get(0), within(1e-4f))
                .isEqualTo(results.get(2));
    }

    @Test
    void adamsFirstStepMovesEachParameterByTheLearningRate() {
        try (Tensors tensors = Backend.cpu().open()) {
            NDArray parameters = tensors.upload(new float[] {3, -40}, 2);

            Adam adam = new Adam(parameters);
            adam.step(tensors.gradient(point -> point.square().sum(), parameters), 0.5);
            assertThat(tensors.read(parameters)).containsExactly(new float[] {2.5f, -39.5f}, within(1e-4f));
        }
    }

    /** Two steps in states of value 1 and 2. Unless {@code lastValue} is NaN, the episode is cut short after them. */
    private static Advantages twoSteps(double[] rewards, float lastValue, ReturnScale scale, double gamma) {
        Observations rows = new Observations(1, 1);
        rows.add(new float[] {0}, new boolean[] {true});
        Rollout rollout = new Rollout(rows, 1);
        for (double value : new double[] {1, 2, Float.isNaN(lastValue) ? 0 : lastValue}) {
            rollout.add(0, 0, new float[1], 0, 0, (float) scale.standardise(value));
        }
        rollout.close(0, rewards[0], 1);
        rollout.close(1, rewards[1], Float.isNaN(lastValue) ? Rollout.TERMINAL : 2);
        return Advantages.estimate(
                new TrainingBatch(new Architecture(1, List.of(1), 1), rollout, new double[] {1}),
                scale,
                new PpoSettings.Discount(gamma, 0.25),
                0);
    }

    @Test
    void advantagesBlendThePayoffWithLaterValues() {
        Advantages advantages = twoSteps(new double[] {0, 6}, Float.NaN, new ReturnScale(0, 1), 1);

        assertThat(advantages.returns()).startsWith(0.25f * 6 + 0.75f * 2, 6);
        assertThat(advantages.spread()).isCloseTo(Math.sqrt((2 * 2 + 4 * 4) / 2.0), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"NaN, 6, 4.5", "8, 10, 5"})
    void onlyTerminationEndsTheReturnWhateverTheValuesUnits(float lastValue, double last, double first) {
        // The last return is 6, or 6 + 0.5 · 8. The first is 3 + 0.5 · (0.25 · last + 0.75 · 2).
        ReturnScale scale = new ReturnScale(7, 4);

        float[] returns = twoSteps(new double[] {3, 6}, lastValue, scale, 0.5).returns();

        assertThat(new double[] {scale.restore(returns[0]), scale.restore(returns[1])})
                .containsExactly(first, last);
    }

    @Test
    void diagnosticsFollowTheirDefinitions() {
        // Each action was taken as often as its probability, so the estimate of the KL divergence is exact.
        Samples samples = new Samples(
                new int[2],
                new float[] {0, 1},
                new float[] {(float) Math.log(0.25), (float) Math.log(0.75)},
                new float[] {2, -3},
                new float[] {0.25f, 0.75f},
                new float[] {1},
                new float[] {0.5f});

        PpoDiagnostics diagnostics = PpoDiagnostics.of(
                new Architecture(1, List.of(1), 3).head(),
                samples,
                new PolicyOutputs(new float[] {0.5f, 0.5f, 0}, new float[] {2}),
                0.5,
                0.4);

        // The ratios are 2, which is clipped to 1.5, and 2/3.
        assertThat(diagnostics.policyLoss()).isCloseTo(-(1.5 * 2 - 2.0 / 3 * 3), within(1e-6));
        assertThat(diagnostics.valueLoss()).isCloseTo(1.5 * 1.5, within(1e-9));
        assertThat(diagnostics.entropy()).isCloseTo(Math.log(2), within(1e-7));
        assertThat(diagnostics.kl()).isCloseTo(0.25 * Math.log(0.5) + 0.75 * Math.log(1.5), within(1e-7));
        assertThat(diagnostics.clipShare()).isCloseTo(0.25, within(1e-9));
    }
}
