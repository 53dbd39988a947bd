package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A softmax for each discrete choice. Every choice has as many logits as the largest, with the spare ones masked, so
 * that one call serves them all.
 */
public final class CategoricalHead implements ActionHead {
    /** Keeps the logarithm finite where a float32 probability has rounded to zero. */
    private static final double TINY = 1e-30;

    private final int[] sizes;
    private final int largest;
    private final int[] firstOptions;
    private final int[] outputOfOption;

    CategoricalHead(ActionSpace space) {
        sizes = space.sizes();
        largest = Arrays.stream(sizes).max().orElseThrow();
        firstOptions = new int[sizes.length];
        outputOfOption = new int[space.maskSize()];
        int option = 0;
        for (int choice = 0; choice < sizes.length; choice++) {
            firstOptions[choice] = option;
            for (int own = 0; own < sizes[choice]; own++) {
                outputOfOption[option++] = choice * largest + own;
            }
        }
    }

    @Override
    public int outputs() {
        return sizes.length * largest;
    }

    @Override
    public int components() {
        return sizes.length;
    }

    @Override
    public int outputOf(int option) {
        return outputOfOption[option];
    }

    /** The output of a choice's option. */
    public int outputOf(int component, float chosen) {
        return component * largest + (int) chosen;
    }

    @Override
    public NDArray distribution(NDArray outputs) {
        Shape shape = outputs.getShape();
        return sizes.length == 1
                ? outputs.softmax(shape.dimension() - 2)
                : byChoice(outputs).softmax(1).reshape(shape);
    }

    /** The logarithms of the probabilities, from [outputs, rows]. */
    public NDArray logDistribution(NDArray outputs) {
        return sizes.length == 1
                ? outputs.logSoftmax(0)
                : byChoice(outputs).logSoftmax(1).reshape(outputs.getShape());
    }

    private NDArray byChoice(NDArray outputs) {
        return outputs.reshape(-1, largest, outputs.getShape().tail());
    }

    @Override
    public double[] distribution(double[] outputs, boolean[] legal) {
        double[] probabilities = new double[outputs()];
        for (int choice = 0; choice < sizes.length; choice++) {
            softmax(choice, outputs, legal, probabilities);
        }
        return probabilities;
    }

    private void softmax(int choice, double[] outputs, boolean[] legal, double[] probabilities) {
        int first = choice * largest;
        int end = first + sizes[choice];
        int toOption = firstOptions[choice] - first;
        double highest = Double.NEGATIVE_INFINITY;
        for (int at = first; at < end; at++) {
            highest = legal[at + toOption] ? Math.max(highest, outputs[at]) : highest;
        }
        double total = 0;
        for (int at = first; at < end; at++) {
            probabilities[at] = legal[at + toOption] ? StrictMath.exp(outputs[at] - highest) : 0;
            total += probabilities[at];
        }
        for (int at = first; at < end; at++) {
            probabilities[at] /= total;
        }
    }

    /** The last legal option takes whatever rounding has left over, as it does on the tree. */
    @Override
    public float sample(float[] distributions, int offset, IntPredicate legal, int component, double uniform) {
        int first = offset + component * largest;
        int last = sizes[component] - 1;
        double left = uniform;
        int chosen = 0;
        for (int option = 0; option < last; option++) {
            left -= distributions[first + option];
            chosen += EpisodeRandom.passed(left);
        }
        if (legal.test(firstOptions[component] + chosen)) {
            return chosen;
        }
        // A network that has diverged gives NaN, and must still not break the rules before that is reported.
        while (last > 0 && !legal.test(firstOptions[component] + last)) {
            last--;
        }
        return last;
    }

    @Override
    public float toEnvironment(int component, float sampled) {
        return sampled;
    }

    @Override
    public double logProbability(float[] distributions, int offset, int component, float sampled) {
        return StrictMath.log(distributions[offset + outputOf(component, sampled)] + TINY);
    }

    @Override
    public double entropy(float[] distributions, int offset) {
        double entropy = 0;
        for (int at = offset; at < offset + outputs(); at++) {
            entropy -= distributions[at] == 0 ? 0 : distributions[at] * StrictMath.log(distributions[at]);
        }
        return entropy;
    }

    /** The entropy of uniform play. */
    public double maxEntropy(boolean[] legal) {
        return Vectors.sum(Vectors.of(sizes.length, choice -> {
            int count = 0;
            for (int own = 0; own < sizes[choice]; own++) {
                count += legal[firstOptions[choice] + own] ? 1 : 0;
            }
            return StrictMath.log(count);
        }));
    }

    @Override
    public double kl(float[] before, float[] after, int offset) {
        double kl = 0;
        for (int at = offset; at < offset + outputs(); at++) {
            kl += before[at] == 0 ? 0 : before[at] * StrictMath.log(before[at] / (after[at] + TINY));
        }
        return kl;
    }
}
