package dev.gamescape.solver;

import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.method.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's solver, whose answers are held to the contract. */
public record CheckedSolver(String name, Solver code) implements MetaSolver {
    /** A linear program may answer with weights this far below 0, as a share of their sum. */
    private static final double ROUNDING = 1e-6;

    @Override
    public Profile solve(PayoffTable table) {
        double[][] weights = code.weights(table);
        List<Integer> due =
                IntStream.range(0, table.players()).mapToObj(table::members).toList();
        List<Integer> given =
                Stream.of(weights).map(own -> own == null ? 0 : own.length).toList();
        if (!given.equals(due)) {
            throw fault("gave lists of " + given + " weights, where the players have " + due
                    + " members; give a list for each player, with a weight for each member");
        }
        return Profile.each(table.grid(), player -> normalised(player, weights[player]));
    }

    /** The weights are what its author is studying, so they stand. */
    @Override
    public boolean yieldsToNoise() {
        return false;
    }

    private double[] normalised(int player, double[] weights) {
        double total = Arrays.stream(weights).filter(weight -> weight > 0).sum();
        for (int member = 0; member < weights.length; member++) {
            if (!Double.isFinite(weights[member]) || weights[member] < -ROUNDING * total) {
                throw fault("gave member " + member + " of player " + player + " the weight " + weights[member]
                        + "; a weight is a finite number of 0 or more");
            }
        }
        if (total == 0 || Double.isInfinite(total)) {
            throw fault("gave player " + player + " weights that add up to " + total);
        }
        return Vectors.of(weights.length, member -> Math.max(0, weights[member]) / total);
    }

    private WorkFailedException fault(String finding) {
        return new WorkFailedException(Text.printable("the solver " + name + " " + finding));
    }
}
