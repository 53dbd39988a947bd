package dev.gamescape.tools.doctor;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.OnnxFile;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.AttentionBlock;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.HostNetwork;
import dev.gamescape.nn.model.Image;
import dev.gamescape.nn.model.Inference;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.nn.model.ResidualBlock;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.rl.ppo.Coefficients;
import dev.gamescape.rl.ppo.PpoLearner;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One PPO update with the diversity term, on a fixed rollout, and the forward passes of playing. Every device gets the
 * same input, so their results differ by rounding alone.
 */
record TrialUpdate(String name, FixedRollout input, double maxGradientNorm) {
    static final String DISTRIBUTIONS = "the action distributions";

    private static final int OPPONENTS = 12;

    /** Each encoder, with and without memory, and each action head with its loss. */
    static List<TrialUpdate> all() {
        ActionSpace choice = ActionSpace.discrete(5);
        ActionSpace choices = ActionSpace.multiDiscrete(3, 2, 4);
        ActionSpace box = ActionSpace.box(new float[] {-1, 0}, new float[] {1, 5});
        ObservationSpace vector = ObservationSpace.floats(23);
        List<Convolution> none = List.of();
        List<Convolution> forBoard = List.of(new Convolution(7, 3, 1, 1), new Convolution(16, 3, 1, 0));
        List<Convolution> forPixels = List.of(new Convolution(8, 4, 2, 0), new Convolution(8, 3, 1, 0));
        // Odd widths put the later weights at addresses that are not aligned, as a user's may be.
        List<Integer> hidden = List.of(33, 32);
        return List.of(
                of("an MLP", new Architecture(vector, none, hidden, false, false, choice), 0),
                of("a GRU", new Architecture(vector, none, hidden, true, false, choice), 0),
                of("a multi-discrete head", new Architecture(vector, none, hidden, true, true, choices), 0),
                of("a Gaussian head", new Architecture(vector, none, hidden, false, true, box), 0),
                of("a clipped gradient", new Architecture(vector, none, hidden, false, false, choice), 1e-3),
                of(
                        "a CNN on a board",
                        new Architecture(ObservationSpace.floats(6, 7), forBoard, hidden, false, false, choice),
                        0),
                of(
                        "a CNN on pixels",
                        new Architecture(ObservationSpace.bytes(20, 18, 3), forPixels, hidden, true, true, choices),
                        0),
                of(
                        "blocks",
                        new Architecture(
                                ObservationSpace.floats(40),
                                none,
                                hidden,
                                false,
                                true,
                                choice,
                                List.of(
                                        new ResidualBlock(0, new Image(3, 4, 2, false), 5, 1),
                                        new AttentionBlock(25, 5, 3, 8, 1, 2))),
                        0),
                of("a user's network", withGraph(choice), 0));
    }

    /** The tests' networks/make.py writes the file. */
    private static Architecture withGraph(ActionSpace actions) {
        ObservationSpace space = ObservationSpace.floats(24);
        try (InputStream file = requireNonNull(TrialUpdate.class.getResourceAsStream("trial.onnx"))) {
            Graph graph = new Graph(OnnxFile.restore(file.readAllBytes()), "trial", space.shape(), false);
            return new Architecture(space, List.of(), List.of(), false, false, actions, List.of(), graph);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Those with convolutions, and one with a dense layer that is large enough for bfloat16. */
    static List<TrialUpdate> rounded() {
        return Stream.concat(
                        all().stream()
                                .filter(trial ->
                                        !trial.input.learner().architecture().isPerceptron()),
                        Stream.of(of(
                                "a wide MLP",
                                new Architecture(23, List.of(FixedRollout.WIDE, FixedRollout.WIDE), 5),
                                0)))
                .toList();
    }

    private static TrialUpdate of(String name, Architecture architecture, double maxGradientNorm) {
        return new TrialUpdate(name, FixedRollout.of(architecture), maxGradientNorm);
    }

    /** The results by name. */
    Map<String, double[]> run(Backend backend, Workers workers) {
        Map<String, double[]> results = new LinkedHashMap<>();
        try (Tensors tensors = backend.open()) {
            play(tensors, results);
            double[] importance = diversity(tensors, results);
            PpoSettings settings = new PpoSettings(
                    new PpoSettings.Discount(0.9, 0.8),
                    new PpoSettings.Objective(0.2, 0.5, 0.3),
                    new PpoSettings.Optimisation(1, 1, maxGradientNorm));
            PpoLearner learner = new PpoLearner(tensors, input.magnet(), settings, backend.batchLimits(), workers);
            learner.restart(input.learner());
            learner.learn(input.rollout(), importance, new Coefficients(1e-3, 0.1), 0, true);
            // After one step, Adam's mean is the gradient times a constant.
            float[] gradient = learner.state().moments().mean();
            for (ParameterBlock block : input.learner().architecture().layout().all()) {
                results.put(
                        "the gradient of " + block.name(),
                        widened(Arrays.copyOfRange(gradient, block.offset(), block.end())));
            }
            results.put("Adam's step", adamStep(tensors));
        }
        return results;
    }

    /** Three steps in which two thirds of the seats act, so that recurrent states also have to wait on the device. */
    private void play(Tensors tensors, Map<String, double[]> results) {
        Observations all = input.rollout().observations();
        ActionHead head = input.behaviour().architecture().head();
        PolicyStack stack = new PolicyStack(tensors, List.of(input.behaviour(), input.magnet(), input.learner()));
        try (Inference single = new Inference(new Network(tensors, input.behaviour()), all.rows());
                Inference stacked = new Inference(stack, all.rows())) {
            for (int step = 0; step < 2; step++) {
                Inference.Rows rows = rows(all, step);
                PolicyOutputs own = single.actOnDevice(rows);
                results.put(DISTRIBUTIONS, widened(own.distributions()));
                results.put("the values", widened(own.values()));
                results.put(
                        "the opponents' distributions",
                        widened(stacked.actOnDevice(rows).distributions()));
            }
            Inference.Rows rows = rows(all, 2);
            float[] noise = new float[rows.count() * head.components()];
            // These take the first and the last legal option, where no rounding can change the draw.
            for (int at = 0; at < noise.length; at++) {
                noise[at] = head instanceof CategoricalHead ? head.noise(at % 2) : at % 2 - 0.5f;
            }
            Inference.Choices drawn = single.sample(rows, noise);
            results.put("the drawn actions", widened(drawn.actions()));
            results.put("their log-probabilities", widened(drawn.logProbabilities()));
        }
    }

    /** The {@link #DISTRIBUTIONS}, which are those of the second step, without the engine. */
    double[] distributionsInJava() {
        Observations all = input.rollout().observations();
        HostNetwork network = input.behaviour().onHost();
        Architecture architecture = input.behaviour().architecture();
        int[] seats = rows(all, 1).seats();
        FloatBuffer found =
                FloatBuffer.allocate(seats.length * architecture.head().outputs());
        for (int seat : seats) {
            float[] memory = new float[architecture.memory()];
            if (seat % 3 != 0) {
                memory = network.act(all.features(seat), all.legalActions(seat), memory)
                        .memory();
            }
            found.put(network.act(all.features(seat), all.legalActions(seat), memory)
                    .distribution());
        }
        return widened(found.array());
    }

    private static Inference.Rows rows(Observations all, int step) {
        int[] seats =
                IntStream.range(0, all.rows()).filter(seat -> seat % 3 != step).toArray();
        return new Inference.Rows(
                all.select(seats),
                Arrays.stream(seats).map(seat -> seat / 3 % 3).toArray(),
                seats);
    }

    /** Each episode's weight in the update, from the gradient of the diversity measures by its opponent's payoff. */
    private double[] diversity(Tensors tensors, Map<String, double[]> results) {
        Random random = new Random(0);
        Matrix table = new Matrix(OPPONENTS, OPPONENTS, (row, column) -> random.nextGaussian());
        double[] payoffs = Vectors.of(OPPONENTS, opponent -> random.nextGaussian());
        double[] weights = Vectors.of(OPPONENTS, opponent -> 1.0 / OPPONENTS);
        for (BuiltInMeasure measure : BuiltInMeasure.values()) {
            double[] gradient = tensors.gradient(measure.onDevice(tensors, table), payoffs);
            results.put("the gradient of the diversity term, " + measure, gradient);
            Vectors.addTo(weights, 1, gradient);
        }
        return Vectors.of(FixedRollout.EPISODES, episode -> weights[episode % OPPONENTS]);
    }

    /** On given gradients: a step divides by the gradient's size, and so would magnify the rounding of a tiny one. */
    private static double[] adamStep(Tensors tensors) {
        Network network = new Network(tensors, NeuralPolicy.random(new Architecture(3, List.of(4), 2), 0));
        Adam adam = new Adam(network.parameters());
        adam.step(network.parameters().tanh(), 0.5);
        adam.step(network.parameters().exp(), 0.5);
        return widened(network.freeze().parameters());
    }

    static double[] widened(float[] values) {
        return Vectors.of(values.length, i -> values[i]);
    }
}
