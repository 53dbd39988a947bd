package dev.gamescape.tables.format;

import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.PayoffPair;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value in a file of nested data: JSON, a printed array, a pickle or an .npz archive.
 *
 * @param line where it begins, or 1 in a binary file
 * @param text a scalar's text, which is empty for null
 * @param keys a dict's keys, one for each item
 */
public record DataNode(
        Kind kind,
        long line,
        String text,
        List<String> keys,
        List<DataNode> items,
        @Nullable NumpyArray array) {
    static final int MAX_DEPTH = 32;

    /** What a node is. */
    public enum Kind {
        SCALAR,
        LIST,
        DICT,
        ARRAY
    }

    public static DataNode scalar(long line, String text) {
        return new DataNode(Kind.SCALAR, line, text, List.of(), List.of(), null);
    }

    public static DataNode list(long line, List<DataNode> items) {
        return new DataNode(Kind.LIST, line, "", List.of(), items, null);
    }

    public static DataNode dict(long line, List<String> keys, List<DataNode> items) {
        return new DataNode(Kind.DICT, line, "", keys, items, null);
    }

    /** An array of numbers, or the list of an array's strings. */
    static DataNode of(NumpyArray array) {
        List<DataNode> strings =
                array.strings().stream().map(text -> scalar(1, text)).toList();
        return strings.isEmpty() ? new DataNode(Kind.ARRAY, 1, "", List.of(), List.of(), array) : list(1, strings);
    }

    public Optional<DataNode> get(String key) {
        return keys.contains(key) ? Optional.of(items.get(keys.indexOf(key))) : Optional.empty();
    }

    /** Whether this and the items below it, level by level, are of these kinds. */
    public boolean is(Kind... levels) {
        return is(List.of(levels));
    }

    private boolean is(List<Kind> levels) {
        return kind == levels.get(0)
                && (levels.size() == 1
                        || (!items.isEmpty()
                                && items.stream().allMatch(item -> item.is(levels.subList(1, levels.size())))));
    }

    public List<String> texts() {
        return items.stream().map(DataNode::text).toList();
    }

    /** Whether most of its scalars are names. */
    public boolean holdsNames() {
        return 2 * items.stream().filter(item -> isName(item.text)).count() > items.size();
    }

    public static boolean isName(String text) {
        return NumberParser.isName(text) && !NumberParser.isGap(text) && !PayoffPair.isCompound(text);
    }
}
