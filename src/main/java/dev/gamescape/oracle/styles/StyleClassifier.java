package dev.gamescape.oracle.styles;

import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multinomial logistic regression from an episode's behaviour features to its style. Its logits are a sum over the
 * steps, so it has an opinion after each, and a step can be paid what it adds.
 *
 * <p>Among exact copies the best classifier is indifferent, and no objective has a gradient. So the logits are scaled
 * up to a minimum spread. Chance differences between the styles are then rewarded, and grow.
 */
final class StyleClassifier {
    private static final double MIN_LOGIT_SPREAD = 2;

    /** The change of a logit that one misjudged episode of the usual size makes. */
    private static final double LEARNING_RATE = 0.05;

    private static final double WEIGHT_DECAY = 0.01;
    private static final double MEAN_RATE = 0.2;
    private static final double BIAS_RATE = 0.5;
    private static final double MAX_BIAS = 3;

    private final int styles;
    private final int width;
    private final double[][] weights;
    private final double[][] means;
    private final double[] biases;
    private double gain;

    /** Per phase, the logits of its mean step. */
    private double[][] centres;

    /**
     * @param weights per phase, at {@code feature * styles + style}
     * @param means per phase, the running mean of a step's features, which is subtracted from each
     * @param biases per style, what {@link #balance} adds to its logit
     * @param gain the factor on the logits; 0 before the first fit
     */
    record State(double[][] weights, double[][] means, double[] biases, double gain) {
        static State untrained(int styles, int phases, int width) {
            return new State(new double[phases][width * styles], new double[phases][width], new double[styles], 0);
        }
    }

    /** One episode as far as it has been read. */
    final class Reading {
        private final float[][] sums = new float[means.length][width];
        private final int[] counts = new int[means.length];
        private final double[] logits = new double[styles];
        private int steps;

        void add(int phase, float[] features) {
            for (int feature = 0; feature < width; feature++) {
                sums[phase][feature] += features[feature];
                addLogits(logits, phase, feature, features[feature]);
            }
            Vectors.addTo(logits, -1, centres[phase]);
            counts[phase]++;
            steps++;
        }

        int steps() {
            return steps;
        }

        /** The probability of each style. */
        double[] posterior() {
            return posteriorOf(logits);
        }

        int likeliest() {
            return Vectors.argMax(logits);
        }

        private double[][] centred() {
            double[][] centred = new double[means.length][];
            Arrays.setAll(
                    centred,
                    phase ->
                            Vectors.of(width, feature -> sums[phase][feature] - counts[phase] * means[phase][feature]));
            return centred;
        }
    }

    StyleClassifier(State state) {
        weights = copy(state.weights);
        means = copy(state.means);
        biases = state.biases.clone();
        gain = state.gain;
        width = means[0].length;
        styles = weights[0].length / width;
        centres = centres();
    }

    State state() {
        return new State(copy(weights), copy(means), biases.clone(), gain);
    }

    private static double[][] copy(double[][] rows) {
        return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** Begins an episode. Several threads may read episodes at once, but none during {@link #fit}. */
    Reading read() {
        return new Reading();
    }

    /** One pass of stochastic gradient descent over equally many episodes of each style. */
    void fit(List<List<Reading>> byStyle) {
        List<Reading> episodes = IntStream.range(0, byStyle.get(0).size() * styles)
                .mapToObj(index -> byStyle.get(index % styles).get(index / styles))
                .toList();
        updateMeans(episodes);
        List<double[][]> inputs = episodes.stream().map(Reading::centred).toList();
        double size = inputs.stream()
                        .flatMap(Stream::of)
                        .mapToDouble(features -> Vectors.dot(features, features))
                        .sum()
                / inputs.size();
        Arrays.setAll(weights, phase -> Vectors.scaled(weights[phase], 1 - WEIGHT_DECAY));
        for (int index = 0; size > 0 && index < inputs.size(); index++) {
            descend(inputs.get(index), index % styles, LEARNING_RATE / size);
        }
        // The logits of an episode add up to 0, so this is their standard deviation.
        double spread = Math.sqrt(inputs.stream()
                        .map(this::logits)
                        .mapToDouble(logits -> Vectors.dot(logits, logits))
                        .sum()
                / (inputs.size() * styles));
        gain = spread > 1e-9 ? Math.max(1, MIN_LOGIT_SPREAD / spread) : 1;
        centres = centres();
    }

    /**
     * Moves the biases until each style is given an equal share of the mixture's own episodes. Styles that divide its
     * play into equal parts add up to it again, and so their even mixture is little more exploitable.
     */
    void balance(List<Reading> ofMixture) {
        List<double[]> logits =
                ofMixture.stream().map(episode -> logits(episode.centred())).toList();
        double[] shares = new double[styles];
        logits.forEach(episode -> Vectors.addTo(shares, 1.0 / logits.size(), posteriorOf(episode)));
        for (int style = 0; style < styles; style++) {
            double moved = biases[style] + BIAS_RATE * (1 - styles * shares[style]);
            biases[style] = Math.max(-MAX_BIAS, Math.min(MAX_BIAS, moved));
        }
    }

    private double[] posteriorOf(double[] logits) {
        return Vectors.softmax(Vectors.of(styles, style -> gain * logits[style] + biases[style]));
    }

    private void updateMeans(List<Reading> episodes) {
        for (int phase = 0; phase < means.length; phase++) {
            double[] total = new double[width];
            long steps = 0;
            for (Reading episode : episodes) {
                steps += episode.counts[phase];
                for (int feature = 0; feature < width; feature++) {
                    total[feature] += episode.sums[phase][feature];
                }
            }
            if (steps > 0) {
                means[phase] =
                        Vectors.between(means[phase], Vectors.scaled(total, 1.0 / steps), gain == 0 ? 1 : MEAN_RATE);
            }
        }
    }

    /** Each phase also learns from the whole episode, so that a preference that lasts is found soonest. */
    private void descend(double[][] input, int style, double rate) {
        double[] error = Vectors.softmax(logits(input));
        error[style] -= 1;
        for (int feature = 0; feature < width; feature++) {
            double whole = 0;
            for (double[] phase : input) {
                whole += phase[feature] / input.length;
            }
            for (int phase = 0; whole != 0 && phase < input.length; phase++) {
                double step = rate * (input[phase][feature] + whole);
                for (int other = 0; other < styles; other++) {
                    weights[phase][feature * styles + other] -= step * error[other];
                }
            }
        }
    }

    private double[] logits(double[][] input) {
        double[] logits = new double[styles];
        for (int phase = 0; phase < input.length; phase++) {
            for (int feature = 0; feature < width; feature++) {
                addLogits(logits, phase, feature, input[phase][feature]);
            }
        }
        return logits;
    }

    private double[][] centres() {
        double[][] logits = new double[means.length][styles];
        for (int phase = 0; phase < means.length; phase++) {
            for (int feature = 0; feature < width; feature++) {
                addLogits(logits[phase], phase, feature, means[phase][feature]);
            }
        }
        return logits;
    }

    private void addLogits(double[] logits, int phase, int feature, double value) {
        for (int style = 0; value != 0 && style < styles; style++) {
            logits[style] += value * weights[phase][feature * styles + style];
        }
    }
}
