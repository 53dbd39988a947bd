package dev.gamescape.tables.format;

import dev.gamescape.base.Text;
import dev.gamescape.tables.Sheet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tables with bars between their cells, as in Markdown. The text around them is passed over. */
public final class MarkdownText {
    private static final Pattern RULE = Pattern.compile("(?=.*[|+])(?=.*(--|==|:-|-:))[-=:|+ \\t\u00a0]++");
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern EMPHASIS =
            Pattern.compile("(\\*{1,3}|__|`)([^*`]++)\\1|_{1,2}([^_]++)_{1,2}|\\[([^\\]]*+)]\\([^)]*+\\)");
    private static final Pattern FENCE = Pattern.compile("(?m)^ {0,3}```.*$");

    private MarkdownText() {}

    /** Whether there is a rule below a header, or every line has bars and no other delimiter. */
    public static boolean matches(String text) {
        return text.indexOf('|') >= 0
                && (text.lines()
                                .anyMatch(line -> line.indexOf('|') >= 0
                                        && RULE.matcher(line).matches())
                        || text.lines()
                                .filter(line -> !line.isBlank())
                                .allMatch(line -> RULE.matcher(line).matches()
                                        || (line.indexOf('|') >= 0
                                                && (line.strip().startsWith("|")
                                                        || !line.matches(".*[,;\\t].*|.*[^| ] +[-0-9.]+ *")))));
    }

    /** The inside of the text's only block of code, on the lines that it had. Other text stays as it is. */
    public static String unfenced(String text) {
        List<MatchResult> fences =
                text.contains("```") ? FENCE.matcher(text).results().limit(3).toList() : List.of();
        if (fences.size() != 2) {
            return text;
        }
        String inside = text.substring(fences.get(0).end(), fences.get(1).start());
        return matches(text) && !matches(inside)
                ? text
                : text.substring(0, fences.get(0).end()).replaceAll("[^\\r\\n]", "") + inside;
    }

    /** Each table by the heading above it, or else by its number from 1. */
    public static Map<String, Sheet> read(String name, String text) {
        Map<String, Sheet> tables = new LinkedHashMap<>();
        String heading = "";
        Sheet table = null;
        Iterator<String> lines = text.lines().iterator();
        for (long number = 1; lines.hasNext(); number++) {
            String line = Text.trimmed(lines.next());
            if (line.indexOf('|') < 0 && !RULE.matcher(line).matches()) {
                heading = line.startsWith("#") ? line.replaceAll("^#+ *", "") : heading;
                table = null;
            } else if (!isRule(line, table)) {
                if (table == null) {
                    table = new Sheet(name);
                    tables.put(
                            heading.isEmpty() || tables.containsKey(heading)
                                    ? Integer.toString(tables.size() + 1)
                                    : heading,
                            table);
                }
                table.add(number, cells(line));
            }
        }
        return tables;
    }

    private static boolean isRule(String line, @Nullable Sheet table) {
        return RULE.matcher(line).matches() || (table != null && line.matches("[-| ]++") && line.contains("-"));
    }

    private static List<String> cells(String line) {
        List<String> cells = Arrays.asList(BAR.split(line, -1));
        int from = line.startsWith("|") ? 1 : 0;
        int to = Math.max(from, cells.size() - (line.endsWith("|") && !line.endsWith("\\|") ? 1 : 0));
        return cells.subList(from, to).stream()
                .map(cell -> plain(Text.trimmed(cell)))
                .toList();
    }

    /** Without the marks for bold, italics, code and links around a whole cell. */
    private static String plain(String cell) {
        String text = cell;
        for (int layer = 0; layer < 2; layer++) {
            Matcher marked = EMPHASIS.matcher(text);
            if (marked.matches()) {
                text = IntStream.of(2, 3, 4)
                        .mapToObj(marked::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow();
            }
        }
        return text.replaceAll("\\\\([|_*])", "$1");
    }
}
