package dev.gamescape.tools.report;

import dev.gamescape.base.Version;
import dev.gamescape.tools.replay.HtmlPage;
import java.util.Map;

/** Puts a report, its styles, its scripts and Apache ECharts into one file. */
public final class Page {
    private Page() {}

    public static String of(Report report) {
        return HtmlPage.of(
                Page.class,
                report.data(),
                Map.of("title", report.title(), "result", report.result()),
                Map.of(
                        "echarts",
                        "/META-INF/resources/webjars/echarts/" + Version.of("echarts") + "/dist/echarts.min.js",
                        "base.css",
                        "/dev/gamescape/tools/replay/base.css",
                        "viewer.js",
                        "/dev/gamescape/tools/replay/viewer.js"));
    }
}
