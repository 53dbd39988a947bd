package dev.gamescape.run.settings;

import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A setting's list as one text. Its items may hold commas, as the parameters in a policy's name do. */
final class TextList {
    private TextList() {}

    /** Any value as {@code --set} takes it. A list of words is written as JSON. */
    static String of(Object value) {
        return value instanceof List<?> items
                        && !items.stream()
                                .allMatch(item ->
                                        Text.NUMBER.matcher(item.toString()).matches())
                ? Json.compact(items)
                : String.valueOf(value);
    }

    /** JSON; or items in square brackets, between the commas that stand outside round ones; or a single item. */
    static List<String> parse(String text) {
        if (text.startsWith("[\"")) {
            return List.of(Json.read(text.getBytes(StandardCharsets.UTF_8), String[].class));
        }
        boolean listed = text.startsWith("[") && text.endsWith("]");
        return Stream.of(listed ? text.substring(1, text.length() - 1).split(",(?![^(]*\\))", -1) : new String[] {text})
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
