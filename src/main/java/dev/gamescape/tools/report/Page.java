package dev.gamescape.tools.report;

import dev.gamescape.base.Text;
import dev.gamescape.base.Version;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Puts a report, its styles, its scripts and Apache ECharts into one file. */
public final class Page {
    private static final Pattern SLOT = Pattern.compile("@@([a-z.]+)@@");

    private Page() {}

    /** Slots are filled in one pass, so a user's text that looks like a slot stays text. */
    public static String of(Report report) {
        return SLOT.matcher(Text.resource(Page.class, "page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(
                        switch (slot.group(1)) {
                            case "result" -> StringEscapeUtils.escapeHtml4(report.result());
                            // With no "<" in it, the data cannot end its script element.
                            case "data" -> report.json().replace("<", "\\u003c");
                            case "echarts" ->
                                Text.resource(
                                        Page.class,
                                        "/META-INF/resources/webjars/echarts/" + Version.of("echarts")
                                                + "/dist/echarts.min.js");
                            default -> Text.resource(Page.class, slot.group(1));
                        }));
    }
}
