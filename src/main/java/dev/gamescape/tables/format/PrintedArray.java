package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Nested lists as Python, NumPy and PyTorch print them: with or without commas, and inside calls such as
 * {@code array()}.
 */
public final class PrintedArray {
    private static final Pattern START =
            Pattern.compile("\\s*+(\\w++ ?= ?)?([\\w.]++\\(\\s*+)?\\[\\s*+([\\w.]++\\(\\s*+)?[\\[(]");
    private static final Pattern TOKEN = Pattern.compile(
            "(?<skip>[\\s\\p{Z},]++|\\w++ ?= ?(?![\\s\\[]|[\\w.]++\\()(\\([^()]*+\\)|'[^']*+'|[\\w.<>]*+)|\\w++ ?= ?)"
                    + "|(?<call>[A-Za-z_][\\w.]*+\\()|(?<open>[\\[(])|(?<close>[\\])])"
                    + "|'(?<single>[^'\\r\\n]*+)'|\"(?<quoted>[^\"\\r\\n]*+)\"|(?<word>[^\\s\\p{Z},\\[\\]()]++)");

    private final String name;
    private final Matcher tokens;
    private long line = 1;

    private PrintedArray(String name, String text) {
        this.name = name;
        tokens = TOKEN.matcher(text.replace("\r\n", "\n").replace('\r', '\n'));
    }

    public static boolean matches(String text) {
        String end = text.stripTrailing();
        return START.matcher(text).lookingAt()
                && (end.endsWith("]")
                        || end.endsWith(")")
                        || text.stripLeading().startsWith("[["));
    }

    public static DataNode read(String name, String text) {
        List<DataNode> values = new PrintedArray(name, text).items(0);
        if (values.size() > 1 && values.stream().anyMatch(value -> value.is(DataNode.Kind.SCALAR))) {
            DataNode stray = values.stream()
                    .filter(value -> value.is(DataNode.Kind.SCALAR))
                    .findFirst()
                    .orElseThrow();
            throw new BadInputException(
                    name + ":" + stray.line() + ": " + Text.quoted(stray.text()) + " stands outside the brackets");
        }
        return values.size() == 1 ? values.get(0) : DataNode.list(1, values);
    }

    /** The values up to the closing bracket, or at depth 0 up to the end. */
    private List<DataNode> items(int depth) {
        long start = line;
        List<DataNode> items = new ArrayList<>();
        while (tokens.find()) {
            if (tokens.group("skip") != null) {
                line += tokens.group().chars().filter(letter -> letter == '\n').count();
            } else if (tokens.group("close") == null) {
                add(items, depth);
            } else if (depth > 0) {
                return items;
            } else {
                throw problem(line, "a bracket is closed that was not opened");
            }
        }
        if (depth > 0) {
            throw problem(start, "a bracket is not closed; the file may be cut off");
        }
        return items;
    }

    private void add(List<DataNode> items, int depth) {
        if (depth > DataNode.MAX_DEPTH) {
            throw problem(line, "the brackets are nested more than " + DataNode.MAX_DEPTH + " deep");
        }
        long start = line;
        if (tokens.group("call") != null) {
            items.addAll(items(depth + 1));
        } else if (tokens.group("open") != null) {
            items.add(DataNode.list(start, items(depth + 1)));
        } else if (tokens.group().equals("...")) {
            throw problem(
                    line,
                    "the printed array leaves out entries at \"...\"; write it whole with numpy.save or numpy.savetxt");
        } else {
            items.add(DataNode.scalar(
                    line,
                    Stream.of("single", "quoted", "word")
                            .map(tokens::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow()));
        }
    }

    private BadInputException problem(long at, String cause) {
        return new BadInputException(name + ":" + at + ": " + cause);
    }
}
