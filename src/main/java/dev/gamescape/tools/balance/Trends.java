package dev.gamescape.tools.balance;

import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** How each matchup has moved in training: its last quarter of the iterations against the quarter before. */
final class Trends {
    /** A matchup that moves fast gets up to so many times the episodes of one that stands still. */
    private static final double MAX_WEIGHT = 4;

    /** Where a change's interval is wider than this share of the stake, too few episodes were played to tell. */
    private static final double MAX_INTERVAL = 0.6;

    private final List<Tally> earlier;
    private final List<Tally> later;
    private final double stake;

    /** {@code iterations} has the tallies of each, by cell. */
    Trends(List<List<Tally>> iterations, int cells) {
        int count = iterations.size();
        int window = Math.max(1, count / 4);
        later = sum(iterations.subList(Math.max(0, count - window), count), cells);
        earlier = sum(iterations.subList(Math.max(0, count - 2 * window), Math.max(0, count - window)), cells);
        stake = Tally.stake(later);
    }

    private static List<Tally> sum(List<List<Tally>> iterations, int cells) {
        return IntStream.range(0, cells)
                .mapToObj(cell -> iterations.stream().map(own -> own.get(cell)).reduce(Tally.NONE, Tally::plus))
                .toList();
    }

    private double change(int cell) {
        return Math.abs(later.get(cell).mean() - earlier.get(cell).mean());
    }

    private double ci95(int cell) {
        return Math.hypot(later.get(cell).ci95(stake), earlier.get(cell).ci95(stake));
    }

    /** Each cell's weight in the next iteration. It grows with the change beyond about one standard error. */
    double[] weights() {
        return Vectors.of(later.size(), cell -> {
            double excess = Math.max(0, change(cell) - ci95(cell) / 2) / (Verdicts.MARGIN * stake);
            return 1 + (MAX_WEIGHT - 1) * Math.min(1, excess);
        });
    }

    /** Whether enough episodes show no change that is both beyond chance and large enough to matter. */
    boolean isSettled(int cell) {
        return ci95(cell) <= MAX_INTERVAL * stake && change(cell) <= Math.max(ci95(cell), Verdicts.MARGIN * stake);
    }
}
