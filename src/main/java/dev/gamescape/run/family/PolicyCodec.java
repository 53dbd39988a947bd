package dev.gamescape.run.family;

import dev.gamescape.nn.model.Safetensors;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Converts one kind of policy to and from the bytes of its file. */
public record PolicyCodec<P>(Function<P, byte[]> encoder, BiFunction<byte[], Integer, P> decoder) {
    /** For policies that are plain vectors, whose length depends on the player. */
    static PolicyCodec<double[]> ofVectors(IntUnaryOperator length) {
        return new PolicyCodec<>(
                Safetensors::encode, (file, player) -> Safetensors.decode(file, length.applyAsInt(player)));
    }

    public byte[] encode(P policy) {
        return encoder.apply(policy);
    }

    public P decode(byte[] file, int player) {
        return decoder.apply(file, player);
    }
}
