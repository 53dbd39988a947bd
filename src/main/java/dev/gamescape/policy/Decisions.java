package dev.gamescape.policy;

/**
 * What a network makes of some rows of observations.
 *
 * @param probabilities one per action and row, 0 where the action is illegal
 * @param values the value head's output, one per row
 */
public record Decisions(float[] probabilities, float[] values) {}
