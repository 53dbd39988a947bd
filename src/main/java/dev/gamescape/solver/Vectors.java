package dev.gamescape.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays of doubles. Sums run in index order, and {@code exp} is strict, so results repeat exactly. */
public final class Vectors {
    private Vectors() {}

    public static double[] uniform(int size) {
        return of(size, index -> 1.0 / size);
    }

    /** A one-hot vector: a pure strategy. */
    public static double[] pure(int size, int chosen) {
        return of(size, index -> index == chosen ? 1 : 0);
    }

    public static double[] of(int size, IntToDoubleFunction valueAt) {
        double[] values = new double[size];
        Arrays.setAll(values, valueAt);
        return values;
    }

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double standardDeviation(double[] values) {
        double mean = sum(values) / values.length;
        return Math.sqrt(sum(of(values.length, i -> (values[i] - mean) * (values[i] - mean))) / values.length);
    }

    /** Adds {@code factor * part} to the start of {@code total}. */
    public static void addTo(double[] total, double factor, double[] part) {
        for (int i = 0; i < part.length; i++) {
            total[i] += factor * part[i];
        }
    }

    public static double[] scaled(double[] values, double factor) {
        return of(values.length, i -> factor * values[i]);
    }

    /** The point a {@code share} of the way from one vector to another. */
    public static double[] between(double[] from, double[] to, double share) {
        return of(from.length, i -> (1 - share) * from[i] + share * to[i]);
    }

    /** The weights divided by their sum. */
    public static double[] normalised(double[] weights) {
        double total = sum(weights);
        return of(weights.length, i -> weights[i] / total);
    }

    /** The first index of the maximum. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    public static double max(double[] values) {
        return values[argMax(values)];
    }

    /** log Σ exp, without overflow. Minus infinity stands for a term of zero. */
    public static double logSumExp(double... logs) {
        double most = max(logs);
        double total = 0;
        for (double log : logs) {
            // Smaller terms are lost to rounding anyway, and this also passes over the zeros.
            total += log - most > -40 ? StrictMath.exp(log - most) : 0;
        }
        return most + StrictMath.log(total);
    }

    public static double[] softmax(double[] logits) {
        double most = max(logits);
        return normalised(of(logits.length, i -> StrictMath.exp(logits[i] - most)));
    }

    /** The nearest probability vector: max(v − θ, 0), with the θ at which that adds up to one. */
    public static double[] projectedOnSimplex(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double total = 0;
        double threshold = Double.NEGATIVE_INFINITY;
        for (int count = 1; count <= sorted.length; count++) {
            total += sorted[sorted.length - count];
            threshold = Math.max(threshold, (total - 1) / count);
        }
        double cut = threshold;
        return of(values.length, i -> Math.max(0, values[i] - cut));
    }
}
