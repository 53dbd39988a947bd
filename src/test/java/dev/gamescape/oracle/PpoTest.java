package dev.gamescape.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import dev.gamescape.base.Workers;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.Tensors;
import dev.gamescape.policy.Decisions;
import dev.gamescape.policy.Network;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.simulation.Rollout;
import dev.gamescape.simulation.Simulator;
import dev.gamescape.solver.Grid;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.testing.Table;
import dev.gamescape.tree.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        Request<NeuralPolicy> request = new Request<>(
                player,
                1,
                seats.stream().map(Mixture::policies).toList(),
                new PayoffTable(
                        new Grid(
                                seats.get(0).policies().size(),
                                seats.get(1).policies().size()),
                        (any, profile) -> 0),
                Profile.of(seats.get(0).weights(), seats.get(1).weights()),
                null,
                Bonus.NONE,
                5);
        try (Workers workers = new Workers(2)) {
            Simulator playing = table.simulator(simulator, workers);
            Response<NeuralPolicy> response =
                    new PpoOracle(table.architecture(), any -> -1, SETTINGS, playing, Backend.cpu()).respond(request);
            seats.set(player, Mixture.of(response.policy()));
            assertThat(table.judge(seats).gains()[player]).isLessThan(0.02);
            assertThat(response.episodes()).isEqualTo(150 * 512);
            assertThat(response.diagnostics().entropy()).isBetween(1e-3, Math.log(2));
            assertThat(response.diagnostics().explainedVariance()).isBetween(0.2, 1.0);
        }
    }

    @Test
    void theSummedLossIsTheClippedLossOfTheStepsOneByOne() {
        Table table = Table.of("leduc");
        Lineup lineup = Lineup.draw(new double[] {1, -0.5}, 0.2, 300, 1);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Network played = new Network(tensors, table.policy(1));
            Network moved = new Network(tensors, table.policy(1).softened(0.4));
            Rollout rollout = table.simulator("tree", workers)
                    .seat(0, List.of(table.policy(2), table.policy(3)), tensors)
                    .play(played, lineup.opponentOf(), 4);
            PpoLoss loss =
                    new PpoLoss(tensors, Advantages.estimate(rollout, lineup, new PayoffScale(0, 1), 1), 0.1, 0, 0);
            loss.of(played);

            float[] after = moved.decide(rollout.observations()).probabilities();
            double surrogate = 0;
            double squares = 0;
            double steps = 0;
            for (int episode = 0; episode < 300; episode++) {
                double importance = lineup.importanceOf(episode);
                for (int move : rollout.moves()[episode]) {
                    double advantage =
                            rollout.payoffs()[episode] - rollout.decisions().values()[move / 3];
                    double ratio = after[move] / rollout.decisions().probabilities()[move];
                    double clipped = Math.max(0.9, Math.min(1.1, ratio));
                    surrogate += Math.min(ratio * importance * advantage, clipped * importance * advantage);
                    squares += Math.abs(importance) * advantage * advantage;
                    steps += Math.abs(importance);
                }
            }
            assertThat((double) tensors.read(loss.of(moved))[0])
                    .isCloseTo(-surrogate / steps / Math.sqrt(squares / steps), within(1e-5));
        }
    }

    @Test
    void advantagesBlendThePayoffWithLaterValues() {
        Observations rows = new Observations(1, 1);
        rows.add(new float[] {0}, new boolean[] {true});
        rows.add(new float[] {1}, new boolean[] {true});
        Rollout rollout = new Rollout(
                rows, new Decisions(new float[] {1, 1}, new float[] {1, 2}), new int[][] {{0, 1}}, new double[] {6});
        Batch batch = Advantages.estimate(rollout, Lineup.draw(new double[] {1}, 0, 1, 0), new PayoffScale(0, 1), 0.25);
        assertThat(batch.targets()).containsExactly(0.25f * 6 + 0.75f * 2, 6);
        assertThat(batch.gains()[1] / batch.gains()[0]).isEqualTo((6f - 2) / (3 - 1));
    }

    @Test
    void opponentsGetTheirShareOfABatchAndTheirWeightBack() {
        Lineup lineup = Lineup.draw(new double[] {0.6, 0, -0.2, 0.2}, 0.2, 1000, 77);
        long[] counts = new long[4];
        Arrays.stream(lineup.opponentOf()).forEach(opponent -> counts[opponent]++);
        assertThat(counts).containsExactly(530, 50, 210, 210);
        assertThat(lineup.importance())
                .containsExactly(new double[] {0.6 / 0.53, 0, -0.2 / 0.21, 0.2 / 0.21}, within(1e-12));
    }

    @Test
    void diagnosticsFollowTheirDefinitions() {
        Observations rows = new Observations(1, 3);
        rows.add(new float[] {1}, new boolean[] {true, true, false});
        Batch batch = new Batch(rows, new float[] {0.25f, 0.75f, 0}, null, null, new float[] {1}, null, 0.4);
        Diagnostics diagnostics = Diagnostics.of(batch, new float[] {0.5f, 0.5f, 0}, 0.5);
        assertThat(diagnostics.entropy()).isCloseTo(Math.log(2), within(1e-9));
        assertThat(diagnostics.kl()).isCloseTo(0.25 * Math.log(0.5) + 0.75 * Math.log(1.5), within(1e-9));
        assertThat(diagnostics.clipShare()).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void adamsFirstStepMovesEachParameterByTheLearningRate() {
        try (Tensors tensors = Backend.cpu().open()) {
            NDArray parameters = tensors.upload(new float[] {3, -40}, 2);
            parameters.setRequiresGradient(true);
            Adam adam = new Adam(parameters);
            tensors.backward(parameters.square().sum());
            adam.step(0.5);
            assertThat(tensors.read(parameters)).containsExactly(new float[] {2.5f, -39.5f}, within(1e-4f));
            assertThat(tensors.read(parameters.getGradient())).containsOnly(0);
        }
    }
}
