package dev.gamescape.rl.rollout;

import java.io.Serializable;

/**
 * What two players did at one step, as vectors over the outputs of their action heads. All of the other's are zero
 * where they did not act.
 *
 * @param own the learner's distribution
 * @param ownAction 1 at each option that it chose
 * @param other the other player's distribution. That of a script is its action
 */
public record JointMove(float[] own, float[] ownAction, float[] other, float[] otherAction) implements Serializable {}
