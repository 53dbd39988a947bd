package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.nn.device.Tensors;
import java.io.Serializable;

/** Adam (Kingma and Ba, 2015) on one tensor, by the engine's own step. DJL's optimiser never frees its moments. */
public final class Adam {
    /** Below the usual 0.9: a response has only a few hundred steps, and its target moves. */
    private static final float BETA_1 = 0.8f;

    private static final float BETA_2 = 0.999f;
    private static final float EPSILON = 1e-8f;
    private static final float NO_CLIP = -1;

    private final PtNDArray parameters;
    private final PtNDArray mean;
    private final PtNDArray meanSquare;
    private int steps;

    /** The optimiser's state. The names here are part of a run's format. */
    public record Moments(int steps, float[] mean, float[] meanSquare) implements Serializable {}

    public Adam(NDArray parameters) {
        this.parameters = (PtNDArray) parameters;
        mean = (PtNDArray) parameters.zerosLike();
        meanSquare = (PtNDArray) parameters.zerosLike();
    }

    /** Moves the parameters against the gradient, in place. */
    public void step(NDArray gradient, double learningRate) {
        steps++;
        double correction = Math.sqrt(1 - StrictMath.pow(BETA_2, steps)) / (1 - StrictMath.pow(BETA_1, steps));
        JniUtils.adamUpdate(
                parameters,
                (PtNDArray) gradient,
                mean,
                meanSquare,
                (float) learningRate,
                (float) (learningRate * correction),
                /* wd= */ 0,
                /* rescaleGrad= */ 1,
                NO_CLIP,
                BETA_1,
                BETA_2,
                EPSILON,
                /* adamw= */ false);
    }

    /** Replaces the state. */
    public void restore(Tensors tensors, Moments moments) {
        mean.subi(mean).addi(tensors.upload(moments.mean(), parameters.size()));
        meanSquare.subi(meanSquare).addi(tensors.upload(moments.meanSquare(), parameters.size()));
        steps = moments.steps();
    }

    public Moments moments(Tensors tensors) {
        return new Moments(steps, tensors.read(mean), tensors.read(meanSquare));
    }
}
