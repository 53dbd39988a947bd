package dev.gamescape.psro.diversity;

import ai.djl.ndarray.NDArray;
import dev.gamescape.method.DiversityMeasure;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Matrix;
import java.util.function.UnaryOperator;

/** A {@link DiversityMeasure} as an oracle climbs it: as a function of the one row that a response adds to a table. */
public interface Measure extends DiversityMeasure {
    /** The measure of the table with a row, up to a constant. */
    interface Gain {
        double of(double[] row);

        double[] gradient(double[] row);
    }

    /** For oracles that need no engine. */
    Gain onHost(Matrix payoffs);

    /** A float64 function on the device with the gain's gradient, which autograd can take while the scope is open. */
    default UnaryOperator<NDArray> onDevice(Tensors tensors, Matrix payoffs) {
        Gain gain = onHost(payoffs);
        return row ->
                row.dot(tensors.upload(gain.gradient(tensors.readDoubles(row.stopGradient())), payoffs.columns()));
    }
}
