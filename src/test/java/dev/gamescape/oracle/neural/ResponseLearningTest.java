package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.AttentionBlock;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the oracle learns, in games of one move whose best answer is plain. */
class ResponseLearningTest {
    private static final boolean[] ANY = {true, true, true};

    /** What the first player sees, and the action that beats it. */
    private record Deal(float[] seen, int answer) {}

    /** The first player has to name the answer. Without {@code deals}, it is rock-paper-scissors. */
    private record OneMove(ObservationSpace space, Function<Random, Deal> deals) implements Environment {
        @Override
        public String name() {
            return "one-move";
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return space;
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.discrete(3);
        }

        @Override
        public Episode reset(long seed) {
            Deal deal = deals == null ? new Deal(new float[] {1}, -1) : deals.apply(new Random(seed));
            return new Episode() {
                private boolean over;
                private int won;

                @Override
                public boolean isActing(int player) {
                    return !over;
                }

                @Override
                public float[] observation(int player) {
                    return deal.seen;
                }

                @Override
                public void step(Actions actions) {
                    int own = (int) actions.value(0, 0);
                    won = deals == null ? (own - (int) actions.value(1, 0) + 4) % 3 - 1 : own == deal.answer ? 1 : -1;
                    over = true;
                }

                @Override
                public double reward(int player) {
                    return player == 0 ? won : -won;
                }
            };
        }
    }

    private static NeuralPolicy respond(OneMove game, OracleRequest<Policy> request, int updates) {
        ResponseSettings settings = new ResponseSettings(
                new ResponseSettings.Sampling(updates, 128, 0, 1, false),
                new Schedule(true, 0.01, 0.05, 1, 1),
                1,
                new PpoSettings(
                        new PpoSettings.Discount(1, 1),
                        new PpoSettings.Objective(0.2, 0.2, 0),
                        new PpoSettings.Optimisation(2, 1, 1)));
        try (Workers workers = new Workers(1)) {
            BatchedSimulator simulator =
                    new BatchedSimulator(new EnvironmentSource(game, workers), Backend.cpu(), workers, 1, null);
            return (NeuralPolicy)
                    new PpoOracle((player, seed) -> null, settings, seat -> seat, simulator, Backend.cpu(), workers)
                            .respond(request)
                            .policy();
        }
    }

    /** The mean probability of the answer, on deals that training has not met. Chance is a third. */
    private static double accuracy(Architecture network, Function<Random, Deal> deals) {
        List<Policy> start = List.of(NeuralPolicy.random(network, 0));
        PayoffTable table = PayoffTable.zeroSum(Matrix.of(new double[] {0}));
        NeuralPolicy trained = respond(
                new OneMove(network.observations(), deals),
                new OracleRequest<>(
                        0, 1, List.of(start, start), table, Profile.uniform(table.grid()), null, Bonus.NONE, 1),
                80);
        Random random = new Random(-1);
        return IntStream.range(0, 100)
                .mapToObj(any -> deals.apply(random))
                .mapToDouble(deal -> Networks.distribution(trained, deal.seen, ANY)[deal.answer])
                .average()
                .orElseThrow();
    }

    @Test
    void aConvolutionalNetworkLearnsWhichWayALineRunsWhereverItLies() {
        int[] strides = {1, 5, 6};
        Architecture network = new Architecture(
                ObservationSpace.floats(5, 5),
                List.of(new Convolution(8, 3, 1, 0), new Convolution(8, 3, 1, 0)),
                List.of(16),
                false,
                false,
                ActionSpace.discrete(3));

        assertThat(accuracy(network, random -> {
                    float[] board = new float[25];
                    int way = random.nextInt(3);
                    int first = 5 * random.nextInt(3) + random.nextInt(3);
                    IntStream.range(0, 3).forEach(cell -> board[first + cell * strides[way]] = 1);
                    return new Deal(board, way);
                }))
                .isGreaterThan(0.9);
    }

    @Test
    void anAttentionNetworkLearnsTheKindOfTheMarkedEntityWhereverItIsListed() {
        Architecture network = new Architecture(
                ObservationSpace.floats(20),
                List.of(),
                List.of(16),
                false,
                false,
                ActionSpace.discrete(3),
                List.of(new AttentionBlock(0, 5, 4, 16, 1, 2)));

        assertThat(accuracy(network, random -> {
                    float[] entities = new float[20];
                    int[] kinds = random.ints(5, 0, 3).toArray();
                    int marked = random.nextInt(5);
                    IntStream.range(0, 5).forEach(entity -> entities[4 * entity + kinds[entity]] = 1);
                    entities[4 * marked + 3] = 1;
                    return new Deal(entities, kinds[marked]);
                }))
                .isGreaterThan(0.9);
    }

    /**
     * Against even rock-paper-scissors every policy earns 0, so only the diversity term can move one. Beside even play,
     * whose row of the table is zero, a pure throw adds an expected cardinality of 2/3, and a mixed one less.
     */
    @Test
    void onlyTheDiversityTermTurnsAResponseAwayFromWhatThePopulationPlays() {
        assertThat(likeliestThrow(0.5)).isGreaterThan(0.9);
        assertThat(likeliestThrow(0)).isLessThan(0.6);
    }

    private static double likeliestThrow(double tau) {
        NeuralPolicy even = NeuralPolicy.random(new Architecture(1, List.of(4), 3), 0);
        List<Policy> pure =
                IntStream.range(0, 3).<Policy>mapToObj(even::favouring).toList();
        PayoffTable table = PayoffTable.zeroSum(Matrix.of(new double[3]));
        Bonus bonus = new Bonus(new DiversitySettings(tau, BuiltInMeasure.CARDINALITY, true, true, 0), 0);
        NeuralPolicy trained = respond(
                new OneMove(ObservationSpace.floats(1), null),
                new OracleRequest<>(
                        0, 1, List.of(List.of(even), pure), table, Profile.uniform(table.grid()), even, bonus, 1),
                100);
        return Vectors.max(Networks.distribution(trained, new float[] {1}, ANY));
    }
}
