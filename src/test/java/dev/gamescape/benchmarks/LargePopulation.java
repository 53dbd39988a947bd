package dev.gamescape.benchmarks;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.Image;
import dev.gamescape.nn.model.Inference;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.testing.Networks;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The memory and speed of a stack of frozen policies, as a population grows. The arguments are the network,
 * {@code large} for that of configs/connect-four-gpu.yaml, {@code medium} or {@code small}, and then the populations'
 * sizes. Linux only.
 */
public final class LargePopulation {
    private static final int ROWS = 2048;

    /**
     * The members repeat these, so that the heap, which needs four bytes a parameter, can be left out of the measure.
     */
    private static final int DISTINCT = 16;

    private LargePopulation() {}

    public static void main(String[] arguments) throws IOException {
        Architecture network = network(arguments[0]);
        List<NeuralPolicy> distinct = LongStream.range(0, DISTINCT)
                .mapToObj(seed -> NeuralPolicy.random(network, seed))
                .toList();
        Observations rows = Networks.rows(network, ROWS, 0);
        for (String size : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            int members = Integer.parseInt(size);
            int[] policyOfRow = new Random(0).ints(ROWS, 0, members).toArray();
            try (Tensors tensors = Backend.cpu().open()) {
                PolicyStack stack = new PolicyStack(
                        tensors,
                        IntStream.range(0, members)
                                .mapToObj(member -> distinct.get(member % DISTINCT))
                                .toList());
                double seconds = leastSeconds(
                        () -> new Inference(stack, 0).act(new Inference.Rows(rows, policyOfRow, new int[0])));
                System.out.printf(
                        "%,d parameters, %5d members: %8.2f ms for %d rows, peak memory %s%n",
                        network.parameters(), members, 1000 * seconds, ROWS, peakMemory());
            }
        }
    }

    private static Architecture network(String name) {
        ObservationSpace board = ObservationSpace.floats(6, 7, 2);
        List<Integer> channels =
                switch (name) {
                    case "large" -> List.of(64, 128);
                    case "medium" -> List.of(16, 32);
                    default -> List.of();
                };
        List<Integer> hidden =
                name.equals("large") ? List.of(512) : name.equals("medium") ? List.of(128) : List.of(64, 64);
        return new Architecture(
                board,
                Convolution.stack(Image.of(board).orElseThrow(), channels),
                hidden,
                false,
                false,
                ActionSpace.discrete(7));
    }

    /** In processor time, of at least three calls and three seconds. */
    private static double leastSeconds(Runnable call) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        double least = Double.MAX_VALUE;
        double total = 0;
        for (int calls = 0; calls < 3 || total < 3; calls++) {
            long start = clock.getCurrentThreadCpuTime();
            call.run();
            double seconds = (clock.getCurrentThreadCpuTime() - start) / 1e9;
            least = Math.min(least, seconds);
            total += seconds;
        }
        return least;
    }

    private static String peakMemory() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .map(line -> Long.parseLong(line.replaceAll("[^0-9]", "")) / 1024 + " MB")
                .findFirst()
                .orElseThrow();
    }
}
