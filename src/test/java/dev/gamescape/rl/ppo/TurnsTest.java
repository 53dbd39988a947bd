package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.PerfectInformation;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Cli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Games of turns: steps with one legal action, and returns through the other player's values. */
class TurnsTest {
    private static final int MOVES = 6;
    private static final int NONE = -1;
    private static final ReturnScale SCALE = new ReturnScale(1, 2);
    private static final Architecture SHAPE = new Architecture(MOVES, List.of(8), 2);

    @AutoClose
    private final Workers workers = new Workers(1);

    /**
     * Move number t, from 0, pays its maker t + 1 and costs the other as much, and the last pays both 5 more. So the
     * payoffs are 2 and 8. Both see which moves are made. At the {@code forced} one, only action 1 is legal.
     */
    private record Relay(int forced) implements Environment {
        @Override
        public String name() {
            return "relay";
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return SHAPE.observations();
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return SHAPE.actions();
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private int made;

                @Override
                public boolean isActing(int player) {
                    return made < MOVES && made % 2 == player;
                }

                @Override
                public float[] observation(int player) {
                    float[] seen = new float[MOVES];
                    Arrays.fill(seen, 0, made, 1);
                    return seen;
                }

                @Override
                public Optional<boolean[]> legalActions(int player) {
                    return Optional.of(new boolean[] {made != forced, true});
                }

                @Override
                public void step(Actions actions) {
                    assertThat(made != forced || actions.choice(made % 2, 0) == 1)
                            .isTrue();
                    made++;
                }

                @Override
                public double reward(int player) {
                    return (made % 2 == player ? -made : made) + (made == MOVES ? 5 : 0);
                }
            };
        }
    }

    private EpisodeSource relay(int forced) {
        return new EnvironmentSource(new Relay(forced), workers);
    }

    /** The segments of one episode of self-play. */
    private List<Rollout> play(int forced, int segmentSteps) {
        List<Rollout> segments = new ArrayList<>();
        try (Tensors tensors = Backend.cpu().open()) {
            Network both = new Network(tensors, NeuralPolicy.random(SHAPE, 3));
            int[][] policyOf = {{RolloutCollector.LEARNER}, {RolloutCollector.LEARNER}};
            try (RolloutCollector.Batch batch = new BatchedSimulator(relay(forced), Backend.cpu(), workers)
                    .collector(Map.of(0, both, 1, both), List.of(List.of(), List.of()), tensors)
                    .begin(policyOf, 0, segmentSteps)) {
                do {
                    segments.add(batch.nextSegment().get(both));
                } while (!batch.isOver());
                assertThat(batch.steps()).isEqualTo(MOVES);
            }
        }
        return segments;
    }

    private static float[] returns(Rollout rollout, PpoSettings.Discount discount, double entropyWeight) {
        TrainingBatch batch = new TrainingBatch(SHAPE, rollout, new double[] {1});
        return Advantages.estimate(batch, SCALE, discount, entropyWeight).returns();
    }

    private static double[] restored(float[] returns) {
        return Vectors.of(returns.length, step -> SCALE.restore(returns[step]));
    }

    @Test
    void aForcedStepIsNotRecordedButKeepsItsRewardAndItsDiscount() {
        Rollout rollout = play(2, 0).get(0);

        assertThat(IntStream.range(0, rollout.size()).map(step -> (int) IntStream.range(0, MOVES)
                        .mapToDouble(move -> rollout.observations().feature(rollout.row(step), move))
                        .sum()))
                .containsExactly(0, 1, 3, 4, 5);
        assertThat(rollout.observations().rows()).isEqualTo(5);
        assertThat(restored(returns(rollout, new PpoSettings.Discount(0.5, 1), 0))[0])
                .isCloseTo((1 - 2 + 3 - 4) + 0.25 * (5 - 6 + 5), within(1e-5));
    }

    @Test
    void aForcedStepIsNoChoice() {
        assertThat(EpisodeProfile.of(relay(2)).choices()).isEqualTo(5);
        assertThat(EpisodeProfile.of(relay(2)).steps()).isEqualTo(6);
    }

    @Test
    void withWholeTracesAMovesReturnIsAllThatItsPlayerHasYetToEarn() {
        assertThat(restored(returns(play(NONE, 0).get(0), new PpoSettings.Discount(1, 1, true), 0)))
                .containsExactly(new double[] {2, 9, 3, 10, 4, 11}, within(1e-5));
    }

    /** The second segment begins with the two open steps of moves 1 and 2, of which the second player's is earlier. */
    @Test
    void withNoTraceAMoveIsWorthWhatIsLeftBesideTheOthersValueAlsoAcrossSegments() {
        List<Rollout> segments = play(NONE, 3);
        Rollout second = segments.get(1);
        double[] returns = restored(returns(second, new PpoSettings.Discount(0.25, 0, true), 0));

        // No episode has ended in this segment, so the sum counts as 0. Move 1 pays 2, and move 2 pays 3.
        assertThat(returns[0]).isCloseTo(2 - 0.5 * SCALE.restore(second.value(1)), within(1e-5));
        assertThat(returns[1]).isCloseTo(3 - 0.5 * SCALE.restore(second.value(2)), within(1e-5));
    }

    @Test
    void anUnlikelyReplyCountsAsLuck() {
        Rollout rollout = play(NONE, 0).get(0);
        TrainingBatch batch = new TrainingBatch(SHAPE, rollout, new double[] {1});
        PpoSettings.Discount whole = new PpoSettings.Discount(1, 1, true);
        float[] own = Advantages.estimate(batch, SCALE, new PpoSettings.Discount(1, 1), 0)
                .returns();

        assertThat(restored(Negamax.returns(batch, SCALE, whole, 0.5, own))[4])
                .isCloseTo(4 + 0.5 * SCALE.spread() * rollout.logProbability(5), within(1e-5));
    }

    @Test
    void oneNetworkPlaysBothSeatsOnlyWhereEachSeesTheBoardFromTheirOwnSide() {
        assertThat(PerfectInformation.showsMoversView(relay(NONE))).isFalse();
        assertThat(PerfectInformation.showsMoversView(
                        Games.open("connect-four").episodes(workers).orElseThrow()))
                .isTrue();
        assertThat(Cli.ok("settings", "connect-four", "--json")
                        .json()
                        .at("/settings/population.teams/0")
                        .asText())
                .isEqualTo("0+1");
    }

    @Test
    void negamaxIsRefusedForMoreThanTwoPlayers() {
        assertThat(Cli.refusal("settings", "kuhn(players=3)", "--set=oracle.negamax=true"))
                .contains("oracle.negamax", "two players");
    }
}
