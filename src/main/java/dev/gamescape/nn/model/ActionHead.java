package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.game.ActionSpace;
import java.util.function.IntPredicate;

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

    /** The distribution on the device, from masked outputs that lie along the last axis but one. */
    NDArray distribution(NDArray outputs);

    /** The same for one row on the host. */
    double[] distribution(double[] outputs, boolean[] legal);

    /** Draws one component of an action, in the network's units, by a number in [0, 1). */
    float sample(float[] distributions, int offset, IntPredicate legal, int component, double uniform);

    /** A component that {@link #sample} drew, as the environment takes it. */
    float toEnvironment(int component, float sampled);

    /** The logarithm of the probability or density of one component, but for a constant. */
    double logProbability(float[] distributions, int offset, int component, float sampled);

    /** In nats. */
    double entropy(float[] distributions, int offset);

    /** KL(before ‖ after). */
    double kl(float[] before, float[] after, int offset);
}
