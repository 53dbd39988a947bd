package dev.gamescape.method;

/**
 * A measure of a population's diversity, which a learner maximises beside its payoff. {@code --diversity java:CLASS}
 * names a public class with a public constructor that takes no arguments. Several learners may call it at once.
 *
 * <p>A table has a row for each member of the learner's population and a column for each opponent. Its last row holds
 * the learner's own payoffs.
 */
@FunctionalInterface
public interface DiversityMeasure {
    /**
     * {@return the diversity of a table}
     *
     * @param table the members' rows, and then the learner's; it must not be changed
     */
    double of(double[][] table);

    /**
     * {@return the derivative of {@link #of} by each entry of the last row} By default it is found by central
     * differences, with two calls for each column.
     *
     * @param table the members' rows, and then the learner's; it must not be changed
     */
    default double[] gradient(double[][] table) {
        double[] row = table[table.length - 1];
        double[] moved = row.clone();
        double[][] changed = table.clone();
        changed[table.length - 1] = moved;
        double[] gradient = new double[row.length];
        for (int column = 0; column < row.length; column++) {
            double step = 1e-6 * Math.max(1, Math.abs(row[column]));
            moved[column] = row[column] + step;
            double above = of(changed);
            moved[column] = row[column] - step;
            gradient[column] = (above - of(changed)) / (2 * step);
            moved[column] = row[column];
        }
        return gradient;
    }
}
