package dev.gamescape.env.tree;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.UnsignedBytes;
import dev.gamescape.game.State;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of decisions as a network sees them: per row, an observation and the action mask. The observations are
 * all floats or all bytes.
 *
 * <p>Masks, and observations of zeros and ones, are packed into bits. They then take a thirtieth of the memory, and
 * leave the garbage collector no object to copy. Any other observation is kept as the array that the game gave, which
 * is shared and never changed.
 */
@SuppressWarnings("serial") // It is only sent within one version.
public final class Observations implements Serializable {
    /** Wider observations are images, which would not use their bits. */
    private static final int MAX_PACKED_WIDTH = 4096;

    private final int width;
    private final int actions;
    private final BitRows features;
    private final BitRows masks;

    /** Per row, its observation unless that is packed. */
    private @Nullable Object[] arrays = {};

    private int rows;

    public Observations(int width, int actions) {
        this(width, actions, 0);
    }

    /** A list that begins with so many rows, for a {@link Writer} to fill. */
    public Observations(int width, int actions, int rows) {
        this.width = width;
        this.actions = actions;
        features = new BitRows(width > MAX_PACKED_WIDTH ? 0 : width);
        masks = new BitRows(actions);
        reserve(rows);
        this.rows = rows;
    }

    /** Overwrites rows with what players see. Several writers may work on different rows at once. */
    public final class Writer implements IntConsumer {
        private int current;

        /** Features tend to come in order, so those of one word are gathered before they are stored. */
        private int word;

        private long bits;

        public void write(int row, State state, int player) {
            current = row;
            features.clear(row);
            if (width <= MAX_PACKED_WIDTH && state.forEachActiveFeature(player, this)) {
                moveTo(0);
                arrays[row] = null;
            } else {
                setObservation(row, state.observation(player));
            }
            setMask(row, state.legalActions(player));
        }

        @Override
        public void accept(int feature) {
            if (feature < 0 || feature >= width) {
                throw new BadInputException(
                        "the game gives the active feature " + feature + ", and declares " + width + " features");
            }
            if (feature >>> 6 != word) {
                moveTo(feature >>> 6);
            }
            bits |= 1L << feature;
        }

        private void moveTo(int next) {
            features.set(current, word, bits);
            word = next;
            bits = 0;
        }
    }

    /** Appends a row and returns its number. */
    public int add(float[] observation, boolean[] legalActions) {
        reserve(1);
        setObservation(rows, observation);
        setMask(rows, legalActions);
        return rows++;
    }

    /** Appends a row of unsigned bytes and returns its number. */
    public int add(byte[] observation, boolean[] legalActions) {
        requireWidth(observation.length);
        reserve(1);
        arrays[rows] = observation;
        setMask(rows, legalActions);
        return rows++;
    }

    /** Appends a row of another list and returns its number. */
    public int add(Observations other, int row) {
        reserve(1);
        features.copyRow(other.features, row, rows);
        masks.copyRow(other.masks, row, rows);
        arrays[rows] = other.arrays[row];
        return rows++;
    }

    public void addAll(Observations more) {
        addRange(more, 0, more.rows);
    }

    private void addRange(Observations other, int from, int count) {
        reserve(count);
        features.copyRows(other.features, from, rows, count);
        masks.copyRows(other.masks, from, rows, count);
        System.arraycopy(other.arrays, from, arrays, rows, count);
        rows += count;
    }

    /** Makes room for so many more rows. */
    public void reserve(int more) {
        if (rows + more > arrays.length) {
            arrays = Arrays.copyOf(arrays, Math.max(rows + more, 2 * rows));
            features.resize(arrays.length);
            masks.resize(arrays.length);
        }
    }

    /** Keeps only the first rows. */
    public void truncate(int kept) {
        Arrays.fill(arrays, kept, rows, null);
        rows = kept;
    }

    private void setObservation(int row, float[] observation) {
        requireWidth(observation.length);
        arrays[row] = features.pack(row, observation) ? null : observation;
    }

    private void requireWidth(int length) {
        if (length != width) {
            throw new BadInputException(
                    "the game gives an observation of " + length + " features, and declares " + width);
        }
    }

    private void setMask(int row, boolean[] legalActions) {
        if (legalActions.length != actions) {
            throw new BadInputException(
                    "the game gives a mask of " + legalActions.length + " actions, and declares " + actions);
        }
        masks.pack(row, legalActions);
    }

    /** The chosen rows, in the order given. */
    public Observations select(int[] chosen) {
        Observations selection = new Observations(width, actions, chosen.length);
        selection.features.select(features, chosen);
        selection.masks.select(masks, chosen);
        Arrays.setAll(selection.arrays, row -> arrays[chosen[row]]);
        return selection;
    }

    /** The rows from {@code from} up to, but without, {@code to}. */
    public Observations range(int from, int to) {
        Observations part = new Observations(width, actions);
        part.addRange(this, from, to - from);
        return part;
    }

    public int rows() {
        return rows;
    }

    public int width() {
        return width;
    }

    /** The length of a mask. */
    public int actions() {
        return actions;
    }

    public boolean isBytes() {
        return rows > 0 && arrays[0] instanceof byte[];
    }

    /** Whether a row's observation is kept as bits. */
    public boolean isPacked(int row) {
        return arrays[row] == null;
    }

    /** Whether every row's is. */
    public boolean isPacked() {
        for (int row = 0; row < rows; row++) {
            if (!isPacked(row)) {
                return false;
            }
        }
        return true;
    }

    public float[] observation(int row) {
        if (arrays[row] instanceof float[] kept) {
            return kept;
        }
        return features.unpack(row, new float[width]);
    }

    /** A row of either type as floats. */
    public float[] features(int row) {
        return arrays[row] instanceof byte[] bytes ? UnsignedBytes.toFloats(bytes) : observation(row);
    }

    public byte[] bytes(int row) {
        return (byte[]) requireNonNull(arrays[row]);
    }

    /** One feature of a row of either type. */
    public float feature(int row, int feature) {
        if (arrays[row] instanceof byte[] bytes) {
            return Byte.toUnsignedInt(bytes[feature]);
        }
        return arrays[row] instanceof float[] kept ? kept[feature] : features.get(row, feature);
    }

    /** Writes the first {@code count} features of every row as bytes, where the rows are all bytes or all packed. */
    public void writeBytes(int count, ByteBuffer into) {
        if (isBytes()) {
            for (int row = 0; row < rows; row++) {
                into.put(row * count, bytes(row), 0, count);
            }
        } else {
            features.unpack(rows, count, into);
        }
    }

    /** The number of features up to the last one that is not zero in every row of floats. */
    public int usedFeatures() {
        int used = features.usedColumns(rows);
        float[] zeros = new float[width];
        for (int row = 0; row < rows && used < width; row++) {
            while (arrays[row] instanceof float[] kept && !Arrays.equals(kept, used, width, zeros, used, width)) {
                used++;
            }
        }
        return used;
    }

    /** A copy of a row's mask. */
    public boolean[] legalActions(int row) {
        boolean[] legal = new boolean[actions];
        for (int action = 0; action < actions; action++) {
            legal[action] = isLegal(row, action);
        }
        return legal;
    }

    /** For each row, a bit for each of the 32 actions from one that is a multiple of 32: set if it is legal. */
    public int[] legalBits(int firstAction) {
        return masks.slice(rows, firstAction);
    }

    public int legalCount(int row) {
        return masks.count(row);
    }

    public boolean isLegal(int row, int action) {
        return masks.get(row, action) != 0;
    }

    /** Whether a move is legal, where a move is numbered {@code row * actions() + action}. */
    public boolean isLegal(int move) {
        return isLegal(move / actions, move % actions);
    }

    /** Whether two rows have the same observation and mask. */
    public boolean areEqual(int row, int other) {
        return features.areEqual(row, other)
                && masks.areEqual(row, other)
                && Objects.deepEquals(arrays[row], arrays[other]);
    }

    /** A hash of a row's observation, if that is packed. */
    public long packedHash(int row) {
        return features.hash(row);
    }
}
