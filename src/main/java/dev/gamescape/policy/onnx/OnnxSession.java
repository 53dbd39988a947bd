package dev.gamescape.policy.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.policy.TimedPolicy;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * One model on ONNX Runtime's CPU provider, which takes and gives rows of floats. Several threads may run it at once.
 */
public final class OnnxSession implements AutoCloseable {
    private static final Set<OnnxJavaType> TYPES = EnumSet.of(
            OnnxJavaType.FLOAT,
            OnnxJavaType.DOUBLE,
            OnnxJavaType.INT64,
            OnnxJavaType.INT32,
            OnnxJavaType.INT8,
            OnnxJavaType.UINT8,
            OnnxJavaType.BOOL);

    private final int timeout;
    private final List<Path> files;
    private final Set<String> drawn;
    private final OrtEnvironment environment;
    private final OrtSession session;
    private final List<Input> inputs = new ArrayList<>();

    /** An axis of the shape is -1 where its length is free. */
    record Input(String name, long[] shape, OnnxJavaType type) {
        @Override
        public String toString() {
            return Text.quoted(name) + " " + Arrays.toString(shape);
        }
    }

    /** The values of an input or an output, one row after another. */
    record Values(float[] numbers, long[] shape, boolean whole) {}

    /** Loading it, and each run, may take {@code timeout} seconds. */
    public OnnxSession(Path file, int timeout) {
        this.timeout = timeout;
        OnnxGraph graph = OnnxGraph.read(file);
        drawn = graph.drawn();
        try {
            environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            environment.setTelemetry(false);
            deleteUnpackedLibraries();
            session = TimedPolicy.make(file.toString(), timeout, () -> open(file, graph));
            files = Stream.concat(Stream.of(file), graph.externalData().stream().map(file::resolveSibling))
                    .toList();
            for (NodeInfo node : session.getInputInfo().values()) {
                if (!(node.getInfo() instanceof TensorInfo tensor) || !TYPES.contains(tensor.type)) {
                    session.close();
                    throw new BadInputException(file + ": the input " + Text.quoted(node.getName())
                            + " is not a tensor of floats, whole numbers or booleans");
                }
                inputs.add(new Input(node.getName(), tensor.getShape(), tensor.type));
            }
        } catch (OrtException e) {
            throw new BadInputException(file + ": ONNX Runtime cannot load it: " + reason(e), e);
        } catch (LinkageError e) {
            throw new WorkFailedException(
                    OrtEnvironment.class.getResource("native/") == null
                            ? file + " needs ONNX Runtime, which the bundle leaves out; use the archive or a checkout"
                            : "ONNX Runtime cannot start on this machine: " + e,
                    e);
        }
    }

    /** ONNX Runtime would leave their folder behind. Once they are loaded, only Windows needs the files. */
    private static void deleteUnpackedLibraries() {
        try {
            Field folder = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
            folder.setAccessible(true);
            FileUtils.deleteQuietly(((Path) folder.get(null)).toFile());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this version of ONNX Runtime unpacks its libraries in another way", e);
        }
    }

    /** Our own threads spread the work, and a split operation would round differently with each thread count. */
    private OrtSession open(Path file, OnnxGraph graph) {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            options.setInterOpNumThreads(1);
            options.addConfigEntry(
                    "session.model_external_initializers_file_folder_path",
                    String.valueOf(file.toAbsolutePath().getParent()));
            return environment.createSession(graph.loadable(), options);
        } catch (OrtException e) {
            throw new BadInputException(file + ": ONNX Runtime cannot load it: " + reason(e), e);
        }
    }

    /** The model's file, and those with its weights. */
    public List<Path> files() {
        return files;
    }

    /** Whether an output depends on a random draw within the model. */
    boolean draws(String output) {
        return drawn.contains(output);
    }

    static String reason(OrtException e) {
        return Text.printable(String.valueOf(e.getMessage()).replaceFirst("^Error code - \\w+ - message: ", ""))
                .strip();
    }

    List<Input> inputs() {
        return inputs;
    }

    /** Takes the values of each input in order. Gives those outputs that are tensors of numbers, in order. */
    Map<String, Values> run(List<Values> values) throws OrtException {
        Map<String, OnnxTensor> tensors = new HashMap<>();
        try {
            for (int index = 0; index < values.size(); index++) {
                tensors.put(
                        inputs.get(index).name(),
                        tensor(values.get(index), inputs.get(index).type()));
            }
            Map<String, Values> outputs = new LinkedHashMap<>();
            try (OrtSession.Result result = runInTime(tensors)) {
                for (Map.Entry<String, OnnxValue> output : result) {
                    if (output.getValue() instanceof OnnxTensor tensor && TYPES.contains(tensor.getInfo().type)) {
                        outputs.put(output.getKey(), values(tensor));
                    }
                }
            }
            return outputs;
        } finally {
            tensors.values().forEach(OnnxTensor::close);
        }
    }

    private OrtSession.Result runInTime(Map<String, OnnxTensor> tensors) throws OrtException {
        try (OrtSession.RunOptions options = new OrtSession.RunOptions()) {
            CompletableFuture<Boolean> late =
                    new CompletableFuture<Boolean>().completeOnTimeout(true, timeout, TimeUnit.SECONDS);
            CompletableFuture<Void> stopped = late.thenAccept(isLate -> terminate(options, isLate));
            try {
                return session.run(tensors, options);
            } catch (OrtException e) {
                throw late.isDone() ? new OrtException("it " + TimedPolicy.silence(timeout)) : e;
            } finally {
                late.complete(false);
                stopped.join();
            }
        }
    }

    private static void terminate(OrtSession.RunOptions options, boolean now) {
        try {
            options.setTerminate(now);
        } catch (OrtException e) {
            throw new WorkFailedException("ONNX Runtime cannot stop a model: " + reason(e), e);
        }
    }

    private OnnxTensor tensor(Values values, OnnxJavaType type) throws OrtException {
        ByteBuffer bytes =
                ByteBuffer.allocateDirect(values.numbers().length * type.size).order(ByteOrder.nativeOrder());
        for (float number : values.numbers()) {
            switch (type) {
                case FLOAT -> bytes.putFloat(number);
                case DOUBLE -> bytes.putDouble(number);
                case INT64 -> bytes.putLong((long) number);
                case INT32 -> bytes.putInt((int) number);
                default -> bytes.put((byte) (int) number);
            }
        }
        return OnnxTensor.createTensor(environment, bytes.flip(), values.shape(), type);
    }

    private static Values values(OnnxTensor tensor) {
        OnnxJavaType type = tensor.getInfo().type;
        ByteBuffer bytes = tensor.getByteBuffer().order(ByteOrder.nativeOrder());
        float[] numbers = new float[bytes.remaining() / type.size];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = switch (type) {
                case FLOAT -> bytes.getFloat();
                case DOUBLE -> (float) bytes.getDouble();
                case INT64 -> (float) bytes.getLong();
                case INT32 -> (float) bytes.getInt();
                case UINT8 -> Byte.toUnsignedInt(bytes.get());
                default -> bytes.get();
            };
        }
        return new Values(
                numbers, tensor.getInfo().getShape(), type != OnnxJavaType.FLOAT && type != OnnxJavaType.DOUBLE);
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (OrtException e) {
            throw new WorkFailedException("ONNX Runtime cannot close a model: " + reason(e), e);
        }
    }
}
