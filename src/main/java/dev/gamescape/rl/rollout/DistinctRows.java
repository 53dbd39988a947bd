package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Architecture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Finds the rows in which the same policy sees the same thing, so that the episodes which meet them can share one. */
final class DistinctRows {
    /** A slot of the hash table holds a row's number plus one, its policy and its hash. */
    private static final int SLOT = 3;

    private static final int FIRST_SLOTS = 16;

    private final boolean bytes;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer scratch;
    private final FloatBuffer floats;

    /** The rows that can be shared, by open addressing. */
    private int[] table = new int[SLOT * FIRST_SLOTS];

    private int shared;

    DistinctRows(Architecture architecture) {
        bytes = architecture.observations().isBytes();
        scratch = ByteBuffer.allocate(
                        bytes ? 0 : Float.BYTES * architecture.observations().size())
                .order(ByteOrder.nativeOrder());
        floats = scratch.asFloatBuffer();
    }

    /** The number of an earlier row that equals the last one, which is then removed; or else the last one's. */
    int merge(Observations rows, int row, int policy) {
        int hash = hash(rows, row, policy);
        int slot = firstSlot(hash);
        for (; table[slot] != 0; slot = nextSlot(slot)) {
            int known = table[slot] - 1;
            if (table[slot + 2] == hash && table[slot + 1] == policy && rows.areEqual(known, row)) {
                rows.truncate(row);
                return known;
            }
        }
        table[slot] = row + 1;
        table[slot + 1] = policy;
        table[slot + 2] = hash;
        if (2 * SLOT * ++shared > table.length) {
            growTable();
        }
        return row;
    }

    private int hash(Observations rows, int row, int policy) {
        long hash = rows.packedHash(row) + policy;
        if (!rows.isPacked(row)) {
            // The processor's checksum is fast, and Arrays.hashCode would lose the high bits in which floats differ.
            checksum.reset();
            if (!bytes) {
                floats.put(0, rows.observation(row));
            }
            checksum.update(bytes ? rows.bytes(row) : scratch.array());
            hash += checksum.getValue() << Byte.SIZE;
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }

    private int firstSlot(int hash) {
        return SLOT * (hash & (table.length / SLOT - 1));
    }

    private int nextSlot(int slot) {
        return slot + SLOT == table.length ? 0 : slot + SLOT;
    }

    private void growTable() {
        int[] before = table;
        table = new int[4 * before.length];
        for (int from = 0; from < before.length; from += SLOT) {
            if (before[from] != 0) {
                int slot = firstSlot(before[from + 2]);
                while (table[slot] != 0) {
                    slot = nextSlot(slot);
                }
                System.arraycopy(before, from, table, slot, SLOT);
            }
        }
    }

    /** Forgets the rows, and keeps their memory. */
    void clear() {
        if (shared > 0) {
            Arrays.fill(table, 0);
            shared = 0;
        }
    }
}
