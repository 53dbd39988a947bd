package dev.gamescape.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.UnaryOperator;

/**
 * A scope on one thread that frees, when it closes, every tensor made on that thread since it opened. The garbage
 * collector frees none. Scopes nest, and a tensor belongs to the innermost one.
 *
 * <p>This is also the only way between host and device.
 */
public final class Tensors implements AutoCloseable {
    /** One buffer per thread for all uploads. Direct buffers are freed only by a full collection. */
    private static final ThreadLocal<ByteBuffer> STAGING = ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));

    private final NDManager manager;
    private final NDScope scope = new NDScope();

    Tensors(NDManager manager) {
        this.manager = manager;
        JniUtils.setGradMode(true);
    }

    /** A scope inside this one. */
    public Tensors nested() {
        return new Tensors(manager.newSubManager());
    }

    /** A float32 tensor of the first values in the array. */
    public NDArray upload(float[] values, long... shape) {
        int size = Math.toIntExact(new Shape(shape).size());
        ByteBuffer buffer = staging(Math.multiplyExact(size, Float.BYTES));
        buffer.asFloatBuffer().put(values, 0, size);
        return copyOf(buffer, shape, DataType.FLOAT32);
    }

    /** A float64 tensor. */
    public NDArray upload(double[] values, long... shape) {
        ByteBuffer buffer = staging(Math.multiplyExact(values.length, Double.BYTES));
        buffer.asDoubleBuffer().put(values);
        return copyOf(buffer, shape, DataType.FLOAT64);
    }

    /** An int32 tensor. */
    public NDArray upload(int[] values, long... shape) {
        ByteBuffer buffer = staging(Math.multiplyExact(values.length, Integer.BYTES));
        buffer.asIntBuffer().put(values);
        return copyOf(buffer, shape, DataType.INT32);
    }

    /** Reads a float32 tensor back, which waits for the device. */
    public float[] read(NDArray tensor) {
        return tensor.toFloatArray();
    }

    /** Reads a float64 tensor back, which waits for the device. */
    public double[] readDoubles(NDArray tensor) {
        return tensor.toDoubleArray();
    }

    /**
     * Adds the gradient of a scalar to the tensors that it was computed from. DJL's {@code GradientCollector} would do
     * the same, but a process can have only one of those open.
     */
    public void backward(NDArray scalar) {
        JniUtils.backward((PtNDArray) scalar, (PtNDArray) scalar.onesLike(), false, false);
    }

    /** The gradient of a scalar function at a point, in float64, by autograd. */
    public double[] gradient(UnaryOperator<NDArray> function, double[] point) {
        try (Tensors scope = nested()) {
            NDArray variable = scope.upload(point, point.length);
            variable.setRequiresGradient(true);
            scope.backward(function.apply(variable));
            return scope.readDoubles(variable.getGradient());
        }
    }

    private static ByteBuffer staging(int bytes) {
        if (STAGING.get().capacity() < bytes) {
            STAGING.set(ByteBuffer.allocateDirect(Math.max(bytes, bytes + bytes / 2)));
        }
        return STAGING.get().slice(0, bytes).order(ByteOrder.nativeOrder());
    }

    /**
     * On the CPU a new tensor only borrows its buffer. The copy also has the engine's own alignment, on which the last
     * bits of a matrix product depend.
     */
    private NDArray copyOf(ByteBuffer buffer, long[] shape, DataType type) {
        NDArray tensor = manager.create(buffer, new Shape(shape), type);
        return manager.getDevice().isGpu() ? tensor : tensor.duplicate();
    }

    @Override
    public void close() {
        scope.close();
        manager.close();
    }
}
