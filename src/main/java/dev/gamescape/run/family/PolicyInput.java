package dev.gamescape.run.family;

/**
 * What a player who is to act knows.
 *
 * @param legal the action mask
 * @param informationState its name, or empty where that is not known
 */
public record PolicyInput(float[] observation, boolean[] legal, String informationState) {}
