package dev.gamescape.tables.payoffs;

/**
 * The sum of some results for one ordered pair of strategies.
 *
 * @param total the row player's payoffs, added up. A win is 1 and a draw 0.5, unless the file has other units
 * @param opponentTotal the same for the column player, where the file has it
 * @param games the number of games, or the weight of a mean
 * @param draws how many of the games are known to be draws
 */
public record Outcome(double total, double opponentTotal, double games, double draws) {
    public static final Outcome NONE = new Outcome(0, 0, 0, 0);

    public static Outcome counts(double wins, double draws, double losses) {
        return new Outcome(wins + draws / 2, 0, wins + draws + losses, draws);
    }

    /** One game, which the row player won if the margin is positive and drew if it is zero. */
    public static Outcome game(double margin) {
        return counts(margin > 0 ? 1 : 0, margin == 0 ? 1 : 0, margin < 0 ? 1 : 0);
    }

    public static Outcome payoff(double payoff) {
        return new Outcome(payoff, 0, 1, 0);
    }

    Outcome plus(Outcome other) {
        return new Outcome(
                total + other.total, opponentTotal + other.opponentTotal, games + other.games, draws + other.draws);
    }

    public Outcome times(double factor) {
        return new Outcome(total * factor, opponentTotal * factor, games * factor, draws * factor);
    }

    /** The same games from the other seat, where the two players' payoffs add up to a constant. */
    Outcome reversed(double constant) {
        return new Outcome(constant * games - total, 0, games, draws);
    }

    /** NaN if there are no games. */
    double mean() {
        return total / games;
    }
}
