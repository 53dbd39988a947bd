package dev.gamescape.solver;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;

/** The processor time of {@link DenseSimplex} and of GLOP on the same random tables. Run by benchmarks/simplex. */
public final class SimplexBenchmark {
    private static final int TABLES = 3;

    private SimplexBenchmark() {}

    public static void main(String[] arguments) {
        Consumer<Matrix> dense = payoffs -> DenseSimplex.solve(payoffs).orElseThrow();
        Consumer<Matrix> glop = ZeroSumNash::solve;
        for (int warmUp = 0; warmUp < 5; warmUp++) {
            milliseconds(dense, 100);
            milliseconds(glop, 100);
        }
        for (int size : new int[] {100, 200, 500}) {
            System.out.printf(
                    Locale.ROOT,
                    "%d x %d: dense %.1f ms, GLOP %.1f ms%n",
                    size,
                    size,
                    milliseconds(dense, size),
                    milliseconds(glop, size));
        }
    }

    /** The mean for one table. Both solvers work on the calling thread. */
    private static double milliseconds(Consumer<Matrix> solver, int size) {
        long total = 0;
        for (int seed = 0; seed < TABLES; seed++) {
            Random random = new Random(seed);
            Matrix payoffs = new Matrix(size, size, (row, column) -> random.nextDouble());
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            solver.accept(payoffs);
            total += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        }
        return total / 1e6 / TABLES;
    }
}
