package dev.gamescape.env.tree;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A matrix of bits, row after row in one array. Different threads may write different rows. */
@SuppressWarnings("serial") // It is only sent within one version.
final class BitRows implements Serializable {
    private static final int ONE = Float.floatToRawIntBits(1);

    /** For each byte, its eight bits as eight bytes in native order. */
    private static final long[] SPREAD =
            IntStream.range(0, 1 << Byte.SIZE).mapToLong(BitRows::spread).toArray();

    private static final int ROWS_IN_CACHE = 32;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    /** The words of a row. */
    private final int stride;

    private long[] words = {};

    BitRows(int columns) {
        stride = (columns + Long.SIZE - 1) / Long.SIZE;
    }

    private static long spread(int bits) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());
        IntStream.range(0, Byte.SIZE).forEach(bit -> bytes.put((byte) (bits >> bit & 1)));
        return bytes.getLong(0);
    }

    void resize(int rows) {
        words = Arrays.copyOf(words, Math.multiplyExact(rows, stride));
    }

    void clear(int row) {
        for (int word = 0; word < stride; word++) {
            words[row * stride + word] = 0;
        }
    }

    /** Sets some bits in one of a row's words. */
    void set(int row, int word, long bits) {
        words[row * stride + word] |= bits;
    }

    /** 0 or 1. */
    int get(int row, int column) {
        return (int) (words[row * stride + (column >>> 6)] >>> column) & 1;
    }

    /** The columns that are set in a row. */
    int count(int row) {
        int count = 0;
        for (int word = 0; word < stride; word++) {
            count += Long.bitCount(words[row * stride + word]);
        }
        return count;
    }

    /** Writes a 1 for each column that is set in a row, and returns the array. */
    float[] unpack(int row, float[] into) {
        for (int word = 0; word < stride; word++) {
            for (long left = words[row * stride + word]; left != 0; left &= left - 1) {
                into[Long.SIZE * word + Long.numberOfTrailingZeros(left)] = 1;
            }
        }
        return into;
    }

    void pack(int row, boolean[] values) {
        for (int word = 0; word < stride; word++) {
            long packed = 0;
            for (int column = Math.min(values.length, Long.SIZE * (word + 1)) - 1;
                    column >= Long.SIZE * word;
                    column--) {
                packed = packed << 1 | (values[column] ? 1 : 0);
            }
            words[row * stride + word] = packed;
        }
    }

    /** Stores values that are all 0 or 1. Otherwise it clears the row, and returns false. */
    boolean pack(int row, float[] values) {
        for (int word = 0; word < stride; word++) {
            long packed = 0;
            int others = 0;
            int end = Math.min(values.length, Long.SIZE * (word + 1));
            for (int column = Long.SIZE * word; column < end; column++) {
                int raw = Float.floatToRawIntBits(values[column]);
                int one = raw >>> Integer.numberOfTrailingZeros(ONE) & 1;
                others |= raw ^ (-one & ONE);
                packed |= (long) one << column;
            }
            if (others != 0) {
                clear(row);
                return false;
            }
            words[row * stride + word] = packed;
        }
        return stride > 0;
    }

    void copyRow(BitRows source, int from, int to) {
        for (int word = 0; word < stride; word++) {
            words[to * stride + word] = source.words[from * stride + word];
        }
    }

    /** Makes the first rows copies of the chosen ones. */
    void select(BitRows source, int[] chosen) {
        for (int word = 0; word < stride; word++) {
            for (int row = 0; row < chosen.length; row++) {
                words[row * stride + word] = source.words[chosen[row] * stride + word];
            }
        }
    }

    void copyRows(BitRows source, int from, int to, int count) {
        System.arraycopy(source.words, from * stride, words, to * stride, count * stride);
    }

    /** Writes the first columns of the first rows, as a byte each. */
    void unpack(int rows, int columns, ByteBuffer into) {
        int groups = (columns + Byte.SIZE - 1) / Byte.SIZE;
        // A row's last group may write past its end, where the next row begins, so it goes first.
        byte[] block = new byte[Math.min(rows, ROWS_IN_CACHE) * columns + Long.BYTES];
        for (int from = 0; from < rows; from += ROWS_IN_CACHE) {
            int count = Math.min(rows - from, ROWS_IN_CACHE);
            for (int group = groups - 1; group >= 0; group--) {
                unpackGroup(from, count, group, columns, block);
            }
            into.put(from * columns, block, 0, count * columns);
        }
    }

    /** Eight columns. A loop over the rows is faster than one over a row's few groups. */
    private void unpackGroup(int from, int count, int group, int columns, byte[] block) {
        int shift = Byte.SIZE * group;
        int word = from * stride + (group >>> 3);
        for (int at = shift; at < count * columns; at += columns, word += stride) {
            LONGS.set(block, at, SPREAD[(int) (words[word] >>> shift) & 0xFF]);
        }
    }

    /** For each of the first rows, the 32 bits from a column that is a multiple of 32. */
    int[] slice(int rows, int column) {
        int[] slice = new int[rows];
        for (int row = 0; row < rows; row++) {
            slice[row] = (int) (words[row * stride + (column >>> 6)] >>> column);
        }
        return slice;
    }

    /** The number of columns up to the last that is set in any of the first rows. */
    int usedColumns(int rows) {
        for (int word = stride - 1; word >= 0; word--) {
            long any = 0;
            for (int row = 0; row < rows; row++) {
                any |= words[row * stride + word];
            }
            if (any != 0) {
                return Long.SIZE * (word + 1) - Long.numberOfLeadingZeros(any);
            }
        }
        return 0;
    }

    boolean areEqual(int row, int other) {
        return Arrays.equals(words, row * stride, (row + 1) * stride, words, other * stride, (other + 1) * stride);
    }

    long hash(int row) {
        long hash = 0;
        for (int word = 0; word < stride; word++) {
            hash = Long.rotateLeft((hash + words[row * stride + word]) * 0x9E3779B97F4A7C15L, Integer.SIZE);
        }
        return hash;
    }
}
