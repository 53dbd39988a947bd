package dev.gamescape.tables.format;

import dev.gamescape.base.Text;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads arrays, lists and dicts off the description that {@link PickleFile} builds. */
final class PickledValues {
    private long budget;

    /** A call that was not made: the function's name, its arguments, and the state that its result would be given. */
    record Call(String function, List<?> arguments, List<Object> state) {}

    /** A dict, as its keys and values in turn. */
    record Dict(List<Object> entries) {}

    /** A pickle can refer to one value many times, so the values are limited to a few for each of its bytes. */
    PickledValues(int fileSize) {
        budget = 4L * fileSize + 10_000;
    }

    DataNode node(Object value, int depth) {
        if (depth > DataNode.MAX_DEPTH || budget-- < 0) {
            throw PickleFile.unreadable("it refers to itself, or is nested too deeply");
        }
        if (value instanceof Call call) {
            return result(call, depth);
        }
        if (value instanceof Dict dict) {
            return dict(dict.entries, depth);
        }
        if (value instanceof List<?> list) {
            return DataNode.list(
                    1, list.stream().map(item -> node(item, depth + 1)).toList());
        }
        return DataNode.scalar(1, value instanceof ByteBuffer ? text(value) : value.toString());
    }

    private DataNode dict(List<Object> entries, int depth) {
        List<String> keys = new ArrayList<>();
        List<DataNode> items = new ArrayList<>();
        for (int at = 0; at < entries.size(); at += 2) {
            keys.add(node(entries.get(at), depth + 1).text());
            items.add(node(entries.get(at + 1), depth + 1));
        }
        return DataNode.dict(1, keys, items);
    }

    private DataNode result(Call call, int depth) {
        List<Object> state = call.state;
        List<?> given = call.arguments;
        return switch (call.function.replace("._core.", ".core.")) {
            case "numpy.core.multiarray._reconstruct" ->
                state.get(4) instanceof List<?> objects
                        ? objects((List<?>) state.get(1), objects, depth)
                        : DataNode.of(array(state.get(1), state.get(2), (Boolean) state.get(3), state.get(4)));
            case "numpy.core.numeric._frombuffer" ->
                DataNode.of(array(given.get(2), given.get(1), "F".equals(given.get(3)), given.get(0)));
            case "numpy.core.multiarray.scalar" -> scalar(given);
            case "collections.OrderedDict", "collections.defaultdict" -> dict(state, depth);
            default -> {
                if (depth > 0) {
                    yield DataNode.scalar(1, "");
                }
                throw PickleFile.unreadable(
                        call.function.startsWith("pandas")
                                ? "it holds a pandas object; save that with to_csv"
                                : "it calls " + Text.quoted(call.function) + ", which is never run");
            }
        };
    }

    private DataNode objects(List<?> shape, List<?> items, int depth) {
        if (shape.size() > 1) {
            throw PickleFile.unreadable("it holds an array of Python objects; save it as floats or integers");
        }
        return node(shape.isEmpty() ? items.get(0) : items, depth + 1);
    }

    private static DataNode scalar(List<?> given) {
        List<String> strings =
                array(List.of(1L), given.get(0), false, given.get(1)).strings();
        return DataNode.scalar(
                1,
                strings.isEmpty()
                        ? Double.toString(array(List.of(1L, 1L), given.get(0), false, given.get(1))
                                .scalar())
                        : strings.get(0));
    }

    private static NumpyArray array(Object shape, Object type, boolean columnMajor, Object data) {
        Call dtype = (Call) type;
        // Protocol 2 has no bytes, and writes them as a call that encodes text in Latin-1.
        ByteBuffer bytes = data instanceof Call encoded
                ? StandardCharsets.ISO_8859_1.encode(
                        encoded.arguments.isEmpty() ? "" : (String) encoded.arguments.get(0))
                : (ByteBuffer) data;
        return new NumpyArray(
                ((List<?>) shape).stream().map(Long.class::cast).toList(),
                text(dtype.state.get(1)) + text(dtype.arguments.get(0)),
                columnMajor,
                bytes);
    }

    /** Python 2 wrote its strings as bytes. */
    static String text(Object value) {
        return value instanceof ByteBuffer bytes
                ? StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString()
                : (String) value;
    }
}
