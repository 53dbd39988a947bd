package dev.gamescape.psro;

/**
 * The episodes that the payoff table may take.
 *
 * @param perEntry the most that a new entry gets
 * @param perIteration the most for the new entries of an iteration of the usual length; 0 for no limit
 * @param trusted those that an entry needs if it decides the mixture; 0 treats all entries alike
 */
public record TableBudget(int perEntry, double perIteration, int trusted) {
    /** For payoffs that are known without playing. */
    public static final TableBudget EXACT = new TableBudget(1, 0, 0);

    /** The fewest that give a variance. */
    private static final int MIN_EPISODES = 2;

    /**
     * The episodes of a match, where an iteration of some length adds so many entries. If an even share would be too
     * few to trust, it is half of that, and the rest is for {@link #spareMatches}.
     */
    int episodesPerMatch(double entries, double length) {
        int even = evenShare(entries, length);
        return even < trusted ? Math.max(MIN_EPISODES, even / 2) : even;
    }

    /** The matches that are left once each new entry has had one. */
    int spareMatches(double entries, double length) {
        return (int) (entries * evenShare(entries, length) / episodesPerMatch(entries, length) - entries);
    }

    private int evenShare(double entries, double length) {
        return perIteration == 0
                ? perEntry
                : (int) Math.min(perEntry, Math.max(MIN_EPISODES, perIteration / (entries / length)));
    }
}
