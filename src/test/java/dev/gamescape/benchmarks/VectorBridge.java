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
 * What the bridge adds to the steps of the batched skirmish, in processor time of both processes: to pass the actions
 * and get all arrays back, and then to read each seat's observation and mask. {@code benchmarks/vector} runs it.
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
                double transfer = median(batches, 1) + median(batches, 2);
                System.out.printf(
                        Locale.ROOT,
                        "%6d games: %.0f us a step of their own; %.0f%% more to step them from Java, "
                                + "and %.0f%% with every seat read%n",
                        count,
                        own,
                        100 * transfer / own,
                        100 * (transfer + median(batches, 3)) / own);
            }
        }
    }

    private static double median(List<double[]> batches, int part) {
        return batches.stream().mapToDouble(times -> times[part]).sorted().toArray()[batches.size() / 2] / 1e3 / STEPS;
    }

    /** The nanoseconds of the environment, of the rest of the worker, and of this thread as it steps and reads. */
    private static double[] play(PythonGame game, int count) {
        // Both sides buy cavalry when they can, and the second raids, which ends no game early.
        float[][] actions = new float[2][2 * count];
        try (Episodes live = game.begin(0, count, 0)) {
            long[] before = times(live);
            long reading = 0;
            long stepping = 0;
            for (int step = 0; step < STEPS; step++) {
                long start = now();
                choose(live, count, actions);
                long chosen = now();
                live.step(actions);
                reading += chosen - start;
                stepping += now() - chosen;
            }
            long[] after = times(live);
            long own = after[0] - before[0];
            return new double[] {
                (double) own, (double) (after[1] - before[1] - own), (double) stepping, (double) reading
            };
        }
    }

    private static long now() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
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
