package dev.gamescape.behaviour;

/** How often a player took an option, among their chances: the decisions at which it and another were legal. */
public final class Usage {
    private int episodes;
    private int episodesTaken;
    private long chances;
    private long taken;
    private double takenAtRandom;
    private double takenSquares;
    private double chanceSquares;
    private double products;

    /** Adds an episode that had some chances, of which uniform play would have taken {@code atRandom}. */
    void add(int times, int ofChances, double atRandom) {
        episodes++;
        episodesTaken += times > 0 ? 1 : 0;
        chances += ofChances;
        taken += times;
        takenAtRandom += atRandom;
        takenSquares += (double) times * times;
        chanceSquares += (double) ofChances * ofChances;
        products += (double) times * ofChances;
    }

    /** The episodes that had a chance. */
    public int episodes() {
        return episodes;
    }

    public int episodesTaken() {
        return episodesTaken;
    }

    public long chances() {
        return chances;
    }

    public long taken() {
        return taken;
    }

    /** The rate of a player who chooses uniformly. */
    public double rateAtRandom() {
        return takenAtRandom / Math.max(1, chances);
    }

    /** The share of all chances that were taken. Its error is a ratio estimator's, with episodes as the sample. */
    public Moments rate() {
        if (chances == 0) {
            return Moments.NONE;
        }
        double rate = (double) taken / chances;
        double perEpisode = (double) chances / episodes;
        double residuals = takenSquares - 2 * rate * products + rate * rate * chanceSquares;
        return new Moments(episodes, rate, Math.max(0, residuals) / (perEpisode * perEpisode));
    }
}
