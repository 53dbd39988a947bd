package dev.gamescape.tools.replay;

import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Puts a page, its data, its styles and its scripts into one file. */
public final class HtmlPage {
    private static final Pattern SLOT = Pattern.compile("@@([^@\\s]+)@@");

    private HtmlPage() {}

    /**
     * Fills the {@code page.html} beside a class. Slots are filled in one pass, so a user's text that looks like a slot
     * stays text.
     *
     * @param data for the slot {@code data}, as JSON
     * @param texts by their slots
     * @param resources the paths of some slots' resources; any other slot is such a path itself
     */
    public static String of(Class<?> neighbour, Object data, Map<String, String> texts, Map<String, String> resources) {
        return SLOT.matcher(Text.resource(neighbour, "page.html")).replaceAll(slot -> {
            String name = slot.group(1);
            if (name.equals("data")) {
                // With no "<" in it, the data cannot end its script element.
                return Matcher.quoteReplacement(Json.compact(data).replace("<", "\\u003c"));
            }
            return Matcher.quoteReplacement(
                    texts.containsKey(name)
                            ? StringEscapeUtils.escapeHtml4(texts.get(name))
                            : Text.resource(neighbour, resources.getOrDefault(name, name)));
        });
    }

    /** A page with nothing but replays. */
    public static String ofReplays(String title, String game, Iterable<Replay> replays) {
        return of(HtmlPage.class, replays, Map.of("title", title, "game", game), Map.of());
    }
}
