package dev.gamescape.tools.balance;

import dev.gamescape.base.Normal;
import java.util.List;

/**
 * The results of a matchup's episodes, by the first player's lead. The names are part of a run's format.
 *
 * @param squares the sum of the squared leads
 */
record Tally(int count, int draws, double sum, double squares) {
    static final Tally NONE = new Tally(0, 0, 0, 0);

    /** So many decisive episodes are added to a variance, or a few equal results would seem exact. */
    private static final int PRIOR_EPISODES = 4;

    static Tally of(double lead) {
        return new Tally(1, lead == 0 ? 1 : 0, lead, lead * lead);
    }

    /** The root mean square of the lead in an episode that is no draw: 1 in a game of wins and losses. */
    static double stake(List<Tally> tallies) {
        Tally all = tallies.stream().reduce(NONE, Tally::plus);
        return all.count == all.draws ? 1 : Math.sqrt(all.squares / (all.count - all.draws));
    }

    Tally plus(Tally other) {
        return new Tally(count + other.count, draws + other.draws, sum + other.sum, squares + other.squares);
    }

    /** As the other player has it. */
    Tally mirrored() {
        return new Tally(count, draws, -sum, squares);
    }

    /** Without the last digits, which depend on the order in which threads have added their episodes. */
    Tally rounded() {
        return new Tally(count, draws, (float) sum, (float) squares);
    }

    double mean() {
        return count == 0 ? 0 : sum / count;
    }

    /** Half the width of the mean's 95% interval. It is infinite without episodes. */
    double ci95(double stake) {
        double variance =
                (Math.max(0, squares - sum * mean()) + PRIOR_EPISODES * stake * stake) / (count + PRIOR_EPISODES);
        return Normal.QUANTILE_95 * Math.sqrt(variance / count);
    }
}
