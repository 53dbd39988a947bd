package dev.gamescape.env.tree;

/**
 * Marks a game of many rounds. Its states give the payoff so far at any turn, so that a learner is paid along the way.
 * Its observations show only the last rounds, and leave the rest to a policy's memory.
 */
public interface RepeatedGame {}
