package dev.gamescape.env.file;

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
record Node(
        Kind kind,
        long line,
        String text,
        List<String> keys,
        List<Node> items,
        @Nullable NumpyArray array) {
    static final int MAX_DEPTH = 32;

    /** What a node is. */
    enum Kind {
        SCALAR,
        LIST,
        DICT,
        ARRAY
    }

    static Node scalar(long line, String text) {
        return new Node(Kind.SCALAR, line, text, List.of(), List.of(), null);
    }

    static Node list(long line, List<Node> items) {
        return new Node(Kind.LIST, line, "", List.of(), items, null);
    }

    static Node dict(long line, List<String> keys, List<Node> items) {
        return new Node(Kind.DICT, line, "", keys, items, null);
    }

    /** An array of numbers, or the list of an array's strings. */
    static Node of(NumpyArray array) {
        List<Node> strings =
                array.strings().stream().map(text -> scalar(1, text)).toList();
        return strings.isEmpty() ? new Node(Kind.ARRAY, 1, "", List.of(), List.of(), array) : list(1, strings);
    }

    Optional<Node> get(String key) {
        return keys.contains(key) ? Optional.of(items.get(keys.indexOf(key))) : Optional.empty();
    }

    /** Whether this and the items below it, level by level, are of these kinds. */
    boolean is(Kind... levels) {
        return is(List.of(levels));
    }

    private boolean is(List<Kind> levels) {
        return kind == levels.get(0)
                && (levels.size() == 1
                        || (!items.isEmpty()
                                && items.stream().allMatch(item -> item.is(levels.subList(1, levels.size())))));
    }

    List<String> texts() {
        return items.stream().map(Node::text).toList();
    }

    /** Whether most of its scalars are names. */
    boolean holdsNames() {
        return 2 * items.stream().filter(item -> isName(item.text)).count() > items.size();
    }

    static boolean isName(String text) {
        return Numerals.isName(text) && !Numerals.isGap(text) && !PairCells.isCompound(text);
    }
}
