package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import dev.gamescape.rl.ppo.Advantages;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import dev.gamescape.rl.ppo.PpoLoss;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.ppo.PpoUpdate;
import dev.gamescape.rl.ppo.ReturnScale;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpoTest {
    private static final PpoSettings SETTINGS = new PpoSettings(150, 512, 2, 0.03, 0.2, 0.5, 0.2, 0.2, 1, 1, 0.3);

    @ParameterizedTest
    @CsvSource({"tree, 0, 1", "batched, 1, 1", "tree, 0, 1e4"})
    void aResponseComesNearTheBestResponseHoweverSharpItsParent(String simulator, int player, double sharpness) {
        Table table = Table.of("kuhn");
        Mixture<NeuralPolicy> opponents =
                new Mixture<>(List.of(table.policy(1), table.policy(2), table.policy(3)), new double[] {0.3, 0, 0.7});
        List<Mixture<NeuralPolicy>> seats = new ArrayList<>(List.of(opponents, opponents));
        seats.set(player, Mixture.of(table.policy(4).softened(sharpness)));
        OracleRequest<NeuralPolicy> request = new OracleRequest<>(
                player,
                1,
                seats.stream().map(Mixture::policies).toList(),
                new PayoffTable(
                        new ProfileIndex(
                                seats.get(0).policies().size(),
                                seats.get(1).policies().size()),
                        (any, profile) -> 0),
                Profile.of(seats.get(0).weights(), seats.get(1).weights()),
                null,
                Bonus.NONE,
                5);
        try (Workers workers = new Workers(2)) {
            Simulator playing = table.simulator(simulator, workers);
            Response<NeuralPolicy> response = new PpoOracle(
                            table.architecture(), any -> -1, SETTINGS, playing, Backend.cpu(), workers)
                    .respond(request);
            seats.set(player, Mixture.of(response.policy()));
            assertThat(table.exploitability(seats).gains()[player]).isLessThan(0.02);
            assertThat(response.episodes()).isEqualTo(150 * 512);
            assertThat(response.diagnostics().entropy()).isBetween(1e-3, Math.log(2));
            assertThat(response.diagnostics().explainedVariance()).isBetween(0.2, 1.0);
        }
    }

    @Test
    void theGradientIsThatOfTheClippedLossOfTheStepsOneByOne() {
        Table table = Table.of("leduc");
        double[] importance = Vectors.of(300, episode -> episode % 3 == 0 ? -0.5 : 1.2);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Rollout rollout = table.simulator("tree", workers)
                    .seat(0, List.of(table.policy(2)), tensors)
                    .play(new Network(tensors, table.policy(1)), new int[300], 4);
            TrainingBatch batch = Advantages.estimate(rollout, importance, new ReturnScale(0, 1), 1);
            PpoLoss loss = new PpoLoss(tensors, batch, 0, batch.shares().length, new PpoLoss.Weights(0.1, 0.3, 0));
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
                            network.decide(rollout.observations()).probabilities());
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
            for (int move : rollout.moves()[episode]) {
                double advantage =
                        rollout.payoffs()[episode] - rollout.decisions().values()[move / 3];
                double ratio = after[move] / rollout.decisions().probabilities()[move];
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
                Network network = new Network(tensors, table.policy(1));
                Rollout rollout = table.simulator("tree", workers)
                        .seat(0, List.of(table.policy(2)), tensors)
                        .play(network, new int[500], 4);
                TrainingBatch batch = Advantages.estimate(rollout, Vectors.of(500, any -> 1), new ReturnScale(0, 1), 1);
                new PpoUpdate(SETTINGS, new BatchLimits(1, plan[0], 1), workers)
                        .take(tensors, network, new Adam(network.parameters()), batch, 0.1, 0.01);
                results.add(network.freeze().parameters());
            }
        }

        assertThat(results.get(0)).isNotEqualTo(table.policy(1).parameters());
        assertThat(results.get(1))
                .containsExactly(results.get(0), within(1e-4f))
                .isEqualTo(results.get(2));
    }

    @Test
    void advantagesBlendThePayoffWithLaterValues() {
        Observations rows = new Observations(1, 1);
        rows.add(new float[] {0}, new boolean[] {true});
        rows.add(new float[] {1}, new boolean[] {true});
        Rollout rollout = new Rollout(
                rows,
                new PolicyOutputs(new float[] {1, 1}, new float[] {1, 2}),
                new int[][] {{0, 1}},
                new double[] {6},
                null);
        TrainingBatch batch = Advantages.estimate(rollout, new double[] {1}, new ReturnScale(0, 1), 0.25);
        assertThat(batch.targets()).containsExactly(0.25f * 6 + 0.75f * 2, 6);
        assertThat(batch.gains()[1] / batch.gains()[0]).isEqualTo((6f - 2) / (3 - 1));
    }

    @Test
    void opponentsGetTheirShareOfABatch() {
        OpponentAssignment assignment = OpponentAssignment.draw(new double[] {0.6, 0, -0.2, 0.2}, 0.2, 1000, 77);
        long[] counts = new long[4];
        Arrays.stream(assignment.opponentOf()).forEach(opponent -> counts[opponent]++);
        assertThat(counts).containsExactly(530, 50, 210, 210);
        assertThat(assignment.chances()).containsExactly(new double[] {0.53, 0.05, 0.21, 0.21}, within(1e-12));
    }

    @Test
    void diagnosticsFollowTheirDefinitions() {
        Observations rows = new Observations(1, 3);
        rows.add(new float[] {1}, new boolean[] {true, true, false});
        TrainingBatch batch =
                new TrainingBatch(rows, new float[] {0.25f, 0.75f, 0}, null, null, new float[] {1}, null, 0.4);
        PpoDiagnostics diagnostics = PpoDiagnostics.of(batch, new float[] {0.5f, 0.5f, 0}, 0.5);
        assertThat(diagnostics.entropy()).isCloseTo(Math.log(2), within(1e-9));
        assertThat(diagnostics.kl()).isCloseTo(0.25 * Math.log(0.5) + 0.75 * Math.log(1.5), within(1e-9));
        assertThat(diagnostics.clipShare()).isCloseTo(0.25, within(1e-9));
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
}
