package dev.gamescape.nn.device;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.pytorch.engine.PtNDArray;
import org.jspecify.annotations.Nullable;

/** What our own {@link Bindings} offer a GPU beyond DJL's operations. Gradients flow through all of these. */
@SuppressWarnings("EnumOrdinal") // A data type crosses into native code as its ordinal, as in DJL.
public enum CudaKernels {
    FLOAT32(DataType.FLOAT32),
    /** Large products run on tensor cores. Parameters, gradients and the loss stay in float32. */
    BFLOAT16(DataType.BFLOAT16);

    private final DataType type;

    CudaKernels(DataType type) {
        this.type = type;
    }

    /** An operand of a large product, in this precision. */
    public NDArray narrowed(NDArray x) {
        return as(x, type);
    }

    /** A tensor in float32. */
    public NDArray widened(NDArray x) {
        return as(x, DataType.FLOAT32);
    }

    /** relu(convolution + bias + residual), in one kernel. The result stays in this precision. */
    public NDArray rectifiedConvolution(
            NDArray images, NDArray weight, NDArray bias, @Nullable NDArray residual, int stride, int padding) {
        long groups = images.getShape().get(1) / weight.getShape().get(1);
        long result = convolve(
                handle(images),
                handle(weight),
                handle(bias),
                residual == null ? 0 : handle(residual),
                type.ordinal(),
                new long[] {stride, padding, groups});
        return beside(images, result);
    }

    /** A GRU's next state, in one kernel, from the outputs of its two layers as [rows, 3 · width]. */
    public NDArray gru(NDArray inputGates, NDArray stateGates, NDArray state) {
        return beside(inputGates, gruCell(handle(inputGates), handle(stateGates), handle(state)));
    }

    private static NDArray as(NDArray x, DataType wanted) {
        return x.getDataType() == wanted ? x : beside(x, cast(handle(x), wanted.ordinal()));
    }

    private static long handle(NDArray x) {
        return ((PtNDArray) x).getHandle();
    }

    private static NDArray beside(NDArray operand, long handle) {
        return new PtNDArray(((PtNDArray) operand).getManager(), handle);
    }

    private static native long cast(long x, int type);

    private static native long convolve(long x, long weight, long bias, long residual, int type, long[] layer);

    private static native long gruCell(long inputGates, long stateGates, long state);

    /** Sends the calling thread's work on this GPU to a stream of its own, or to the one that all threads share. */
    static native void useStream(int gpu, boolean ofThread);

    /** Waits for the calling thread's stream. */
    static native void synchronizeStream(int gpu);

    /** Makes float32 mean that in convolutions too, which cuDNN would round to TF32. */
    static native void forbidTf32();
}
