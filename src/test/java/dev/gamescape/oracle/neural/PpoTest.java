package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.testing.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpoTest {
    private static final ResponseSettings SETTINGS = new ResponseSettings(
            new ResponseSettings.Sampling(150, 512, 0, 1, false),
            new Schedule(false, 0.03, 0.2, 1, 1),
            0.3,
            new PpoSettings(
                    new PpoSettings.Discount(1, 0.5),
                    new PpoSettings.Objective(0.2, 0.2, 0),
                    new PpoSettings.Optimisation(2, 1, 0)));

    @ParameterizedTest
    @CsvSource({"tree, 0, 1", "batched, 1, 1", "tree, 0, 1e4"})
    void aResponseComesNearTheBestResponseHoweverSharpItsParent(String simulator, int player, double sharpness) {
        Table table = Table.of("kuhn");
        Mixture<Policy> opponents =
                new Mixture<>(List.of(table.policy(1), table.policy(2), table.policy(3)), new double[] {0.3, 0, 0.7});
        List<Mixture<Policy>> seats = new ArrayList<>(List.of(opponents, opponents));
        seats.set(player, Mixture.of(table.policy(4).softened(sharpness)));
        OracleRequest<Policy> request = new OracleRequest<>(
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
            Response<Policy> response = new PpoOracle(
                            (any, seed) -> table.policy(seed), SETTINGS, seat -> seat, playing, Backend.cpu(), workers)
                    .respond(request);
            seats.set(player, Mixture.of(response.policy()));
            assertThat(table.exploitability(seats).gains()[player]).isLessThan(0.02);
            assertThat(response.episodes()).isEqualTo(150 * 512);
            assertThat(response.diagnostics().entropy()).isBetween(1e-3, Math.log(2));
            assertThat(response.diagnostics().explainedVariance()).isBetween(0.2, 1.0);
        }
    }

    @Test
    void opponentsGetTheirShareOfABatch() {
        OpponentAssignment assignment = OpponentAssignment.draw(new double[] {0.6, 0, -0.2, 0.2}, 0.2, 1000, 77);
        long[] counts = new long[4];
        Arrays.stream(assignment.opponentOf()).forEach(opponent -> counts[opponent]++);
        assertThat(counts).containsExactly(530, 50, 210, 210);
        assertThat(assignment.chances()).containsExactly(new double[] {0.53, 0.05, 0.21, 0.21}, within(1e-12));
    }
}
