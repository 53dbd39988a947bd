package dev.gamescape.benchmarks;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.python.PythonGame;
import dev.gamescape.env.python.PythonInterpreter;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the bridge adds to the steps of the batched skirmish, in processor time of both processes. That includes reading
 * every observation and mask in Java. {@code benchmarks/vector} runs it.
 */
public final class VectorBridge {
    private static final int BATCHES = 40;

    /** Fewer than a game lasts, so that each game is still there to give its times. */
    private static final int STEPS = 23;

    /** Where the observations go, so that reading them is not optimised away. */
    public static volatile float sink;

    private VectorBridge() {}

    public static void main(String[] arguments) {
        try (PythonGame game =
                new PythonGame(new PythonInterpreter(arguments[0], 60), "vector:benchmarks/timed_skirmish.py:Timed")) {
            for (int count : new int[] {16_384, 4096, 1024, 256}) {
                List<double[]> batches = IntStream.range(0, BATCHES)
                        .mapToObj(batch -> play(game, count))
                        .toList();
                double own = median(batches, 0);
                System.out.printf(
                        Locale.ROOT,
                        "%6d games: %.0f us a step of their own, and %.0f%% more (%.0f us in Python, "
                                + "%.0f us in Java)%n",
                        count,
                        own,
                        100 * (median(batches, 1) + median(batches, 2)) / own,
                        median(batches, 1),
                        median(batches, 2));
            }
        }
    }

    private static double median(List<double[]> batches, int part) {
        return batches.stream().mapToDouble(times -> times[part]).sorted().toArray()[batches.size() / 2] / 1e3 / STEPS;
    }

    /** The nanoseconds of the environment, of the rest of the worker, and of this thread. */
    private static double[] play(PythonGame game, int count) {
        // Both sides buy cavalry when they can, and the second raids, which ends no game early.
        float[][] actions = new float[2][2 * count];
        try (Episodes live = game.begin(0, count, 0)) {
            long[] before = times(live);
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int step = 0; step < STEPS; step++) {
                choose(live, count, actions);
                live.step(actions);
            }
            long java = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
            long[] after = times(live);
            long own = after[0] - before[0];
            return new double[] {(double) own, (double) (after[1] - before[1] - own), (double) java};
        }
    }

    private static void choose(Episodes live, int count, float[][] actions) {
        float sum = 0;
        for (int player = 0; player < 2; player++) {
            for (int episode = 0; episode < count; episode++) {
                sum += live.observation(episode, player)[episode % 12];
                actions[player][2 * episode] = live.legalActions(episode, player)[4] ? 4 : 0;
                actions[player][2 * episode + 1] = 2 * player;
            }
        }
        sink = sum;
    }

    private static long[] times(Episodes live) {
        return Stream.of(live.render(0).orElseThrow().text().split(" "))
                .mapToLong(Long::parseLong)
                .toArray();
    }
}
