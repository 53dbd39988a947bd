package dev.gamescape.nn.device;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.base.WorkFailedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A scope that frees its tensors when it closes; the garbage collector frees none. It is opened and closed on one
 * thread. An upload belongs to the scope that was asked for it, from whichever thread, and the result of an operation
 * belongs to the innermost scope of its thread.
 *
 * <p>This is also the only way between host and device.
 */
public final class Tensors implements AutoCloseable {
    private final NDManager manager;
    private final BatchLimits limits;
    private final @Nullable CudaKernels kernels;
    private final Runnable onClose;
    private final NDScope scope = new NDScope();
    /** On the CPU an upload is no copy: the tensor lives in its buffer. */
    private final Queue<ByteBuffer> borrowed = new ConcurrentLinkedDeque<>();

    Tensors(NDManager manager, BatchLimits limits, @Nullable CudaKernels kernels, Runnable onClose) {
        this.kernels = kernels;
        this.limits = limits;
        this.manager = manager;
        this.onClose = onClose;
        JniUtils.setGradMode(true);
    }

    /** A scope inside this one and on the same device, for the calling thread. */
    public Tensors nested() {
        Torch.engine();
        return new Tensors(manager.newSubManager(), limits, kernels, () -> {});
    }

    /**
     * A nested scope whose work on a GPU goes to a stream of the calling thread's own, and so does not queue behind a
     * learner's. Whatever it reads from outside must be {@link #finish finished}, and it must end with a read-back.
     */
    public Tensors onOwnStream() {
        if (kernels == null || isOnHost()) {
            return nested();
        }
        Torch.engine();
        int gpu = manager.getDevice().getDeviceId();
        CudaKernels.useStream(gpu, true);
        return new Tensors(manager.newSubManager(), limits, kernels, () -> CudaKernels.useStream(gpu, false));
    }

    /** Waits for the work that the calling thread has queued, so that other streams may use its results. */
    public void finish() {
        if (kernels != null && !isOnHost()) {
            CudaKernels.synchronizeStream(manager.getDevice().getDeviceId());
        }
    }

    /** Null on the CPU, and with DJL's own bindings. */
    public @Nullable CudaKernels kernels() {
        return kernels;
    }

    public BatchLimits limits() {
        return limits;
    }

    /** Takes over a tensor from the innermost scope of the calling thread. */
    public NDArray keep(NDArray tensor) {
        NDScope.unregister(tensor);
        tensor.attach(manager);
        return tensor;
    }

    /** A float32 tensor. */
    public NDArray upload(float[] values, long... shape) {
        return upload(DataType.FLOAT32, shape, buffer -> buffer.asFloatBuffer().put(values));
    }

    /** Several float32 vectors, in one upload. */
    public NDList uploadVectors(float[]... vectors) {
        long[] ends = new long[vectors.length];
        Arrays.setAll(ends, index -> (index == 0 ? 0 : ends[index - 1]) + vectors[index].length);
        NDList parts = upload(DataType.FLOAT32, new long[] {ends[ends.length - 1]}, buffer -> {
                    FloatBuffer floats = buffer.asFloatBuffer();
                    Arrays.asList(vectors).forEach(floats::put);
                })
                .split(Arrays.copyOf(ends, ends.length - 1));
        parts.forEach(this::keep);
        return parts;
    }

    /** A float64 tensor. */
    public NDArray upload(double[] values, long... shape) {
        return upload(DataType.FLOAT64, shape, buffer -> buffer.asDoubleBuffer().put(values));
    }

    /** An int32 tensor. */
    public NDArray upload(int[] values, long... shape) {
        return upload(DataType.INT32, shape, buffer -> buffer.asIntBuffer().put(values));
    }

    /** An int64 tensor. */
    public NDArray upload(long[] values, long... shape) {
        return upload(DataType.INT64, shape, buffer -> buffer.asLongBuffer().put(values));
    }

    private NDArray upload(DataType type, long[] sizes, Consumer<ByteBuffer> fill) {
        Shape shape = new Shape(sizes);
        if (shape.size() * type.getNumOfBytes() > Integer.MAX_VALUE) {
            throw new WorkFailedException("a batch of " + shape + " numbers is beyond the 2 GB of one upload; "
                    + "use fewer oracle.episodes or more oracle.minibatches");
        }
        int bytes = (int) shape.size() * type.getNumOfBytes();
        ByteBuffer whole = Buffers.borrow(bytes);
        NDArray tensor;
        if (whole == null) {
            tensor = uploadUnpooled(type, shape, fill);
        } else {
            borrowed.add(whole);
            ByteBuffer buffer = whole.slice(0, bytes).order(ByteOrder.nativeOrder());
            fill.accept(buffer);
            tensor = manager.create(buffer, shape, type);
        }
        NDScope.unregister(tensor);
        return tensor;
    }

    /** Fills a tensor of the host in place. For a GPU, that one is copied and then freed. */
    private NDArray uploadUnpooled(DataType type, Shape shape, Consumer<ByteBuffer> fill) {
        NDArray onHost =
                JniUtils.createEmptyNdArray((PtNDManager) manager, shape, type, Device.cpu(), SparseFormat.DENSE);
        NDScope.unregister(onHost);
        ByteBuffer buffer = onHost.toByteBuffer(true);
        fill.accept(buffer);
        if (isOnHost()) {
            return onHost;
        }
        try (onHost) {
            return manager.create(buffer.clear(), shape, type);
        }
    }

    /** Whether the device is the CPU. */
    public boolean isOnHost() {
        return !manager.getDevice().isGpu();
    }

    /** A float32 matrix that is written straight into a reused buffer. {@code fill} must write every entry. */
    public NDArray uploadMatrix(int rows, int columns, Consumer<FloatBuffer> fill) {
        return upload(DataType.FLOAT32, new long[] {rows, columns}, buffer -> fill.accept(buffer.asFloatBuffer()));
    }

    /** The same for a float32 matrix that is written as its raw bits. */
    public NDArray uploadFloatBits(int rows, int columns, Consumer<IntBuffer> fill) {
        return upload(DataType.FLOAT32, new long[] {rows, columns}, buffer -> fill.accept(buffer.asIntBuffer()));
    }

    /** The same for a uint8 matrix. */
    public NDArray uploadBytes(int rows, int columns, Consumer<ByteBuffer> fill) {
        return upload(DataType.UINT8, new long[] {rows, columns}, fill);
    }

    /** An input as float32, converted on its device. This would cut a graph, so it is for inputs alone. */
    public static NDArray asFloats(NDArray input) {
        return as(input, DataType.FLOAT32);
    }

    /** The same for any type, and for an index or a condition, through which no gradient flows. */
    public static NDArray as(NDArray input, DataType type) {
        return input.getDataType() == type ? input : input.toType(type, false);
    }

    /** Reads a float32 tensor back, which waits for the device. */
    public float[] read(NDArray tensor) {
        return readBack(tensor, NDArray::toFloatArray);
    }

    /** The same without a copy on the heap. The buffer is only valid until the innermost scope closes. */
    public FloatBuffer view(NDArray tensor) {
        return readable(tensor)
                .toByteBuffer(true)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }

    /** Reads a float64 tensor back, which waits for the device. */
    public double[] readDoubles(NDArray tensor) {
        return readBack(tensor, NDArray::toDoubleArray);
    }

    private <T> T readBack(NDArray tensor, Function<NDArray, T> reader) {
        if (isOnHost()) {
            return reader.apply(tensor);
        }
        try (Tensors scope = nested()) {
            return reader.apply(scope.readable(tensor));
        }
    }

    /**
     * To read from a GPU, DJL opens a manager for the host under the tensor's own, and never closes it. A result joins
     * its operand's manager, which may be a network's and live for hours. So what is read is an alias that this scope
     * owns.
     */
    private NDArray readable(NDArray tensor) {
        if (isOnHost()) {
            return tensor;
        }
        NDArray alias = tensor.stopGradient();
        alias.attach(manager);
        return alias;
    }

    /**
     * The gradient of a scalar function, by autograd. The point is not changed, so threads may share it. DJL's
     * {@code GradientCollector} would do the same, but a process can have only one of those open.
     */
    public NDArray gradient(UnaryOperator<NDArray> function, NDArray point) {
        NDArray variable = point.stopGradient();
        variable.setRequiresGradient(true);
        NDArray scalar = function.apply(variable);
        JniUtils.backward((PtNDArray) scalar, (PtNDArray) scalar.onesLike(), false, false);
        return variable.getGradient();
    }

    /** The same in float64, from the host and back to it. */
    public double[] gradient(UnaryOperator<NDArray> function, double[] point) {
        try (Tensors scope = nested()) {
            return scope.readDoubles(gradient(function, scope.upload(point, point.length)));
        }
    }

    @Override
    public void close() {
        scope.close();
        manager.close();
        borrowed.forEach(Buffers::giveBack);
        onClose.run();
    }
}
