package dev.gamescape.tools.doctor;

import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.nn.model.Sequences;
import dev.gamescape.psro.diversity.DiversityMeasure;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** How far a device's arithmetic is from the CPU's, on every kind of operation that training uses. */
public final class DeviceParityCheck {
    /** Float32 sums in another order differ by far less, and a wrong operation by far more. */
    public static final double TOLERANCE = 1e-3;

    private static final int POLICIES = 3;

    private DeviceParityCheck() {}

    /** The largest difference in any result, as a share of that result's size. NaN if a result is. */
    public static double withCpu(Backend device) {
        return difference(results(device), results(Backend.cpu()));
    }

    static double difference(List<double[]> found, List<double[]> expected) {
        double worst = 0;
        for (int result = 0; result < expected.size(); result++) {
            double[] right = expected.get(result);
            double size = Arrays.stream(right).map(Math::abs).max().orElseThrow();
            for (int i = 0; i < right.length; i++) {
                worst = Math.max(worst, Math.abs(found.get(result)[i] - right[i]) / size);
            }
        }
        return worst;
    }

    private static List<double[]> results(Backend backend) {
        Observations rows = GameTree.compile(Games.open("leduc").rules().orElseThrow())
                .orElseThrow()
                .informationStates(0)
                .observations();
        Architecture shape = new Architecture(rows.width(), List.of(256, 256), rows.actions());
        List<NeuralPolicy> policies = LongStream.range(0, POLICIES)
                .mapToObj(seed -> NeuralPolicy.random(shape, seed).softened(500))
                .toList();
        Random random = new Random(0);
        Matrix table = new Matrix(20, 20, (row, column) -> random.nextGaussian());
        try (Tensors tensors = backend.open()) {
            Network network = new Network(tensors, policies.get(0));
            PolicyOutputs decisions = network.decide(rows);
            float[] stacked = new PolicyStack(tensors, policies)
                    .decide(rows, random.ints(rows.rows(), 0, POLICIES).toArray(), new float[0])
                    .probabilities();
            float[] gradient = tensors.read(network.gradient(
                    NetworkInputs.upload(tensors, shape, rows, Sequences.NONE),
                    output -> output.logits()
                            .softmax(0)
                            .square()
                            .sum()
                            .add(output.values().sum())));
            new Adam(network.parameters()).step(network.parameters().onesLike(), 0.1);
            double[] diversity = tensors.gradient(
                    DiversityMeasure.CARDINALITY.onDevice(tensors, table),
                    random.doubles(table.columns()).toArray());
            return Stream.concat(
                            Stream.of(
                                            decisions.probabilities(),
                                            decisions.values(),
                                            stacked,
                                            gradient,
                                            network.freeze().parameters())
                                    .map(floats -> Vectors.of(floats.length, i -> floats[i])),
                            Stream.of(diversity))
                    .toList();
        }
    }
}
