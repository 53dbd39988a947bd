package dev.gamescape.rl.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    /** More than one range of work, so that several threads take part. */
    private static final int EPISODES = 2500;

    private final Workers one = new Workers(1);
    private final Workers three = new Workers(3);

    @AfterEach
    void stopWorkers() {
        one.close();
        three.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kuhn", "leduc", "blotto", "liars-dice(sides=3)", "goofspiel(cards=4)"})
    void bothSimulatorsPlayTheSameMatch(String game) {
        Table table = Table.of(game);
        assertThat(table.simulator("batched", three).match(List.of(table.policy(1), table.policy(2)), EPISODES, 7))
                .usingRecursiveComparison()
                .isEqualTo(table.simulator("tree", one).match(List.of(table.policy(1), table.policy(2)), EPISODES, 7));
    }

    @ParameterizedTest
    @CsvSource({"kuhn, 0", "leduc, 0", "leduc, 1", "blotto, 1"})
    void bothSimulatorsGiveALearnerTheSameEpisodes(String game, int player) {
        Table table = Table.of(game);
        assertThat(episodes(table, table.simulator("batched", one), player))
                .isEqualTo(episodes(table, table.simulator("tree", three), player));
    }

    @ParameterizedTest
    @CsvSource({"leduc, tree", "leduc, batched", "blotto, tree"})
    void aLongMatchComesNearTheExactValue(String game, String simulator) {
        Table table = Table.of(game);
        PayoffEstimate estimate =
                table.simulator(simulator, three).match(List.of(table.policy(3), table.policy(4)), 50_000, 1);
        assertThat(estimate.count()).isEqualTo(50_000);
        assertThat(estimate.mean())
                .containsExactly(
                        table.exploitability(table.policy(3), table.policy(4)).values(),
                        within(3 * Math.sqrt(estimate.variance()[0] / 50_000)));
    }

    @Test
    void anEpisodeIsPlayedByItsOwnOpponentThroughout() {
        Table table = Table.of("leduc");
        List<NeuralPolicy> opponents = List.of(table.policy(1), table.policy(2));
        try (Tensors tensors = Backend.cpu().open()) {
            RolloutCollector collector = Played.collector(
                    table.simulator("batched", one), tensors, 0, new Network(tensors, table.policy(0)), opponents);
            double[] mixed = Played.of(
                            collector,
                            0,
                            IntStream.range(0, 200).map(i -> i % 2).toArray(),
                            5)
                    .payoffs();
            double[][] alone = {
                Played.of(collector, 0, new int[200], 5).payoffs(),
                Played.of(collector, 0, IntStream.range(0, 200).map(i -> 1).toArray(), 5)
                        .payoffs()
            };
            assertThat(alone[0]).isNotEqualTo(alone[1]);
            assertThat(mixed)
                    .isEqualTo(IntStream.range(0, 200)
                            .mapToDouble(i -> alone[i % 2][i])
                            .toArray());
        }
    }

    @Test
    void episodesAgainstOneOpponentEstimateThePayoffAgainstAnother() {
        Table table = Table.of("leduc");
        List<NeuralPolicy> opponents =
                List.of(table.policy(1).softened(0.3), table.policy(2).softened(0.5));
        try (Tensors tensors = Backend.cpu().open()) {
            Played rollout = Played.of(
                    table.simulator("tree", one),
                    tensors,
                    0,
                    new Network(tensors, table.policy(0)),
                    opponents,
                    new int[400_000],
                    5);
            double estimate = IntStream.range(0, rollout.payoffs().length)
                    .mapToDouble(episode -> {
                        double[] likelihoods = rollout.traces()
                                .likelihoods()
                                .apply(rollout.traces().ofEpisode()[episode]);
                        return rollout.payoffs()[episode] * likelihoods[1] / likelihoods[0];
                    })
                    .average()
                    .orElseThrow();

            assertThat(estimate)
                    .isCloseTo(
                            table.exploitability(table.policy(0), opponents.get(1))
                                    .values()[0],
                            within(0.03))
                    .isNotCloseTo(
                            table.exploitability(table.policy(0), opponents.get(0))
                                    .values()[0],
                            within(0.06));
        }
    }

    @Test
    void anEstimateHasTheSampleMeanAndVariance() {
        PayoffEstimate estimate = PayoffEstimate.of(new double[][] {{1, 2, 6}, {0, 0, 3}}, 0);
        assertThat(estimate.mean()).containsExactly(3, 1);
        assertThat(estimate.variance()).containsExactly(7, 3);
    }

    /** Each episode as text: what the learner saw and did, and what it won. */
    private static List<String> episodes(Table table, Simulator simulator, int player) {
        List<NeuralPolicy> opponents =
                LongStream.range(1, 5).mapToObj(table::policy).toList();
        int[] opponentOf = new Random(0).ints(EPISODES, 0, opponents.size()).toArray();
        try (Tensors tensors = Backend.cpu().open()) {
            Played rollout = Played.of(
                    simulator, tensors, player, new Network(tensors, table.policy(0)), opponents, opponentOf, 9);
            Rollout steps = rollout.rollout();
            return IntStream.range(0, EPISODES)
                    .mapToObj(episode -> Arrays.stream(rollout.steps(episode))
                                    .mapToObj(step ->
                                            Arrays.toString(steps.observations().observation(steps.row(step)))
                                                    + steps.action(step, 0) + " paid " + steps.reward(step))
                                    .toList()
                            + " won " + rollout.payoffs()[episode])
                    .toList();
        }
    }
}
