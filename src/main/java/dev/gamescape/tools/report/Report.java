package dev.gamescape.tools.report;

import dev.gamescape.base.Json;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a page shows: the result, the curves of every run, and the details of some. */
public final class Report {
    /** Beyond so many runs, only the first of each group is shown in detail. */
    private static final int FEW = 6;

    private static final int MAX_DETAILS = 12;

    private final List<RunGroup> groups;
    private final List<RunDetail> details;

    /** Each run's metrics, column by column. */
    private record Curves(String name, List<Map<String, List<@Nullable Object>>> runs) {}

    private Report(List<RunGroup> groups, List<RunDetail> details) {
        this.groups = groups;
        this.details = details;
    }

    public static Report of(List<Path> folders, Resources resources) {
        List<RunGroup> groups = RunGroup.find(folders);
        boolean few = groups.stream().mapToInt(group -> group.runs().size()).sum() <= FEW;
        List<Supplier<RunDetail>> chosen = groups.stream()
                .flatMap(group -> group.runs().stream()
                        .limit(few ? FEW : 1)
                        .<Supplier<RunDetail>>map(run -> () -> RunDetail.of(
                                group.name() + ", seed " + run.settings().get(RunSchema.SEED), run, resources)))
                .limit(MAX_DETAILS)
                .toList();
        return new Report(
                groups,
                resources
                        .workers()
                        .map(chosen.size(), index -> chosen.get(index).get()));
    }

    public String result() {
        return ResultSummary.of(groups);
    }

    String json() {
        List<Curves> curves = groups.stream()
                .map(group -> new Curves(
                        group.name(), group.runs().stream().map(Report::columns).toList()))
                .toList();
        return Json.compact(new TreeMap<>(Map.of("groups", curves, "details", details)));
    }

    private static Map<String, List<@Nullable Object>> columns(StoredRun run) {
        Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
        run.metrics()
                .forEach(row -> row.columns()
                        .forEach((name, value) -> columns.computeIfAbsent(name, first -> new ArrayList<>())
                                .add(value)));
        return columns;
    }
}
