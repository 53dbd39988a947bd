package dev.gamescape.base;

/** Bytes that count from 0 to 255, as the pixels of an observation do. */
public final class UnsignedBytes {
    private UnsignedBytes() {}

    public static float[] toFloats(byte[] bytes) {
        float[] floats = new float[bytes.length];
        for (int index = 0; index < floats.length; index++) {
            floats[index] = Byte.toUnsignedInt(bytes[index]);
        }
        return floats;
    }
}
