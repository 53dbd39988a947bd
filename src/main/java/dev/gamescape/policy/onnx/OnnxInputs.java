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
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Which part of a decision goes into each input of a model, in one seat. Names and shapes decide it. */
final class OnnxInputs {
    private static final String MEMORY = "memory";

    private final List<Feed> feeds = new ArrayList<>();
    private int memorySize;

    /** What one decision gives a model. */
    record Row(float[] observation, boolean[] legal, float[] memory) {}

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
        List<Input> seeing = inputs.stream()
                .filter(input -> !isMask(input) && !input.name().equals(MEMORY))
                .toList();
        for (Input input : inputs) {
            Optional<Feed> feed;
            if (isMask(input)) {
                feed = feed(input, actions.maskSize(), row -> floats(row.legal()));
            } else if (input.name().equals(MEMORY)) {
                memorySize = (int) Math.max(1, input.shape().length == 2 ? input.shape()[1] : 1);
                feed = feed(input, memorySize, Row::memory);
            } else {
                feed = (seeing.size() == 1 ? array(input, 0, shape) : Optional.<Feed>empty())
                        .or(() -> partOf(space, seeing, input).flatMap(part -> part(input, part)));
            }
            feeds.add(feed.orElseThrow(() -> new BadInputException("its input " + input + " does not fit player "
                    + player + ", who sees " + source.observationSpace(player) + " and acts in " + actions)));
        }
    }

    private static boolean isMask(Input input) {
        return input.name().toLowerCase(Locale.ROOT).contains("mask");
    }

    /** A part of a Dict goes by its key, and else by its place. */
    private static Optional<JsonNode> partOf(JsonNode space, List<Input> seeing, Input input) {
        JsonNode parts = space.path("spaces");
        if (parts.isMissingNode()) {
            return seeing.size() == 1 ? Optional.of(space) : Optional.empty();
        }
        return IntStream.range(0, parts.size())
                .mapToObj(parts::get)
                .filter(part -> part.has("key")
                        && ("_" + input.name()).endsWith("_" + part.get("key").asText()))
                .findFirst()
                .or(() -> Optional.ofNullable(parts.size() == seeing.size() ? parts.get(seeing.indexOf(input)) : null));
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

    /** An image is turned for a model that takes its channels first, as those of PyTorch do. */
    private static Optional<Feed> array(Input input, int offset, int[] shape) {
        int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
        Optional<Feed> flat = feed(input, size, row -> Arrays.copyOfRange(row.observation(), offset, offset + size));
        boolean turned = shape.length == 3
                && (shape[0] != shape[2] || shape[1] != shape[2])
                && flat.filter(feed -> Arrays.equals(feed.axes(), new long[] {shape[2], shape[0], shape[1]}))
                        .isPresent();
        return !turned
                ? flat
                : feed(input, size, row -> {
                    float[] planes = new float[size];
                    for (int at = 0; at < size; at++) {
                        planes[at % shape[2] * (size / shape[2]) + at / shape[2]] = row.observation()[offset + at];
                    }
                    return planes;
                });
    }

    /** Empty unless a row of the input has this many values. */
    private static Optional<Feed> feed(Input input, int size, Function<Row, float[]> values) {
        long[] shape = input.shape();
        long[] axes = Arrays.stream(shape).skip(1).toArray();
        if (axes.length == 1 && axes[0] < 0) {
            axes[0] = size;
        }
        if (shape.length > 0 && product(axes) == size) {
            return Optional.of(new Feed(shape[0], axes, values));
        }
        return product(shape) == size ? Optional.of(new Feed(0, shape, values)) : Optional.empty();
    }

    private static long product(long[] axes) {
        return Arrays.stream(axes).anyMatch(axis -> axis < 0)
                ? -1
                : Arrays.stream(axes).reduce(1, (a, b) -> a * b);
    }

    private static float[] floats(boolean[] legal) {
        float[] mask = new float[legal.length];
        for (int option = 0; option < mask.length; option++) {
            mask[option] = legal[option] ? 1 : 0;
        }
        return mask;
    }

    /** The length of the recurrent state; 0 if there is none. */
    int memorySize() {
        return memorySize;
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
