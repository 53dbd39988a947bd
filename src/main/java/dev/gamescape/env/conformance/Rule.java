package dev.gamescape.env.conformance;

import dev.gamescape.env.batch.Violation;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;

/** What the contract of {@link Game} and {@link State} promises, and what goes wrong in training without it. */
public enum Rule {
    SHAPES(
            "observations and masks have the declared sizes, and finite values",
            "a network has fixed inputs and outputs"),
    ACTIVE_FEATURES(
            "forEachActiveFeature, if it lists anything, agrees with an observation of zeros and ones",
            "training would see other features than playing and measuring do"),
    LEGAL_ACTION("a player who is to act has a legal action", "end the episode there, or add an action that passes"),
    CHANCE("the probabilities of chance are not negative, and sum to one", "every payoff is weighted by them"),
    TERMINATION("every episode ends, with finite payoffs", "declare a draw after some number of moves"),
    ZERO_SUM("the payoffs add up to zero if isZeroSum says so", "correct the payoffs, or return false"),
    CONSISTENT_OBSERVATIONS(
            "one information state has one observation and one mask",
            "the observation shows what the player cannot know, or the name leaves out what they do know"),
    PERFECT_RECALL(
            "an information state remembers the player's own moves",
            "best responses need perfect recall, so put those moves into the name"),
    DISTINCT_OBSERVATIONS(
            "information states have different observations, unless they are one position reached by other moves",
            "a network has to act the same in states that look the same"),
    DETERMINISM(
            "the same moves give the same episode",
            "a state may draw no random numbers and share nothing that changes; use a chance turn"),
    COPY("a copy is independent of its original", "copy() has to copy every array and list that changes"),
    ARRAYS("an array that was handed out does not change", "the trainer keeps it, so return a new one"),
    SYMMETRY("the game is symmetric if isSymmetric says so", "both players would share one population; return false"),
    NO_EXCEPTION("legal play throws no exception", "the trainer calls the same methods");

    private final String promise;
    private final String advice;

    Rule(String promise, String advice) {
        this.promise = promise;
        this.advice = advice;
    }

    public Violation violation(String finding) {
        return new Violation(promise, finding, advice);
    }
}
