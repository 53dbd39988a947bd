package dev.gamescape.run.family;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Match;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.policy.JavaBots;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchedEvaluatorTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 6, 12, 100})
    void matchesThatShareABatchKeepTheirOwnResults(int maxEpisodes) {
        List<Policy> throwers = List.of(new JavaBots.Zero(), new JavaBots.One(), new JavaBots.Two());
        List<Match<Policy>> table = throwers.stream()
                .flatMap(row -> throwers.stream().map(column -> new Match<>(List.of(row, column), 1)))
                .toList();
        try (Workers workers = new Workers(2)) {
            BatchedSimulator simulator = new BatchedSimulator(
                    Games.open("rrps(throws=7)").episodes(workers).orElseThrow(), Backend.cpu(), workers);

            List<PayoffEstimate> entries = new BatchedEvaluator(simulator, 3, maxEpisodes).playAll(table, workers);

            assertThat(entries)
                    .extracting(entry -> entry.mean()[0])
                    .containsExactly(0.0, -7.0, 7.0, 7.0, 0.0, -7.0, -7.0, 7.0, 0.0);
            assertThat(entries).extracting(PayoffEstimate::count).containsOnly(3);
            assertThat(entries).extracting(PayoffEstimate::steps).containsOnly(3L * 7 * 2);
        }
    }
}
