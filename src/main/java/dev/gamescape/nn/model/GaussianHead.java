package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * A normal distribution for each component of a box. The outputs are the means, and then the standard deviations before
 * a sigmoid. In these units a bounded component runs from −1 to 1. A draw is clipped only for the environment, so the
 * learner's densities stay exact.
 */
public final class GaussianHead implements ActionHead {
    private static final double LOG_SQRT_2_PI_E = 0.5 * Math.log(2 * Math.PI * Math.E);

    private final float[] low;
    private final float[] high;

    GaussianHead(ActionSpace space) {
        low = space.low();
        high = space.high();
    }

    @Override
    public int outputs() {
        return 2 * low.length;
    }

    @Override
    public int components() {
        return low.length;
    }

    @Override
    public int outputOf(int option) {
        throw new IllegalStateException("a box has no mask");
    }

    @Override
    public Distribution distribution(NDArray outputs) {
        NDList halves = outputs.split(new long[] {components()});
        return new Gaussian(halves.get(0), Activation.sigmoid(halves.get(1)));
    }

    @Override
    public float[] distribution(float[] outputs, boolean[] legal) {
        float[] distribution = Arrays.copyOf(outputs, outputs());
        for (int at = components(); at < distribution.length; at++) {
            distribution[at] = (float) HostOperations.sigmoid(outputs[at]);
        }
        return distribution;
    }

    @Override
    public NDArray upload(Tensors tensors, float[] actions, int[] rowOf, int rows) {
        return tensors.uploadMatrix(components(), rows, lines -> {
            for (int at = 0; at < rows * components(); at++) {
                lines.put(at % components() * rows + rowOf[at / components()], actions[at]);
            }
        });
    }

    @Override
    public float sample(float[] distributions, int offset, int component, double uniform) {
        return (float)
                (distributions[offset + component] + deviation(distributions, offset, component) * noise(uniform));
    }

    /** A standard normal number. */
    @Override
    public float noise(double uniform) {
        return (float) (Math.sqrt(2) * Erf.erfInv(2 * Math.max(uniform, 0x1.0p-53) - 1));
    }

    /** Any number will do, since {@link #toEnvironment} brings it within the bounds. */
    @Override
    public float legal(int component, float sampled, Observations rows, int row) {
        return sampled;
    }

    /** What a network's 0 stands for. With one finite bound, that is a unit inside it. */
    public double centre(int component) {
        if (isBounded(component)) {
            return ((double) low[component] + high[component]) / 2;
        }
        return Math.max(low[component] + 1.0, Math.min(high[component] - 1.0, 0));
    }

    /** What a network's unit stands for. */
    public double radius(int component) {
        return isBounded(component) ? ((double) high[component] - low[component]) / 2 : 1;
    }

    /** Environments write a missing bound as infinity, or as the largest float. */
    private boolean isBounded(int component) {
        return low[component] > -Float.MAX_VALUE && high[component] < Float.MAX_VALUE;
    }

    @Override
    public float toEnvironment(int component, float sampled) {
        double value = centre(component) + (Float.isFinite(sampled) ? radius(component) * sampled : 0);
        return (float) Math.max(low[component], Math.min(high[component], value));
    }

    @Override
    public double logProbability(float[] distributions, int offset, float[] actions, int at) {
        double sum = 0;
        for (int component = 0; component < components(); component++) {
            double deviation = deviation(distributions, offset, component);
            double z = (actions[at + component] - distributions[offset + component]) / deviation;
            sum -= z * z / 2 + Math.log(deviation);
        }
        return sum;
    }

    @Override
    public double entropy(float[] distributions, int offset) {
        return Vectors.sum(
                Vectors.of(components(), i -> LOG_SQRT_2_PI_E + Math.log(deviation(distributions, offset, i))));
    }

    @Override
    public double kl(float[] before, float[] after, int offset) {
        return Vectors.sum(Vectors.of(components(), i -> {
            double ratio = deviation(before, offset, i) / deviation(after, offset, i);
            double shift = (before[offset + i] - after[offset + i]) / deviation(after, offset, i);
            return (ratio * ratio + shift * shift - 1) / 2 - Math.log(ratio);
        }));
    }

    private double deviation(float[] distributions, int offset, int component) {
        return distributions[offset + components() + component];
    }
}
