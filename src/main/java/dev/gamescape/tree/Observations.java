package dev.gamescape.tree;

import dev.gamescape.game.Game;
import java.util.Arrays;

/** A growing list of decisions as a network sees them: per row, an observation and the legal actions. */
public final class Observations {
    private final int width;
    private final int actions;
    private float[] features = new float[0];
    private boolean[] legal = new boolean[0];
    private int rows;
    private int capacity;

    public Observations(int width, int actions) {
        this.width = width;
        this.actions = actions;
    }

    public static Observations of(Game game) {
        return new Observations(game.observationSize(), game.actionCount());
    }

    /** Appends a row and returns its number. */
    public int add(float[] observation, boolean[] legalActions) {
        if (rows == capacity) {
            reserve(Math.max(16, 2 * capacity));
        }
        System.arraycopy(observation, 0, features, rows * width, width);
        System.arraycopy(legalActions, 0, legal, rows * actions, actions);
        return rows++;
    }

    /** The chosen rows, in the order given. */
    public Observations select(int[] chosen) {
        Observations selection = new Observations(width, actions);
        selection.reserve(chosen.length);
        for (int row : chosen) {
            System.arraycopy(features, row * width, selection.features, selection.rows * width, width);
            System.arraycopy(legal, row * actions, selection.legal, selection.rows * actions, actions);
            selection.rows++;
        }
        return selection;
    }

    private void reserve(int newCapacity) {
        features = Arrays.copyOf(features, Math.multiplyExact(newCapacity, width));
        legal = Arrays.copyOf(legal, Math.multiplyExact(newCapacity, actions));
        capacity = newCapacity;
    }

    public int rows() {
        return rows;
    }

    public int width() {
        return width;
    }

    public int actions() {
        return actions;
    }

    /** All observations, row after row. The array is not a copy, and may be longer than the rows in it. */
    public float[] features() {
        return features;
    }

    public float[] observation(int row) {
        return Arrays.copyOfRange(features, row * width, (row + 1) * width);
    }

    /** Whether a move is legal, where a move is numbered {@code row * actions() + action}. */
    public boolean isLegal(int move) {
        return legal[move];
    }
}
