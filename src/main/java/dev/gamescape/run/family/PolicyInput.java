package dev.gamescape.run.family;

/**
 * What a player who is to act knows.
 *
 * @param legal the action mask
 * @param informationState its name, or empty where that is not known
 */
public record PolicyInput(float[] observation, boolean[] legal, String informationState) {
    /** Unsigned bytes as the floats that a network sees. */
    public static float[] floats(byte[] observation) {
        float[] floats = new float[observation.length];
        for (int feature = 0; feature < floats.length; feature++) {
            floats[feature] = Byte.toUnsignedInt(observation[feature]);
        }
        return floats;
    }
}
