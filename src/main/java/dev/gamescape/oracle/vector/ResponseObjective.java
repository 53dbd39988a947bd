package dev.gamescape.oracle.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The objective of one response on a {@link Parameterization}: payoff + τ · diversity + smoothing · entropy. */
public final class ResponseObjective {
    /** Keeps the logarithm of a probability finite. */
    private static final double TINY = 1e-300;

    private final Parameterization parameterization;
    private final OracleRequest<double[]> request;
    /** What each feature earns against each opponent, with a row per opponent. */
    private final Matrix earnings;

    private final RowObjective rowValue;

    ResponseObjective(Parameterization parameterization, OracleRequest<double[]> request) {
        this.parameterization = parameterization;
        this.request = request;
        earnings = Matrix.of(request.opponents().policies().stream()
                .map(opponent -> parameterization.payoffsAgainst(request.player(), opponent))
                .toArray(double[][]::new));
        rowValue = new RowObjective(request);
    }

    /** The objective as a black box. */
    double height(double[] parameters) {
        double[] features = parameterization.features(parameters);
        double smoothing = request.bonus().smoothing();
        double entropy = smoothing == 0
                ? 0
                : -Vectors.dot(features, Vectors.of(features.length, i -> StrictMath.log(features[i] + TINY)));
        return rowValue.of(earnings.against(features)) + smoothing * entropy;
    }

    /** Minus the {@link #height}, on the device and in the objective's unit, so that Adam suits any size of payoff. */
    UnaryOperator<NDArray> lossOn(Tensors tensors) {
        DiversitySettings diversity = request.bonus().diversity();
        Matrix payoffs = request.payoffs();
        double unit = diversity.unit(payoffs);
        UnaryOperator<NDArray> features = parameterization.featuresOn(tensors);
        UnaryOperator<NDArray> gain = diversity.weight() == 0
                ? null
                : diversity.measure().onDevice(tensors, payoffs.map(payoff -> payoff / unit));
        NDArray table =
                tensors.upload(Vectors.scaled(earnings.toArray(), 1 / unit), earnings.rows(), earnings.columns());
        NDArray weights = tensors.upload(request.opponents().weights(), earnings.rows());
        NDArray tau = tensors.upload(new double[] {diversity.weight()});
        NDArray smoothing = tensors.upload(new double[] {request.bonus().smoothing() / unit});
        NDArray tiny = tensors.upload(new double[] {TINY});
        return parameters -> {
            NDArray here = features.apply(parameters);
            NDArray row = table.matMul(here);
            NDArray loss = row.dot(weights).neg();
            loss = gain == null ? loss : loss.sub(gain.apply(row).mul(tau));
            return request.bonus().smoothing() == 0
                    ? loss
                    : loss.add(here.dot(here.add(tiny).log()).mul(smoothing));
        };
    }

    void visit(Supplier<double[]> parameters) {
        parameterization.visit(parameters);
    }
}
