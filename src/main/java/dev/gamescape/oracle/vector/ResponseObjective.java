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
    private static final double EPSILON = 1e-300;

    private final Parameterization parameterization;
    private final OracleRequest<double[]> request;
    /** Each feature's payoff against each opponent, with a row per opponent. */
    private final Matrix featurePayoffs;

    private final RowObjective rowObjective;

    ResponseObjective(Parameterization parameterization, OracleRequest<double[]> request) {
        this.parameterization = parameterization;
        this.request = request;
        featurePayoffs = Matrix.of(request.opponents().policies().stream()
                .map(opponent -> parameterization.payoffsAgainst(request.player(), opponent))
                .toArray(double[][]::new));
        rowObjective = new RowObjective(request);
    }

    /** The objective as a black box. */
    double value(double[] parameters) {
        double[] features = parameterization.features(parameters);
        double smoothing = request.bonus().smoothing();
        double entropy = smoothing == 0
                ? 0
                : -Vectors.dot(features, Vectors.of(features.length, i -> StrictMath.log(features[i] + EPSILON)));
        return rowObjective.of(featurePayoffs.against(features)) + smoothing * entropy;
    }

    /** Minus the {@link #value}, on the device and in the objective's unit, so that Adam suits any size of payoff. */
    UnaryOperator<NDArray> lossOn(Tensors tensors) {
        DiversitySettings diversity = request.bonus().diversity();
        Matrix payoffs = request.payoffs();
        double unit = diversity.unit(payoffs);
        UnaryOperator<NDArray> features = parameterization.featuresOn(tensors);
        UnaryOperator<NDArray> gain = diversity.weight() == 0
                ? null
                : diversity.measure().onDevice(tensors, payoffs.map(payoff -> payoff / unit));
        NDArray table = tensors.upload(
                Vectors.scaled(featurePayoffs.toArray(), 1 / unit), featurePayoffs.rows(), featurePayoffs.columns());
        NDArray weights = tensors.upload(request.opponents().weights(), featurePayoffs.rows());
        NDArray tau = tensors.upload(new double[] {diversity.weight()});
        NDArray smoothing = tensors.upload(new double[] {request.bonus().smoothing() / unit});
        NDArray epsilon = tensors.upload(new double[] {EPSILON});
        return parameters -> {
            NDArray point = features.apply(parameters);
            NDArray row = table.matMul(point);
            NDArray loss = row.dot(weights).neg();
            loss = gain == null ? loss : loss.sub(gain.apply(row).mul(tau));
            return request.bonus().smoothing() == 0
                    ? loss
                    : loss.add(point.dot(point.add(epsilon).log()).mul(smoothing));
        };
    }

    void visit(Supplier<double[]> parameters) {
        parameterization.visit(parameters);
    }
}
