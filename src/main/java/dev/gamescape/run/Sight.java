package dev.gamescape.run;

/**
 * What a player who is to act has before them.
 *
 * @param informationState its name, or empty where that is not known
 */
public record Sight(float[] observation, boolean[] legal, String informationState) {}
