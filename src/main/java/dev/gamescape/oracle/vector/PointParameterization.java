package dev.gamescape.oracle.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.nn.device.Tensors;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Points of the {@link MixtureModel}, which are their own parameters. A population begins near the origin. */
public final class PointParameterization implements Parameterization {
    private static final double INITIAL_STD = 0.1;

    private final @Nullable Consumer<double[]> listener;

    public PointParameterization() {
        this(null);
    }

    /** Reports to the listener every iterate of every search. */
    public PointParameterization(@Nullable Consumer<double[]> listener) {
        this.listener = listener;
    }

    @Override
    public void visit(Supplier<double[]> parameters) {
        if (listener != null) {
            listener.accept(parameters.get());
        }
    }

    @Override
    public double[] initial(int player, long seed) {
        return Parameterization.noise(2, INITIAL_STD, new Random(seed));
    }

    @Override
    public int dimension(int player) {
        return 2;
    }

    @Override
    public double[] parametersOf(double[] policy) {
        return policy.clone();
    }

    @Override
    public double[] policyOf(double[] parameters) {
        return parameters.clone();
    }

    @Override
    public double[] features(double[] parameters) {
        return MixtureModel.features(parameters);
    }

    @Override
    public UnaryOperator<NDArray> featuresOn(Tensors tensors) {
        NDArray centres = tensors.upload(MixtureModel.centres().toArray(), MixtureModel.HUMPS, 2);
        NDArray falloff = tensors.upload(new double[] {-MixtureModel.SHARPNESS, -MixtureModel.SHARPNESS}, 2);
        NDArray one = tensors.upload(new double[] {1}, 1);
        return point -> point.sub(centres).square().matMul(falloff).exp().concat(one);
    }

    @Override
    public double[] payoffsAgainst(int player, double[] opponent) {
        return MixtureModel.payoffsAgainst(opponent);
    }
}
