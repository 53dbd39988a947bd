package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.env.batch.SimultaneousMoves;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Policy;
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
import dev.gamescape.testing.Networks;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointCriticTest {
    private static final int EPISODES = 128;
    private static final ActionSpace COIN_AND_THROW = ActionSpace.multiDiscrete(2, 3);
    private static final Architecture SHAPE =
            new Architecture(ObservationSpace.floats(3), List.of(), List.of(16), false, false, COIN_AND_THROW);
    private static final Architecture CRITIC = JointCritic.architecture(SHAPE, SHAPE);
    private static final PpoSettings.Optimisation STEPS = new PpoSettings.Optimisation(4, 1, 0);

    /** The outputs of the two coins and of the three throws. The coin has a spare third. */
    private static final int HEADS = 0;

    private static final int TAILS = 1;
    private static final int ROCK = 3;
    private static final int PAPER = 4;
    private static final int SCISSORS = 5;

    @AutoClose
    private final Workers workers = new Workers(1);

    /**
     * Equal coins in the first round make the stake 3, and others 1. The second round pays the first player the stake
     * times 0, 1 or 2 for a loss, a tie or a win at rock-paper-scissors. With {@code hides}, only they see the stake.
     */
    private record Stakes(boolean hides) implements Environment {
        @Override
        public String name() {
            return "stakes";
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return SHAPE.observations();
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return COIN_AND_THROW;
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private int stake;
                private int paid = -1;

                @Override
                public boolean isActing(int player) {
                    return paid < 0;
                }

                @Override
                public float[] observation(int player) {
                    float[] seen = new float[3];
                    seen[hides && player == 1 ? 0 : (stake + 1) / 2] = 1;
                    return seen;
                }

                @Override
                public void step(Actions actions) {
                    if (stake == 0) {
                        stake = actions.choice(0, 0) == actions.choice(1, 0) ? 3 : 1;
                    } else {
                        paid = stake * ((actions.choice(0, 1) - actions.choice(1, 1) + 4) % 3);
                    }
                }

                @Override
                public double reward(int player) {
                    return (player == 0 ? 1 : -1) * Math.max(0, paid);
                }
            };
        }
    }

    /** Heads and rock: always as a script, and as a network with probabilities of 0.75 and 0.6. */
    private static Policy opponent(boolean script) {
        if (script) {
            return (player, episodes) -> decisions ->
                    IntStream.range(0, decisions.count()).forEach(row -> decisions.choose(row, new float[2]));
        }
        float[] parameters = NeuralPolicy.random(SHAPE, 1).softened(0).parameters();
        parameters[parameters.length - 7 + HEADS] = (float) Math.log(3);
        parameters[parameters.length - 7 + ROCK] = (float) Math.log(3);
        return new NeuralPolicy(SHAPE, parameters);
    }

    /** Segments of one step, so that every return has to cross from one to the next. */
    private void play(Tensors tensors, Network learner, Policy opponent, int batches, Consumer<Rollout> learn) {
        RolloutCollector collector = new BatchedSimulator(
                        new EnvironmentSource(new Stakes(false), workers), Backend.cpu(), workers, 2, null, true, 0)
                .collector(Map.of(0, learner), List.of(List.of(), List.of(opponent)), tensors);
        int[][] policyOf = new int[2][EPISODES];
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        for (int seed = 0; seed < batches; seed++) {
            try (RolloutCollector.Batch batch = collector.begin(policyOf, seed, EPISODES)) {
                batch.nextSegment();
                while (!batch.isOver()) {
                    learn.accept(batch.nextSegment().get(learner));
                }
            }
        }
    }

    private JointCritic critic(Tensors tensors) {
        return new JointCritic(
                tensors, NeuralPolicy.random(CRITIC, 2), 6, STEPS, Backend.cpu().batchLimits(), workers);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theCriticFindsWhatEachOptionIsWorthAgainstTheOthersDistribution(boolean script) {
        float[][] worth = new float[3][];
        double[] rate = {0.02};
        try (Tensors tensors = Backend.cpu().open()) {
            JointCritic critic = critic(tensors);
            Network uniform = new Network(tensors, NeuralPolicy.random(SHAPE, 0).softened(0));

            play(tensors, uniform, opponent(script), 80, rollout -> {
                rate[0] *= 0.975;
                float[] values = critic.learn(
                                new TrainingBatch(SHAPE, rollout, Vectors.of(EPISODES, any -> 1)),
                                new ReturnScale(2, 2),
                                1,
                                rate[0],
                                0)
                        .actionValues();
                for (int step = 0; step < rollout.size(); step++) {
                    float[] seen = rollout.observations().observation(rollout.row(step));
                    worth[(int) (seen[1] + 2 * seen[2])] = Arrays.copyOfRange(values, 6 * step, 6 * step + 6);
                }
            });
        }

        // Uniform throws earn the stake. The values are in units of 2.
        double headsOverTails = script ? 3 - 1 : (0.75 - 0.25) * (3 - 1);
        double paperOverScissors = script ? 2 : 2 * (0.6 - 0.2);
        assertThat(2.0 * (worth[0][HEADS] - worth[0][TAILS])).isCloseTo(headsOverTails, within(0.15));
        assertThat(2.0 * (worth[1][PAPER] - worth[1][SCISSORS])).isCloseTo(paperOverScissors, within(0.15));
        assertThat(2.0 * (worth[2][PAPER] - worth[2][SCISSORS])).isCloseTo(3 * paperOverScissors, within(0.15));
    }

    @Test
    void aPolicyThatClimbsThoseValuesFindsTheBestResponse() {
        PpoSettings settings =
                new PpoSettings(new PpoSettings.Discount(1, 1), new PpoSettings.Objective(0.2, 0.001, 0.1), STEPS);
        try (Tensors tensors = Backend.cpu().open()) {
            PpoLearner learner = new PpoLearner(
                    tensors,
                    NeuralPolicy.random(SHAPE, 0),
                    critic(tensors),
                    settings,
                    Backend.cpu().batchLimits(),
                    workers);
            double[] ones = Vectors.of(EPISODES, any -> 1);

            play(
                    tensors,
                    learner.network(),
                    opponent(false),
                    40,
                    rollout -> learner.learn(rollout, ones, new Coefficients(0.005, 0.1), 0, true));

            boolean[] any = {true, true, true, true, true};
            assertThat(Networks.distribution(learner.policy(), new float[] {1, 0, 0}, any)[HEADS])
                    .isGreaterThan(0.8);
            assertThat(Networks.distribution(learner.policy(), new float[] {0, 0, 1}, any)[PAPER])
                    .isGreaterThan(0.8);
        }
    }

    @Test
    void selfPlayAloneExploresAndTheCriticStillHearsThePolicysOwnDistribution() {
        float[] alwaysHeads = NeuralPolicy.random(SHAPE, 1).softened(0).parameters();
        alwaysHeads[alwaysHeads.length - 7 + HEADS] = 30;
        int[][] policyOf = {new int[2000], new int[2000]};
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        Arrays.fill(policyOf[1], 0, 1000, RolloutCollector.LEARNER);
        try (Tensors tensors = Backend.cpu().open()) {
            Network learner = new Network(tensors, new NeuralPolicy(SHAPE, alwaysHeads));
            RolloutCollector collector = new BatchedSimulator(
                            new EnvironmentSource(new Stakes(false), workers),
                            Backend.cpu(),
                            workers,
                            2,
                            null,
                            true,
                            0.4)
                    .collector(Map.of(0, learner, 1, learner), List.of(List.of(), List.of(opponent(true))), tensors);
            try (RolloutCollector.Batch batch = collector.begin(policyOf, 0, 0)) {
                Rollout rollout = batch.nextSegment().get(learner);
                double[] tails = new double[2];
                for (int step = 0; step < rollout.size(); step++) {
                    tails[rollout.episode(step) / 1000] += rollout.action(step, 0);
                    assertThat(rollout.jointMove(step).own()[HEADS]).isEqualTo(1);
                }
                assertThat(tails[0] / 4000).isCloseTo(0.4 / 2, within(0.025));
                assertThat(tails[1]).isZero();
            }
        }
    }

    @Test
    void aGameShowsInItsOpeningsWhetherItHidesAnything() {
        assertThat(SimultaneousMoves.holdIn(new EnvironmentSource(new Stakes(false), workers)))
                .isTrue();
        assertThat(SimultaneousMoves.holdIn(new EnvironmentSource(new Stakes(true), workers)))
                .isFalse();
    }

    @Test
    void itIsRefusedForMoreThanTwoPlayers(@TempDir Path folder) {
        assertThat(Cli.refusal(
                        "train",
                        "--game=kuhn(players=3)",
                        "--set=oracle.jointCritic=true",
                        "--out",
                        folder.resolve("a")))
                .contains("oracle.jointCritic", "two players");
        assertThat(folder.resolve("a")).doesNotExist();
    }
}
