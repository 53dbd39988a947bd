package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.tree.Observations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The rows for one forward pass. Episodes in which the same policy sees the same thing can share one. */
final class InferenceBatch {
    private final Observations rows;
    private final int[] policyOfRow;
    private final Map<View, Integer> known = new HashMap<>();
    private final ByteBuffer bytes;
    private final FloatBuffer floats;

    private record View(int hash, int policy, float[] observation, boolean[] legal) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof View view
                    && policy == view.policy
                    && Arrays.equals(observation, view.observation)
                    && Arrays.equals(legal, view.legal);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    InferenceBatch(EpisodeSource source, int most) {
        rows = new Observations(
                source.observationSpace(0).size(), source.actionSpace(0).maskSize());
        policyOfRow = new int[most];
        bytes = ByteBuffer.allocate(Float.BYTES * rows.width()).order(ByteOrder.nativeOrder());
        floats = bytes.asFloatBuffer();
    }

    /** The number of a new row, for the policy at this place among those in its seat. */
    int add(int policy, float[] observation, boolean[] legal) {
        policyOfRow[rows.rows()] = policy;
        return rows.add(observation, legal);
    }

    /** The number of an equal row, or else of a new one. */
    int share(int policy, float[] observation, boolean[] legal) {
        // The processor's own checksum is fast, and Arrays.hashCode would lose the few bits in which 0f and 1f differ.
        floats.put(0, observation, 0, Math.min(observation.length, rows.width()));
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array());
        View view = new View((int) checksum.getValue() + policy, policy, observation, legal);
        Integer row = known.putIfAbsent(view, rows.rows());
        return row == null ? add(policy, observation, legal) : row;
    }

    Observations rows() {
        return rows;
    }

    int[] policyOfRow() {
        return Arrays.copyOf(policyOfRow, rows.rows());
    }
}
