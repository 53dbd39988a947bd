package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.psro.diversity.Diversity;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.rl.ppo.Advantages;
import dev.gamescape.rl.ppo.PpoLoss;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.ppo.RowLoss;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The oracle's sampled gradient on Kuhn poker, against finite differences of the whole objective. The objective is
 * computed from the tree and from singular values, which share no code with the oracle.
 */
@Tag("slow")
class GradientTest {
    private static final double[] META_STRATEGY = {0.6, 0.4, 0};
    private static final double TAU = 8;

    private final Table table = Table.of("kuhn");
    private final NeuralPolicy learner = table.policy(20);
    private final List<NeuralPolicy> opponents = List.of(table.policy(1), table.policy(2), table.policy(3));
    private final Matrix payoffs = Matrix.of(row(table.policy(11)), row(table.policy(12)));

    @ParameterizedTest
    @CsvSource({"false, tree", "true, tree", "true, batched"})
    void theSampledGradientApproachesTheExactOne(boolean scaled, String simulator) {
        double squares =
                Arrays.stream(payoffs.toArray()).map(payoff -> payoff * payoff).sum();
        double unit = scaled ? Math.sqrt(squares / 2) : 1;
        double[] exact = exactGradient(TAU, unit);
        DiversitySettings diversity = new DiversitySettings(TAU, BuiltInMeasure.CARDINALITY, scaled, false, 0);

        double coarse = distance(sampledGradient(simulator, diversity, 100), exact);
        double fine = distance(sampledGradient(simulator, diversity, 40_000), exact);

        assertThat(fine).isLessThan(0.03).isLessThan(coarse / 3);
        assertThat(distance(exactGradient(0, unit), exact))
                .as("the diversity term turns the gradient")
                .isGreaterThan(0.15);
    }

    /**
     * As the defaults have it: payoffs scaled, columns weighted by the meta-strategy, and the term's gradient by the
     * payoffs rescaled to τ times the meta-strategy's length. That factor is held constant in the differences.
     */
    @ParameterizedTest
    @CsvSource({"tree", "batched"})
    void soDoesTheFormThatShips(String simulator) {
        double tau = 0.5;
        double unit = Math.sqrt(payoffs.sumOfSquares() / 2);
        ToDoubleFunction<double[]> cardinality = row -> {
            Matrix grown = Matrix.of(payoffs.row(0), payoffs.row(1), row);
            return Diversity.expectedCardinality(new Matrix(
                    3,
                    3,
                    (own, other) -> grown.get(own, other) / unit * Math.sqrt(0.1 + 0.9 * 3 * META_STRATEGY[other])));
        };
        double[] row = row(learner);
        double length = Vectors.sum(Vectors.of(3, other -> {
            double[] nudged = Vectors.of(3, at -> row[at] + (at == other ? 1e-6 : 0));
            return Math.abs(cardinality.applyAsDouble(nudged) - cardinality.applyAsDouble(row)) / 1e-6;
        }));
        double[] exact = Vectors.of(table.architecture().parameters(), i -> {
            double[] up = row(moved(i, 1e-3f));
            double[] down = row(moved(i, -1e-3f));
            return Vectors.dot(META_STRATEGY, up)
                    - Vectors.dot(META_STRATEGY, down)
                    + tau / length * (cardinality.applyAsDouble(up) - cardinality.applyAsDouble(down));
        });

        double[] sampled = sampledGradient(
                simulator, new DiversitySettings(tau, BuiltInMeasure.CARDINALITY, true, true, 0.9), 40_000);

        assertThat(distance(sampled, exact)).isLessThan(0.03);
        assertThat(distance(exactGradient(0, unit), exact))
                .as("the diversity term turns the gradient")
                .isGreaterThan(0.06);
    }

    /** The gradient after the running means have forgotten a first guess of zeros. */
    private double[] sampledGradient(String simulator, DiversitySettings diversity, int episodes) {
        try (Workers workers = new Workers(2);
                Tensors tensors = Backend.cpu().open()) {
            Network network = new Network(tensors, learner);
            PayoffDiversity objective = new PayoffDiversity(tensors, payoffs, META_STRATEGY, new double[3], diversity);
            RolloutCollector collector =
                    Played.collector(table.simulator(simulator, workers), tensors, 0, network, opponents);
            double[] ascent = new double[table.architecture().parameters()];
            for (int update = 0; update < 30; update++) {
                OpponentAssignment assignment = objective.assignment(episodes, 1, update);
                Played played = Played.of(collector, 0, assignment.opponentOf(), update);
                double[] importance = new double[episodes];
                objective.weigh(assignment, played.traces(), 0, importance);
                objective.observe(played.traces(), played.payoffs(), 0, episodes);
                if (update >= 25) {
                    TrainingBatch batch = new TrainingBatch(table.architecture(), played.rollout(), importance);
                    PpoLoss loss = new PpoLoss(
                            tensors,
                            batch,
                            Advantages.estimate(
                                    batch, ReturnScale.of(played.payoffs()), new PpoSettings.Discount(1, 1), 0),
                            batch.slices(batch.rows()).get(0),
                            0.2,
                            new RowLoss.Terms(0, 0, 0, null));
                    float[] descent = tensors.read(network.gradient(loss.inputs(), loss::of));
                    Vectors.addTo(ascent, -1, Vectors.of(descent.length, i -> descent[i]));
                }
            }
            return ascent;
        }
    }

    private double[] exactGradient(double tau, double unit) {
        return IntStream.range(0, table.architecture().parameters())
                .mapToDouble(i -> objective(moved(i, 1e-3f), tau, unit) - objective(moved(i, -1e-3f), tau, unit))
                .toArray();
    }

    private NeuralPolicy moved(int parameter, float step) {
        float[] parameters = learner.parameters();
        parameters[parameter] += step;
        return new NeuralPolicy(table.architecture(), parameters);
    }

    private double objective(NeuralPolicy policy, double tau, double unit) {
        Matrix grown = Matrix.of(payoffs.row(0), payoffs.row(1), row(policy)).map(payoff -> payoff / unit);
        return grown.against(META_STRATEGY)[2] + tau * Diversity.expectedCardinality(grown);
    }

    private double[] row(NeuralPolicy policy) {
        return opponents.stream()
                .mapToDouble(opponent -> table.exploitability(policy, opponent).values()[0])
                .toArray();
    }

    /** Between directions: the oracle normalises its advantages, and Adam takes no notice of a gradient's length. */
    private static double distance(double[] one, double[] other) {
        Matrix both = Matrix.of(one, other);
        double cosine = both.against(one)[1] / Math.sqrt(both.against(one)[0] * both.against(other)[1]);
        return Math.sqrt(2 - 2 * cosine);
    }
}
