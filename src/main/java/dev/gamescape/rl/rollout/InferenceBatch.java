package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Architecture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The rows for forward passes. Episodes in which the same policy sees the same thing can share one. */
final class InferenceBatch {
    private final Observations rows;
    private final boolean bytes;
    private final Map<Key, Integer> known = new HashMap<>();
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer scratch;
    private final FloatBuffer floats;

    private record Key(int hash, int policy, Object observation, boolean[] legal) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && policy == key.policy
                    && Objects.deepEquals(observation, key.observation)
                    && Arrays.equals(legal, key.legal);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    InferenceBatch(Architecture architecture) {
        rows = architecture.newRows();
        bytes = architecture.observations().isBytes();
        scratch = ByteBuffer.allocate(bytes ? 0 : Float.BYTES * rows.width()).order(ByteOrder.nativeOrder());
        floats = scratch.asFloatBuffer();
    }

    /** The number of a new row, with what the player sees. */
    int add(Episodes episodes, int episode, int player, boolean[] legal) {
        return bytes
                ? rows.add(episodes.byteObservation(episode, player), legal)
                : rows.add(episodes.observation(episode, player), legal);
    }

    /** The number of an equal row of the same policy, or else of a new one. */
    int share(Episodes episodes, int episode, int player, boolean[] legal, int policy) {
        // The processor's own checksum is fast, and Arrays.hashCode would lose the few bits in which 0f and 1f differ.
        checksum.reset();
        Object observation;
        if (bytes) {
            byte[] pixels = episodes.byteObservation(episode, player);
            checksum.update(pixels);
            observation = pixels;
        } else {
            float[] features = episodes.observation(episode, player);
            floats.put(0, features, 0, Math.min(features.length, rows.width()));
            checksum.update(scratch.array());
            observation = features;
        }
        Integer row =
                known.putIfAbsent(new Key((int) checksum.getValue() + policy, policy, observation, legal), rows.rows());
        return row == null ? add(episodes, episode, player, legal) : row;
    }

    Observations rows() {
        return rows;
    }
}
