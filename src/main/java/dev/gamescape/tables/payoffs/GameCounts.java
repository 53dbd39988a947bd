package dev.gamescape.tables.payoffs;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.NamedTable;
import java.util.Random;
import java.util.stream.IntStream;

/** The games behind a table of win rates, from which the bootstrap draws tables that could have come up instead. */
public final class GameCounts {
    /** Beyond this mean of the rarer outcome, a binomial count is drawn from the normal distribution. */
    private static final double MAX_EXACT_MEAN = 100;

    private final PairwiseOutcomes tally;
    private final double win;
    private final double diagonal;
    private final boolean pooled;

    /**
     * Counts whose outcomes are in units of {@code win}.
     *
     * @param pooled whether mirror cells hold the same games
     */
    GameCounts(PairwiseOutcomes tally, double win, double diagonal, boolean pooled) {
        this.tally = tally;
        this.win = win;
        this.diagonal = diagonal;
        this.pooled = pooled;
    }

    /** How many games are drawn anew for each table. */
    public long games() {
        return Math.round(IntStream.range(0, tally.rows().size())
                .mapToDouble(row -> Vectors.sum(Vectors.of(
                        tally.columns().size(),
                        column -> isDrawn(row, column) ? tally.get(row, column).games() : 0)))
                .sum());
    }

    /** The game after each pair has played as many games again, at the rates that it had. */
    public PayoffTable resample(Random random) {
        PayoffGrid drawn = tally.means()
                .map((row, column) -> isDrawn(row, column) ? resample(tally.get(row, column), random) : Double.NaN);
        return NamedTable.constantSum(
                Matrix.of(Imputation.fill(drawn, win / 2, diagonal).cells()));
    }

    private boolean isDrawn(int row, int column) {
        return tally.get(row, column).games() > 0 && (!pooled || row < column);
    }

    /** Half a win and half a loss are added, as by Jeffreys's prior: a pair that went 1-0 would else seem certain. */
    private double resample(Outcome outcome, Random random) {
        long games = Math.max(1, Math.round(outcome.games()));
        double wins = Math.max(0, outcome.total() / win - outcome.draws() / 2);
        long draws = binomial(games, outcome.draws() / (outcome.games() + 1), random);
        long won = binomial(games - draws, (wins + 0.5) / (outcome.games() - outcome.draws() + 1), random);
        return win * (won + draws / 2.0) / games;
    }

    /** Counts successes by skipping the geometric runs of failures between them. */
    private static long binomial(long trials, double chance, Random random) {
        if (chance <= 0) {
            return 0;
        }
        if (chance > 0.5) {
            return trials - binomial(trials, 1 - chance, random);
        }
        double mean = trials * chance;
        if (mean > MAX_EXACT_MEAN) {
            return Math.max(
                    0, Math.min(trials, Math.round(mean + Math.sqrt(mean * (1 - chance)) * random.nextGaussian())));
        }
        long successes = -1;
        double used = 0;
        while (used <= trials) {
            successes++;
            used += 1 + Math.floor(StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-chance));
        }
        return successes;
    }
}
