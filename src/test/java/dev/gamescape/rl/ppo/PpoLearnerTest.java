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
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Trajectory;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpoLearnerTest {
    private static final PpoSettings.Discount MONTE_CARLO = new PpoSettings.Discount(1, 1);

    @Test
    void theGradientIsThatOfTheClippedLossOfTheStepsOneByOne() {
        Table table = Table.of("leduc");
        double[] importance = Vectors.of(300, episode -> episode % 3 == 0 ? -0.5 : 1.2);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Rollout rollout = Played.of(
                            table.simulator("tree", workers),
                            tensors,
                            0,
                            new Network(tensors, table.policy(1)),
                            List.of(table.policy(2)),
                            new int[300],
                            4)
                    .rollout();
            TrainingBatch batch = Advantages.estimate(rollout, importance, new ReturnScale(0, 1), MONTE_CARLO);
            PpoLoss loss = new PpoLoss(
                    tensors, batch, batch.slice(batch.units()), new PpoSettings.Objective(0.1, 0, 0), 0.3, null);
            NeuralPolicy moved = table.policy(1).softened(0.8);
            float[] gradient = tensors.read(new Network(tensors, moved).gradient(loss.inputs(), loss::of));

            for (int parameter = gradient.length - 40; parameter < gradient.length; parameter++) {
                double[] around = new double[2];
                for (int side = 0; side < 2; side++) {
                    float[] changed = moved.parameters();
                    changed[parameter] += (2 * side - 1) * 1e-3f;
                    Network network = new Network(tensors, new NeuralPolicy(table.architecture(), changed));
                    around[side] = textbookLoss(
                            rollout,
                            importance,
                            network.act(rollout.observations()).probabilities());
                }
                assertThat((double) gradient[parameter]).isCloseTo((around[1] - around[0]) / 2e-3, within(5e-4));
            }
        }
    }

    private static double textbookLoss(Rollout rollout, double[] importance, float[] after) {
        double surrogate = 0;
        double entropy = 0;
        double squares = 0;
        double steps = 0;
        for (int episode = 0; episode < importance.length; episode++) {
            double weight = importance[episode];
            for (int move : rollout.trajectories().get(episode).moves()) {
                double advantage = rollout.trajectories().get(episode).lastReward()
                        - rollout.outputs().values()[move / 3];
                double ratio = after[move] / rollout.outputs().probabilities()[move];
                double clipped = Math.max(0.9, Math.min(1.1, ratio));
                surrogate += Math.min(ratio * weight * advantage, clipped * weight * advantage);
                entropy -= Math.abs(weight)
                        * IntStream.range(0, 3)
                                .mapToDouble(action -> after[move / 3 * 3 + action])
                                .map(p -> p > 0 ? p * Math.log(p) : 0)
                                .sum();
                squares += Math.abs(weight) * advantage * advantage;
                steps += Math.abs(weight);
            }
        }
        return -surrogate / steps / Math.sqrt(squares / steps) - 0.3 * entropy / steps;
    }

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
                        new BatchLimits(1, plan[0], 1 << 26, 1, 1 << 26, 0, 1),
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

    /** Two steps in states of value 1 and 2, with one action each. */
    private static TrainingBatch twoSteps(
            double[] rewards, double lastReward, float nextValue, ReturnScale scale, double gamma) {
        Observations rows = new Observations(1, 1);
        rows.add(new float[] {0}, new boolean[] {true});
        rows.add(new float[] {1}, new boolean[] {true});
        float[] values = {(float) scale.standardise(1), (float) scale.standardise(2)};
        Rollout rollout = new Rollout(
                new Architecture(1, List.of(1), 1),
                rows,
                new PolicyOutputs(new float[] {1, 1}, values),
                new float[0],
                List.of(new Trajectory(
                        0, new int[] {0, 1}, rewards, lastReward, (float) scale.standardise(nextValue), new float[0])));
        return Advantages.estimate(rollout, new double[] {1}, scale, new PpoSettings.Discount(gamma, 0.25));
    }

    @Test
    void advantagesBlendThePayoffWithLaterValues() {
        TrainingBatch.Targets targets =
                twoSteps(new double[0], 6, Float.NaN, new ReturnScale(0, 1), 1).targets();

        assertThat(targets.returns()).containsExactly(0.25f * 6 + 0.75f * 2, 6);
        AdvantageSums sums = targets.advantages();
        assertThat(sums.positive(sums.entry(1, 0)) / sums.positive(sums.entry(0, 0)))
                .isEqualTo((6f - 2) / (3 - 1));
    }

    @ParameterizedTest
    @CsvSource({"NaN, 6, 4.5", "8, 10, 5"})
    void onlyTerminationEndsTheReturnWhateverTheValuesUnits(float nextValue, double last, double first) {
        // The last return is 6, or 6 + 0.5 · 8. The first is 3 + 0.5 · (0.25 · last + 0.75 · 2).
        ReturnScale scale = new ReturnScale(7, 4);
        float[] returns =
                twoSteps(new double[] {3}, 6, nextValue, scale, 0.5).targets().returns();

        assertThat(new double[] {scale.restore(returns[0]), scale.restore(returns[1])})
                .containsExactly(first, last);
    }

    @Test
    void diagnosticsFollowTheirDefinitions() {
        Observations rows = new Observations(1, 3);
        rows.add(new float[] {1}, new boolean[] {true, true, false});
        Rollout rollout = new Rollout(
                new Architecture(1, List.of(1), 3),
                rows,
                new PolicyOutputs(new float[] {0.25f, 0.75f, 0}, new float[1]),
                new float[0],
                List.of());
        AdvantageSums advantages = new AdvantageSums(1, 2);
        advantages.add(0, 0, 2);
        advantages.add(0, 1, -3);
        TrainingBatch batch = new TrainingBatch(
                rollout, new int[1], new TrainingBatch.Targets(advantages, new float[] {1}, new float[] {0.5f}), 0.4);

        PpoDiagnostics diagnostics = PpoDiagnostics.of(
                batch, new int[1], new PolicyOutputs(new float[] {0.5f, 0.5f, 0}, new float[] {2}), 0.5);

        // The ratios are 2, which is clipped to 1.5, and 2/3.
        assertThat(diagnostics.policyLoss()).isCloseTo(-(1.5 * 2 - 2.0 / 3 * 3), within(1e-6));
        assertThat(diagnostics.valueLoss()).isCloseTo(1.5 * 1.5, within(1e-9));

        assertThat(diagnostics.entropy()).isCloseTo(Math.log(2), within(1e-7));
        assertThat(diagnostics.kl()).isCloseTo(0.25 * Math.log(0.5) + 0.75 * Math.log(1.5), within(1e-7));
        assertThat(diagnostics.clipShare()).isCloseTo(0.25, within(1e-9));
    }
}
