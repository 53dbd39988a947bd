package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;

/**
 * A softmax for each discrete choice. Every choice has as many logits as the largest, with the spare ones masked, so
 * that one call serves them all.
 */
public final class CategoricalHead implements ActionHead {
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
    public Distribution distribution(NDArray outputs) {
        return new Categorical(outputs, sizes.length);
    }

    /** The logarithms of the probabilities, from and as [outputs, rows]. */
    public NDArray logDistribution(NDArray outputs) {
        return new Categorical(outputs, sizes.length).logs();
    }

    @Override
    public float[] distribution(float[] outputs, boolean[] legal) {
        float[] probabilities = new float[outputs()];
        for (int option = 0; option < legal.length; option++) {
            int output = outputOfOption[option];
            probabilities[output] = legal[option] ? outputs[output] : NetworkInputs.ILLEGAL;
        }
        for (int choice = 0; choice < sizes.length; choice++) {
            HostOperations.softmax(probabilities, choice * largest, choice * largest + sizes[choice]);
        }
        return probabilities;
    }

    /** Where each chosen option is in the flattened [outputs, rows], choice after choice. */
    @Override
    public NDArray upload(Tensors tensors, float[] actions, int[] rowOf, int rows) {
        long[] positions = new long[sizes.length * rowOf.length];
        for (int choice = 0; choice < sizes.length; choice++) {
            for (int at = 0; at < rowOf.length; at++) {
                positions[choice * rowOf.length + at] =
                        (long) outputOf(choice, actions[at * sizes.length + choice]) * rows + rowOf[at];
            }
        }
        return tensors.upload(positions, positions.length);
    }

    /** The last option takes whatever rounding has left over. */
    @Override
    public float sample(float[] distributions, int offset, int component, double uniform) {
        int first = offset + component * largest;
        double left = uniform;
        int chosen = 0;
        for (int option = 0; option < sizes[component] - 1; option++) {
            left -= distributions[first + option];
            chosen += EpisodeRandom.passed(left);
        }
        return chosen;
    }

    /** A draw of 0 would take the first option, even if that is illegal. */
    @Override
    public float noise(double uniform) {
        return (float) Math.max(uniform, 0x1.0p-53);
    }

    /** The last legal option stands in, as it does on the tree. */
    @Override
    public float legal(int component, float sampled, Observations rows, int row) {
        if (sampled < sizes[component] && rows.isLegal(row, firstOptions[component] + (int) sampled)) {
            return sampled;
        }
        int last = sizes[component] - 1;
        while (last > 0 && !rows.isLegal(row, firstOptions[component] + last)) {
            last--;
        }
        return last;
    }

    @Override
    public float toEnvironment(int component, float sampled) {
        return sampled;
    }

    @Override
    public double logProbability(float[] distributions, int offset, float[] actions, int at) {
        double sum = 0;
        for (int choice = 0; choice < sizes.length; choice++) {
            sum += logOf(distributions[offset + outputOf(choice, actions[at + choice])]);
        }
        return sum;
    }

    /** A logarithm that is finite where a float32 probability has rounded to zero. */
    public static double logOf(float probability) {
        return Math.log(probability + TINY);
    }

    @Override
    public double entropy(float[] distributions, int offset) {
        double entropy = 0;
        for (int at = offset; at < offset + outputs(); at++) {
            entropy -= distributions[at] == 0 ? 0 : distributions[at] * Math.log(distributions[at]);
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
            return Math.log(count);
        }));
    }

    @Override
    public double kl(float[] before, float[] after, int offset) {
        double kl = 0;
        for (int at = offset; at < offset + outputs(); at++) {
            kl += before[at] == 0 ? 0 : before[at] * Math.log(before[at] / (after[at] + TINY));
        }
        return kl;
    }
}
