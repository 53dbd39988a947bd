package dev.gamescape.psro.diversity;

import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.method.DiversityMeasure;
import dev.gamescape.solver.Matrix;
import java.util.Arrays;

/** A user's measure, whose answers are held to the contract. */
public record CheckedMeasure(String name, DiversityMeasure code) implements Measure {
    @Override
    public double of(double[][] table) {
        return finite(code.of(table), "the value", table);
    }

    @Override
    public double[] gradient(double[][] table) {
        double[] gradient = code.gradient(table);
        if (gradient.length != table[0].length) {
            throw fault("gave a gradient of " + gradient.length + " entries", table);
        }
        return Arrays.stream(gradient)
                .map(entry -> finite(entry, "a gradient of", table))
                .toArray();
    }

    @Override
    public Gain onHost(Matrix payoffs) {
        return new Gain() {
            @Override
            public double of(double[] row) {
                return CheckedMeasure.this.of(withRow(payoffs, row));
            }

            @Override
            public double[] gradient(double[] row) {
                return CheckedMeasure.this.gradient(withRow(payoffs, row));
            }
        };
    }

    private static double[][] withRow(Matrix payoffs, double[] row) {
        double[][] table = Arrays.copyOf(payoffs.toRows(), payoffs.rows() + 1);
        table[payoffs.rows()] = row.clone();
        return table;
    }

    private double finite(double number, String what, double[][] table) {
        if (!Double.isFinite(number)) {
            throw fault("gave " + what + " " + number, table);
        }
        return number;
    }

    private WorkFailedException fault(String finding, double[][] table) {
        return new WorkFailedException(Text.printable("the diversity measure " + name + " " + finding
                + " for a table of " + table.length + " × " + table[0].length));
    }
}
