package dev.gamescape.tools.report;

import dev.gamescape.base.Text;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.tools.replay.HtmlPage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a page shows: the result, the curves of every run, and the details of some. */
public final class Report {
    /** Beyond so many runs, only the first of each group is shown in detail. */
    private static final int FEW = 6;

    private static final int MAX_DETAILS = 12;

    /** In characters. */
    private static final long MAX_REPLAY_SIZE = 16 << 20;
    /** Where the files lie that a page of replays uses too. */
    private static final String SHARED = "/dev/gamescape/tools/replay/";

    private final List<RunGroup> groups;
    private final List<RunDetail> details;

    /** Each run's metrics, column by column. */
    private record Curves(String name, List<Map<String, List<@Nullable Object>>> runs) {}

    private record Shown(RunGroup group, StoredRun run) {
        String name() {
            return group.name()
                    + (group.runs().size() > 1 ? ", seed " + run.settings().get(RunSchema.SEED) : "");
        }
    }

    /**
     * The findings on one run.
     *
     * @param notes what the report has left out, and how to get it
     * @param policies the names of those that have a profile
     * @param actions for each population
     */
    public record Verdict(
            String run,
            List<Finding> findings,
            List<String> notes,
            List<String> policies,
            List<ActionUse> actions,
            @Nullable EloCurve elo) {}

    private Report(List<RunGroup> groups, List<RunDetail> details) {
        this.groups = groups;
        this.details = details;
    }

    /** The runs that are shown in detail share the time for playing their episodes. */
    public static Report of(List<Path> folders, Resources resources, Duration time) {
        List<RunGroup> groups = RunGroup.find(folders);
        boolean few = groups.stream().mapToInt(group -> group.runs().size()).sum() <= FEW;
        List<Shown> chosen = IntStream.range(0, few ? FEW : 1)
                .boxed()
                .flatMap(place -> groups.stream()
                        .filter(group -> place < group.runs().size())
                        .map(group -> new Shown(group, group.runs().get(place))))
                .limit(MAX_DETAILS)
                .toList();
        return new Report(
                groups,
                chosen.stream()
                        .map(shown -> RunDetail.of(
                                shown.name(),
                                shown.run(),
                                resources,
                                time.dividedBy(chosen.size()),
                                MAX_REPLAY_SIZE / chosen.size()))
                        .toList());
    }

    public String result() {
        Finding first = details.get(0).analysis().verdict().stream().findFirst().orElse(null);
        return details.size() == 1 && first != null && first.topic() == Finding.Topic.BALANCE
                ? Text.printable("On " + groups.get(0).game() + ": " + first.headline() + ".")
                : ResultSummary.of(groups);
    }

    /** The verdict on each run that is shown in detail. */
    public List<Verdict> verdicts() {
        return details.stream()
                .map(run -> new Verdict(
                        run.name(),
                        run.analysis().verdict(),
                        run.analysis().notes(),
                        run.analysis().cards().stream().map(MemberCard::name).toList(),
                        run.analysis().actions(),
                        run.analysis().elo()))
                .toList();
    }

    /** The games without their kinds and folders. Parameters that differ are left to the page below. */
    private String title() {
        List<String> games = groups.stream().map(RunGroup::game).distinct().toList();
        return games.stream()
                .map(game -> games.size() == 1 ? game : game.replaceFirst("\\(.*", ""))
                .map(game -> game.replaceFirst("^[a-z]+:([^(]*[/\\\\])?", "").replaceFirst("\\.py\\b", ""))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** One file with the report, its styles, its scripts and Apache ECharts. */
    public String page() {
        List<Curves> curves = groups.stream()
                .map(group -> new Curves(
                        group.name(), group.runs().stream().map(Report::columns).toList()))
                .toList();
        return HtmlPage.of(
                Report.class,
                new TreeMap<>(Map.of("groups", curves, "details", details)),
                Map.of("title", title(), "result", result()),
                Map.of("base.css", SHARED + "base.css", "viewer.js", SHARED + "viewer.js"));
    }

    private static Map<String, List<@Nullable Object>> columns(StoredRun run) {
        Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();
        List<Map<String, Object>> rows =
                run.metrics().stream().map(Metrics::columns).toList();
        rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .forEach(name -> columns.put(
                        name,
                        rows.stream()
                                .<@Nullable Object>map(row -> row.get(name))
                                .toList()));
        return columns;
    }
}
