package dev.gamescape.tables.longform;

import dev.gamescape.tables.Row;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.function.Function;

/**
 * How each row of a table in long form gives an outcome.
 *
 * @param win the payoff of a win where a loss is 0, or NaN if the payoffs have no such unit
 */
record OutcomeParser(Kind kind, double win, Function<Row, Outcome> outcome) {
    /** What a row stands for. */
    enum Kind {
        /** A payoff for one order of a pair. Repeats are averaged. */
        PAYOFF,
        /** A payoff for each player. */
        TWO_PAYOFFS,
        /** One game's score for one order of a pair: 1, 0.5 or 0. */
        SCORE,
        /** One game's winner, whichever seat they had. */
        GAME,
        /** Several games of a pair. */
        COUNTS
    }

    static OutcomeParser games(Function<Row, Outcome> outcome) {
        return new OutcomeParser(Kind.GAME, 1, outcome);
    }

    static OutcomeParser payoffs(Function<Row, Outcome> outcome) {
        return new OutcomeParser(Kind.PAYOFF, Double.NaN, outcome);
    }
}
