package dev.gamescape.env.tree;

import dev.gamescape.base.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A growing list of decisions as a network sees them: per row, an observation and the action mask. The observations are
 * all floats or all bytes. The arrays are shared and never changed, so nothing is copied before the upload.
 */
@SuppressWarnings("serial") // Only rows that own their lists are sent, and only within one version.
public final class Observations implements Serializable {
    private final int width;
    private final int actions;
    private final List<Object> features;
    private final List<boolean[]> legal;

    public Observations(int width, int actions) {
        this(width, actions, new ArrayList<>(), new ArrayList<>());
    }

    private Observations(int width, int actions, List<Object> features, List<boolean[]> legal) {
        this.features = features;
        this.legal = legal;
        this.width = width;
        this.actions = actions;
    }

    /** Appends a row and returns its number. */
    public int add(float[] observation, boolean[] legalActions) {
        return add(observation, observation.length, legalActions);
    }

    /** Appends a row of unsigned bytes and returns its number. */
    public int add(byte[] observation, boolean[] legalActions) {
        return add(observation, observation.length, legalActions);
    }

    /** Appends a row of another list and returns its number. */
    public int add(Observations other, int row) {
        return add(other.features.get(row), other.width, other.legal.get(row));
    }

    private int add(Object observation, int length, boolean[] legalActions) {
        if (length != width || legalActions.length != actions) {
            throw new BadInputException("the game gives an observation of " + length + " features with "
                    + legalActions.length + " actions, and declares " + width + " and " + actions);
        }
        features.add(observation);
        legal.add(legalActions);
        return rows() - 1;
    }

    public void addAll(Observations more) {
        features.addAll(more.features);
        legal.addAll(more.legal);
    }

    /** The chosen rows, in the order given. */
    public Observations select(int[] chosen) {
        Observations selection =
                new Observations(width, actions, new ArrayList<>(chosen.length), new ArrayList<>(chosen.length));
        for (int row : chosen) {
            selection.features.add(features.get(row));
            selection.legal.add(legal.get(row));
        }
        return selection;
    }

    /** A view of the rows from {@code from} up to, but without, {@code to}. */
    public Observations range(int from, int to) {
        return new Observations(width, actions, features.subList(from, to), legal.subList(from, to));
    }

    public int rows() {
        return features.size();
    }

    public int width() {
        return width;
    }

    /** The length of a mask. */
    public int actions() {
        return actions;
    }

    public boolean isBytes() {
        return !features.isEmpty() && features.get(0) instanceof byte[];
    }

    public float[] observation(int row) {
        return (float[]) features.get(row);
    }

    public byte[] bytes(int row) {
        return (byte[]) features.get(row);
    }

    /** One feature of a row of either type. */
    public float feature(int row, int feature) {
        return features.get(row) instanceof byte[] bytes
                ? Byte.toUnsignedInt(bytes[feature])
                : observation(row)[feature];
    }

    public boolean[] legalActions(int row) {
        return legal.get(row);
    }

    /** Whether a move is legal, where a move is numbered {@code row * actions() + action}. */
    public boolean isLegal(int move) {
        return legal.get(move / actions)[move % actions];
    }
}
