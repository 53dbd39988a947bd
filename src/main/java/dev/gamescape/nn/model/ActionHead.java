package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.Tensors;

/**
 * Turns a network's outputs into a distribution over actions. On the host, the distribution of one row is
 * {@link #outputs} floats, at some offset in an array of many rows.
 */
public sealed interface ActionHead permits CategoricalHead, GaussianHead {
    static ActionHead of(ActionSpace space) {
        return space.isContinuous() ? new GaussianHead(space) : new CategoricalHead(space);
    }

    int outputs();

    /** The length of an action. */
    int components();

    /** The output that an entry of the action mask belongs to. */
    int outputOf(int option);

    /** The distributions on the device, from masked outputs as [outputs, rows]. */
    Distribution distribution(NDArray outputs);

    /** The same for one row on the host. */
    float[] distribution(float[] outputs, boolean[] legal);

    /**
     * Puts some actions on the device, for {@link Distribution#logProbability}.
     *
     * @param actions one after another
     * @param rowOf per action, the row in which it was taken. Only one discrete choice may have several in a row
     */
    NDArray upload(Tensors tensors, float[] actions, int[] rowOf, int rows);

    /** Draws one component of an action, in the network's units, by a number in [0, 1). */
    float sample(float[] distributions, int offset, int component, double uniform);

    /** What {@link Distribution#sample} takes in place of that number. */
    float noise(double uniform);

    /**
     * A drawn component, unless a row's mask forbids it. A network that has diverged gives NaN, and must still not
     * break the rules before that is reported.
     */
    float legal(int component, float sampled, Observations rows, int row);

    /** A drawn component as the environment takes it. */
    float toEnvironment(int component, float sampled);

    /** The logarithm of the probability or density of the action that begins at {@code at}, but for a constant. */
    double logProbability(float[] distributions, int offset, float[] actions, int at);

    /** In nats. */
    double entropy(float[] distributions, int offset);

    /** KL(before ‖ after). */
    double kl(float[] before, float[] after, int offset);
}
