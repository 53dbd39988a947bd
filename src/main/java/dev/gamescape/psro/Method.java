package dev.gamescape.psro;

import dev.gamescape.solver.MetaSolver;
import java.util.List;

/**
 * A method of the paper: a choice of oracle, solver and opponents over the one loop.
 *
 * @param bonus what a player's response seeks beside payoff, at an iteration
 * @param maxMembers the maximum number of members of a population that are in the table, fixed opponents aside
 * @param opponentShare the share of a learner's episodes that it plays against fixed opponents, where there are any
 * @param opponentWeights how often each fixed opponent is met; with none, the hardest is met most often
 */
public record Method<P>(
        Oracle<P> oracle,
        MetaSolver solver,
        Curriculum<P> curriculum,
        BonusSchedule bonus,
        MixtureRule<P> mixture,
        int maxMembers,
        double opponentShare,
        List<Double> opponentWeights) {
    /** A method whose table has every member. */
    public Method(
            Oracle<P> oracle,
            MetaSolver solver,
            Curriculum<P> curriculum,
            BonusSchedule bonus,
            MixtureRule<P> mixture) {
        this(oracle, solver, curriculum, bonus, mixture, Integer.MAX_VALUE, 0, List.of());
    }

    /** Gives a response's bonus. {@code relativeGain} is {@link TableProgress#relativeGain}. */
    @FunctionalInterface
    public interface BonusSchedule {
        Bonus at(int player, int iteration, double relativeGain);
    }
}
