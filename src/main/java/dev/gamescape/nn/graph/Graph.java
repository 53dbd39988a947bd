package dev.gamescape.nn.graph;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.graph.Value.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A user's network for one shape of observations, as a list of steps. It holds no weights but the file's own. */
public final class Graph {
    /** So many tensors of the widest size are allowed for beside each other, as in a network of our own. */
    private static final int TENSORS_AT_ONCE = 8;

    private final OnnxFile file;
    private final String checksum;
    private final boolean logits;
    private final int[] inputShape;
    private final List<OnnxFile.Tensor> weights;

    /** The observation, the weights, the constants, and then each step after its inputs. The last is the output. */
    private final List<Value> values = new ArrayList<>();

    private final int[][] inputsOf;
    private final int firstStep;
    private final boolean beginsDense;
    private final boolean convolves;

    /**
     * Compiles a file, or refuses it with the node that cannot be trained.
     *
     * @param checksum the file's, by which graphs are compared
     * @param logits whether its output is a policy's logits, and not features
     */
    public Graph(OnnxFile file, String checksum, int[] observationShape, boolean logits) {
        this.file = file;
        this.checksum = checksum;
        this.logits = logits;
        Compiler compiled = new Compiler(file, observationShape, logits);
        inputShape = compiled.inputShape;
        Set<Value> needed = new LinkedHashSet<>(List.of(compiled.output));
        for (Deque<Value> open = new ArrayDeque<>(needed); !open.isEmpty(); ) {
            open.pop().inputs.stream().filter(needed::add).forEach(open::add);
        }
        values.add(compiled.observation);
        compiled.weights.keySet().stream().filter(needed::contains).forEach(values::add);
        weights = values.stream().skip(1).map(compiled.weights::get).toList();
        needed.stream().filter(value -> value.kind == Kind.CONSTANT).forEach(values::add);
        firstStep = values.size();
        needed.stream()
                .filter(value -> value.step != null)
                .sorted(Comparator.comparingInt(value -> value.depth))
                .forEach(values::add);
        Map<Value, Integer> places = new HashMap<>();
        values.forEach(value -> places.put(value, places.size()));
        inputsOf = values.stream()
                .map(value -> value.inputs.stream().mapToInt(places::get).toArray())
                .toArray(int[][]::new);
        beginsDense = values.size() > firstStep
                && values.stream()
                        .filter(value -> value.inputs.contains(compiled.observation))
                        .allMatch(value -> step(value).linearity() == Value.Linearity.LAYER);
        convolves =
                file.nodes(logits).stream().anyMatch(node -> node.getOpType().startsWith("Conv"));
    }

    public OnnxFile file() {
        return file;
    }

    public String checksum() {
        return checksum;
    }

    public boolean givesLogits() {
        return logits;
    }

    /** The shape in which the file takes a row. */
    public long[] inputShape() {
        return Arrays.stream(inputShape).asLongStream().toArray();
    }

    /** The tensors that are trained, as they are in the file. A scalar has the shape [1]. */
    public List<OnnxFile.Tensor> weights() {
        return weights;
    }

    /** The number of features or logits. */
    public int outputs() {
        return values.get(values.size() - 1).size();
    }

    private List<Value> computed() {
        return values.stream()
                .filter(value -> value.kind == Kind.OBSERVATION && value.step != null && value.step.work() > 0)
                .toList();
    }

    /** The calls into the engine that compute something for each row. */
    public int calls() {
        return computed().size();
    }

    /** What a row costs in plain Java, in multiplications of a dense layer. */
    public long work() {
        return computed().stream().mapToLong(value -> step(value).work()).sum();
    }

    /** The numbers of a row by which a batch's memory is judged. Every step's result stays until the batch is done. */
    public int widest() {
        var sizes = computed().stream().mapToLong(Value::size).summaryStatistics();
        return (int) Math.min(Integer.MAX_VALUE, Math.max(sizes.getMax(), sizes.getSum() / TENSORS_AT_ONCE));
    }

    /** Whether only dense layers take the observation. On the device, it may then lack last features that are zero. */
    public boolean beginsDense() {
        return beginsDense;
    }

    public boolean convolves() {
        return convolves;
    }

    /** The places among {@link #weights} of those which, multiplied by a factor, multiply the output by it. */
    public Optional<List<Integer>> outputWeights() {
        int[] uses = new int[values.size()];
        Arrays.stream(inputsOf).flatMapToInt(Arrays::stream).forEach(input -> uses[input]++);
        List<Optional<List<Integer>>> scaling = new ArrayList<>();
        for (int at = 0; at < values.size(); at++) {
            Value value = values.get(at);
            List<Optional<List<Integer>>> inputs = Arrays.stream(inputsOf[at])
                    .mapToObj(input -> scaling.get(input).filter(own -> own.isEmpty() || uses[input] == 1))
                    .toList();
            if (value.step != null) {
                scaling.add(scaling(value.step.linearity(), inputs));
            } else if (value.kind == Kind.CONSTANT) {
                float[] numbers = value.numbers();
                scaling.add(Optional.of(List.<Integer>of())
                        .filter(none -> IntStream.range(0, numbers.length).allMatch(entry -> numbers[entry] == 0)));
            } else {
                scaling.add(at == 0 ? Optional.empty() : Optional.of(List.of(at - 1)));
            }
        }
        return scaling.get(values.size() - 1);
    }

    private static Optional<List<Integer>> scaling(Value.Linearity linearity, List<Optional<List<Integer>>> inputs) {
        return switch (linearity) {
            case NONE -> Optional.empty();
            case FACTOR -> inputs.get(1).or(() -> inputs.get(0));
            case LAYER -> scaling(Value.Linearity.ALL, inputs.subList(1, inputs.size()));
            case ALL ->
                Optional.of(inputs)
                        .filter(all -> all.stream().allMatch(Optional::isPresent))
                        .map(all -> all.stream()
                                .flatMap(own -> own.orElseThrow().stream())
                                .toList());
        };
    }

    /** The network with these weights, from one flat observation to its output. Any thread may use it. */
    public UnaryOperator<float[]> onHost(List<float[]> own) {
        float[][] fixed = new float[values.size()][];
        Value.Host[] steps = new Value.Host[values.size()];
        for (int at = 1; at < values.size(); at++) {
            Value value = values.get(at);
            if (at < firstStep) {
                fixed[at] = value.kind == Kind.WEIGHTS ? own.get(at - 1) : value.numbers();
            } else {
                float[][] inputs = inputs(fixed, at);
                steps[at] = step(value).host().apply(inputs);
                if (value.kind == Kind.WEIGHTS) {
                    fixed[at] = steps[at].apply(inputs);
                }
            }
        }
        return observation -> {
            float[][] all = fixed.clone();
            all[0] = observation;
            try {
                for (int at = firstStep; at < all.length; at++) {
                    all[at] = all[at] == null ? steps[at].apply(inputs(all, at)) : all[at];
                }
            } catch (IndexOutOfBoundsException e) {
                throw outOfRange(e);
            }
            return all[all.length - 1];
        };
    }

    private float[][] inputs(float[][] all, int at) {
        float[][] inputs = new float[inputsOf[at].length][];
        for (int input = 0; input < inputs.length; input++) {
            inputs[input] = all[inputsOf[at][input]];
        }
        return inputs;
    }

    /** The constants on the device, for as long as the scope lives. */
    public List<NDArray> upload(Tensors tensors) {
        return values.subList(1 + weights.size(), firstStep).stream()
                .map(value -> tensors.upload(
                        value.numbers(),
                        Arrays.stream(value.shape).asLongStream().toArray()))
                .toList();
    }

    /**
     * The output for [rows, features], or in a stack for [tiles, rows, features].
     *
     * @param own each weight in its shape, which in a stack has [tiles, 1] before it
     * @param constants what {@link #upload} gave
     */
    public NDArray onDevice(NDArray observations, List<NDArray> own, List<NDArray> constants) {
        long[] shape = observations.getShape().getShape();
        long[] ofRows = Arrays.copyOf(shape, shape.length - 1);
        long[] ofWeights = ofRows.length == 1 ? new long[0] : new long[] {ofRows[0], 1};
        List<NDArray> all = new ArrayList<>(values.size());
        all.add(observations);
        all.addAll(own);
        all.addAll(constants);
        try {
            for (int at = firstStep; at < values.size(); at++) {
                Value value = values.get(at);
                NDArray[] inputs = new NDArray[inputsOf[at].length];
                for (int input = 0; input < inputs.length; input++) {
                    inputs[input] = all.get(inputsOf[at][input]);
                }
                all.add(step(value)
                        .device()
                        .apply(new Operands(value, inputs, value.kind == Kind.WEIGHTS ? ofWeights : ofRows)));
            }
        } catch (EngineException e) {
            throw String.valueOf(e.getMessage()).matches("(?s).*out of (range|bounds).*") ? outOfRange(e) : e;
        }
        return all.get(all.size() - 1);
    }

    private static WorkFailedException outOfRange(RuntimeException cause) {
        return new WorkFailedException(
                "your network has looked up an index that is out of range, as an embedding does that has too few "
                        + "entries for a feature of the observation",
                cause);
    }

    private static Value.Step step(Value value) {
        return Objects.requireNonNull(value.step);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Graph graph
                && checksum.equals(graph.checksum)
                && logits == graph.logits
                && Arrays.equals(inputShape, graph.inputShape);
    }

    @Override
    public int hashCode() {
        return checksum.hashCode();
    }

    @Override
    public String toString() {
        return "the graph " + checksum;
    }
}
