package dev.gamescape.behaviour;

/**
 * A sample's size, mean and spread.
 *
 * @param squares the sum of the squared deviations from the mean
 */
public record Moments(int count, double mean, double squares) {
    public static final Moments NONE = new Moments(0, 0, 0);

    static Moments of(double value) {
        return new Moments(1, value, 0);
    }

    /** Both samples as one. */
    public Moments plus(Moments other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        int total = count + other.count;
        double gap = other.mean - mean;
        return new Moments(
                total,
                mean + gap * other.count / total,
                squares + other.squares + gap * gap * count / total * other.count);
    }

    public double variance() {
        return count < 2 ? 0 : squares / (count - 1);
    }

    public double standardError() {
        return count == 0 ? 0 : Math.sqrt(variance() / count);
    }
}
