package dev.gamescape.policy.onnx;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.policy.onnx.OnnxSession.Input;
import dev.gamescape.policy.onnx.OnnxSession.Values;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Which part of a decision goes into each input of a model, in one seat. Names and shapes decide it. */
final class OnnxInputs {
    /** As we, RLlib and ML-Agents name a recurrent state, and as the h and c of an LSTM are often named. */
    private static final String MEMORY = "(?i)memory|(.*[_/])?(state|recurrent|memory|hidden|lstm|h|c)_ins?([_:].*)?";

    /** The numbers that one run may take. */
    private static final long MAX_VALUES = 1 << 26;

    private final List<Feed> feeds = new ArrayList<>();
    private final Map<String, Integer> memories = new LinkedHashMap<>();

    /** What one decision gives a model. Its memory is by the output that gave it, and empty at first. */
    record Row(float[] observation, boolean[] legal, Map<String, float[]> memory) {}

    /**
     * One input.
     *
     * @param rows the length of its batch axis: -1 if that is free, and 0 if it has none
     * @param axes those of one row
     */
    private record Feed(long rows, long[] axes, Function<Row, float[]> values) {}

    /** Throws a {@link BadInputException} if the inputs do not fit the seat. */
    OnnxInputs(List<Input> inputs, EpisodeSource source, int player) {
        JsonNode space = Json.read(
                Json.compact(source.layout(player).observation()).getBytes(StandardCharsets.UTF_8), JsonNode.class);
        ActionSpace actions = source.actionSpace(player);
        int[] shape = source.observationSpace(player).shape();
        ObservationParts parts =
                new ObservationParts(space, (input, part) -> part(input, part).isPresent());
        List<Input> seeing = inputs.stream()
                .filter(input -> parts.isNamedBy(input)
                        || !(isMask(input) || isLength(input) || input.name().matches(MEMORY)))
                .toList();
        for (Input input : inputs) {
            Optional<Feed> feed;
            if (seeing.contains(input)) {
                feed = (seeing.size() == 1 ? array(input, 0, shape) : Optional.<Feed>empty())
                        .or(() -> parts.of(input, seeing).flatMap(part -> part(input, part)));
            } else if (isMask(input)) {
                feed = feed(input, actions.maskSize(), row -> floats(row.legal()));
            } else {
                feed = isLength(input) ? feed(input, 1, row -> new float[] {1}) : memory(input, inputs.get(0));
            }
            feeds.add(feed.orElseThrow(() -> new BadInputException((seeing.size() > 1 && seeing.contains(input)
                            ? "its inputs " + seeing + " are neither masks nor memory, and together do not"
                            : "its input " + input + " does not")
                    + " fit player " + player + ", who sees "
                    + source.observationSpace(player) + " and acts in " + actions)));
        }
        if (feeds.stream().anyMatch(feed -> (double) feed.rows() * product(feed.axes()) > MAX_VALUES)) {
            throw new BadInputException(
                    "its inputs " + inputs + " have too large a batch; export it with a batch of 1, or a free one");
        }
    }

    private static boolean isMask(Input input) {
        return input.name().toLowerCase(Locale.ROOT).contains("mask");
    }

    /** RLlib's length of each row's sequence. */
    private static boolean isLength(Input input) {
        return input.name().matches("(.*/)?seq_lens(:0)?");
    }

    /** A state whose first axis is not the batch, as in PyTorch's recurrent layers, is run one row at a time. */
    private Optional<Feed> memory(Input input, Input first) {
        long[] shape = input.shape();
        boolean batched =
                shape.length > 0 && (shape[0] < 0 || (first.shape().length > 0 && shape[0] == first.shape()[0]));
        long[] axes = Arrays.stream(shape).skip(batched ? 1 : 0).map(Math::abs).toArray();
        if (product(axes) > MAX_VALUES) {
            return Optional.empty();
        }
        float[] zeros = new float[(int) product(axes)];
        String output =
                input.name().equals("memory") ? "next_memory" : input.name().replaceFirst("_in(?=s?($|[_:]))", "_out");
        memories.put(output, zeros.length);
        return Optional.of(
                new Feed(batched ? shape[0] : 0, axes, row -> row.memory().getOrDefault(output, zeros)));
    }

    /** A discrete part goes in one-hot, or as its numbers. */
    private static Optional<Feed> part(Input input, JsonNode part) {
        int offset = part.path("offset").asInt();
        int size = part.path("size").asInt();
        int[] shape = numbers(part.path("shape"));
        int[] choices = part.has("n") ? new int[] {size} : numbers(part.path("nvec"));
        if (choices.length == 0) {
            return array(input, offset, shape.length == 0 ? new int[] {size} : shape);
        }
        int[] starts = part.has("n") ? new int[] {part.path("start").asInt()} : numbers(part.path("start"));
        return array(input, offset, new int[] {size})
                .or(() -> feed(input, choices.length, row -> {
                    float[] values = new float[choices.length];
                    for (int choice = 0, first = offset; choice < choices.length; first += choices[choice++]) {
                        for (int option = 0; option < choices[choice]; option++) {
                            values[choice] += (starts[choice] + option) * row.observation()[first + option];
                        }
                    }
                    return values;
                }));
    }

    private static int[] numbers(JsonNode list) {
        return IntStream.range(0, list.size()).map(at -> list.get(at).asInt()).toArray();
    }

    /** An image is turned for a model that has its channels at the other end. Any other order of axes is refused. */
    private static Optional<Feed> array(Input input, int offset, int[] shape) {
        int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        Optional<Feed> flat = feed(input, size, row -> Arrays.copyOfRange(row.observation(), offset, offset + size));
        List<Long> given = Arrays.stream(shape)
                .asLongStream()
                .filter(axis -> axis > 1)
                .boxed()
                .collect(Collectors.toList());
        List<Long> taken = flat.stream()
                .flatMapToLong(feed -> Arrays.stream(feed.axes()))
                .filter(axis -> axis > 1)
                .boxed()
                .toList();
        if (given.size() < 2 || given.size() != taken.size() || given.equals(taken)) {
            return flat;
        }
        for (int turns = 1; given.size() == 3 && turns < 3; turns++) {
            Collections.rotate(given, 1);
            // Those axes have moved to the front.
            int moved = (int) (given.get(0) * (turns == 1 ? 1 : given.get(1)));
            if (given.equals(taken)) {
                return feed(input, size, row -> {
                    float[] turned = new float[size];
                    for (int at = 0; at < size; at++) {
                        turned[at % moved * (size / moved) + at / moved] = row.observation()[offset + at];
                    }
                    return turned;
                });
            }
        }
        return Optional.empty();
    }

    /** Empty unless a row of the input has this many values. Of several axes, a free one is time, and has length 1. */
    private static Optional<Feed> feed(Input input, int size, Function<Row, float[]> values) {
        long[] shape = input.shape();
        long[] axes = Arrays.stream(shape)
                .skip(1)
                .map(axis -> axis >= 0 ? axis : shape.length == 2 ? size : 1)
                .toArray();
        if (shape.length > 0 && product(axes) == size) {
            return Optional.of(new Feed(shape[0], axes, values));
        }
        return product(shape) == size ? Optional.of(new Feed(0, shape, values)) : Optional.empty();
    }

    /** A double, which cannot overflow. It is -1 if an axis is free. */
    private static double product(long[] axes) {
        return Arrays.stream(axes).anyMatch(axis -> axis < 0)
                ? -1
                : Arrays.stream(axes).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static float[] floats(boolean[] legal) {
        float[] mask = new float[legal.length];
        for (int option = 0; option < mask.length; option++) {
            mask[option] = legal[option] ? 1 : 0;
        }
        return mask;
    }

    /** The length of each recurrent state, by the output that has to give it. */
    Map<String, Integer> memories() {
        return memories;
    }

    /** The rows of one run where that is fixed, as in a model that was traced on one observation; otherwise 0. */
    int fixedRows() {
        return (int) feeds.stream()
                .mapToLong(feed -> feed.rows() < 0 ? 0 : Math.max(1, feed.rows()))
                .max()
                .orElse(1);
    }

    List<Values> values(List<Row> rows) {
        return feeds.stream()
                .map(feed -> {
                    int size = (int) product(feed.axes());
                    float[] numbers = new float[size * rows.size()];
                    for (int row = 0; row < rows.size(); row++) {
                        System.arraycopy(feed.values().apply(rows.get(row)), 0, numbers, row * size, size);
                    }
                    LongStream batch = feed.rows() == 0 ? LongStream.empty() : LongStream.of(rows.size());
                    return new Values(
                            numbers,
                            LongStream.concat(batch, Arrays.stream(feed.axes())).toArray(),
                            false);
                })
                .toList();
    }
}
