package dev.gamescape.run.settings;

import dev.gamescape.base.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A setting's list as one text. Its items may hold commas, as the parameters in a game's or a policy's name do. */
public final class TextList {
    private TextList() {}

    /** Any value as {@code --set} takes it. A list is written as JSON where its items could not be told apart. */
    static String of(Object value) {
        String plain = String.valueOf(value);
        return value instanceof List<?> items
                        && (plain.startsWith("[\"")
                                || !parse(plain)
                                        .equals(items.stream()
                                                .map(String::valueOf)
                                                .toList()))
                ? Json.compact(items)
                : plain;
    }

    /** JSON, or the items between the commas that stand outside round brackets. Square ones around all are optional. */
    public static List<String> parse(String text) {
        if (text.startsWith("[\"")) {
            return List.of(Json.read(text.getBytes(StandardCharsets.UTF_8), String[].class));
        }
        String items = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
        return items.isBlank()
                ? List.of()
                : Stream.of(items.split(",(?![^()]*\\))", -1))
                        .map(String::strip)
                        .toList();
    }
}
