package dev.gamescape.tools.balance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Forces matchups on episodes, and counts their results. */
class MatchupTallies implements Forcing {
    private final SeatOptions seats;
    private final Draw draw;
    private final Tally[] tallies;

    /** Gives an episode's cell of the table, or -1 to let both players choose. */
    @FunctionalInterface
    interface Draw {
        int cell(int episode, long seed);
    }

    MatchupTallies(SeatOptions seats, Draw draw) {
        this.seats = seats;
        this.draw = draw;
        tallies = new Tally[seats.cells()];
        Arrays.fill(tallies, Tally.NONE);
    }

    /** Draws the cells in proportion to their weights, and leaves a share of the episodes free. */
    static Draw byWeight(double[] weights, double freeShare) {
        double[] shares = Vectors.scaled(Vectors.normalised(weights), 1 - freeShare);
        return (episode, seed) -> {
            double uniform = Seeds.uniform(Seeds.derive(Seeds.derive(seed, "matchup"), episode));
            return uniform >= 1 - freeShare ? -1 : EpisodeRandom.pick(uniform, shares.length, cell -> shares[cell]);
        };
    }

    @Override
    public int[] picks(int episode, long seed) {
        int cell = draw.cell(episode, seed);
        return cell < 0 ? NONE.picks(episode, seed) : seats.picks(cell);
    }

    /** A free choice may depend on the luck of the episode, so only forced ones count. */
    @Override
    public synchronized void ended(int[] forced, int[] taken, double lead) {
        int cell = seats.cell(forced);
        if (cell >= 0 && Arrays.equals(forced, taken)) {
            tallies[cell] = tallies[cell].plus(Tally.of(lead));
        }
    }

    /** By cell. */
    synchronized List<Tally> tallies() {
        return Arrays.stream(tallies).map(Tally::rounded).toList();
    }

    /** A square table with each matchup's episodes from both seats. */
    static List<Tally> overBothSeats(List<Tally> tallies, int size) {
        return IntStream.range(0, tallies.size())
                .mapToObj(cell -> cell / size == cell % size
                        ? tallies.get(cell)
                        : tallies.get(cell)
                                .plus(tallies.get(cell % size * size + cell / size)
                                        .mirrored()))
                .toList();
    }
}
