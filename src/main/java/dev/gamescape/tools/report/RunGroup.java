package dev.gamescape.tools.report;

import dev.gamescape.base.Disk;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs that differ only in their seed, their length and their device. */
record RunGroup(String name, List<StoredRun> runs) {
    private static final int MAX_DEPTH = 3;
    private static final List<Setting<?>> INCIDENTAL = List.of(
            RunSchema.SEED,
            RunSchema.ITERATIONS,
            RunSchema.BUDGET,
            RunSchema.DEVICE,
            RunSchema.RECIPE,
            RunSchema.EVALUATION_INTERVAL);

    /** The runs in and below these folders that have finished an iteration. */
    static List<RunGroup> find(List<Path> folders) {
        Map<Path, StoredRun> found = new LinkedHashMap<>();
        for (Path folder : folders) {
            List<StoredRun> runs = below(folder, 0)
                    .map(StoredRun::open)
                    .filter(run -> !run.metrics().isEmpty())
                    .toList();
            // Opening the folder itself says why it has none.
            (runs.isEmpty() ? List.of(StoredRun.open(folder).requirePolicies()) : runs)
                    .forEach(run -> found.put(run.folder().toAbsolutePath().normalize(), run));
        }
        List<List<StoredRun>> groups = grouped(found.values());
        List<Function<StoredRun, String>> namings = List.of(
                run -> run.settings().method().toString(),
                run -> lastNames(run, 1),
                run -> GameSpecs.slug(run.settings().get(RunSchema.GAME)) + " "
                        + run.settings().get(RunSchema.METHOD),
                run -> lastNames(run, 2),
                run -> run.folder().toString());
        Function<StoredRun, String> naming = namings.stream()
                .filter(each -> groups.stream()
                                .map(runs -> each.apply(runs.get(0)))
                                .distinct()
                                .count()
                        == groups.size())
                .findFirst()
                .orElseThrow();
        return groups.stream()
                .map(runs -> new RunGroup(naming.apply(runs.get(0)), runs))
                .toList();
    }

    /** A second run with the same seed is no other sample, and older runs do not record their game's version. */
    private static List<List<StoredRun>> grouped(Collection<StoredRun> runs) {
        Map<List<Object>, Integer> repeats = new HashMap<>();
        Map<List<Object>, List<StoredRun>> groups = new LinkedHashMap<>();
        for (StoredRun run : runs) {
            List<Object> essentials = List.of(essentials(run), run.gameVersion());
            int repeat = repeats.merge(List.of(essentials, run.settings().get(RunSchema.SEED)), 1, Integer::sum);
            groups.computeIfAbsent(List.of(essentials, repeat), first -> new ArrayList<>())
                    .add(run);
        }
        return List.copyOf(groups.values());
    }

    private static Stream<Path> below(Path folder, int depth) {
        if (StoredRun.isBegunIn(folder)) {
            return Stream.of(folder);
        }
        return depth == MAX_DEPTH
                ? Stream.empty()
                : Disk.list(folder).stream()
                        .filter(inner -> !Files.isSymbolicLink(inner))
                        .flatMap(inner -> below(inner, depth + 1));
    }

    private static List<Object> essentials(StoredRun run) {
        return Schema.all().stream()
                .filter(setting -> !INCIDENTAL.contains(setting))
                .<Object>map(run.settings()::get)
                .toList();
    }

    /** The end of a run's path, without the seed's folder that a comparison adds. */
    private static String lastNames(StoredRun run, int count) {
        Path path = run.folder().toAbsolutePath().normalize();
        int end = path.getNameCount()
                - (path.getNameCount() > 1
                                && path.endsWith(
                                        run.settings().get(RunSchema.SEED).toString())
                        ? 1
                        : 0);
        return path.subpath(Math.max(0, end - count), end).toString();
    }

    String game() {
        String game = runs.get(0).settings().get(RunSchema.GAME);
        return Games.typeOf(game).isPresent() || GameSpecs.isPython(game) ? game : game.replaceFirst(".*[/\\\\]", "");
    }

    /** Whether NashConv can be exact although most rows lack it. */
    boolean hasPhantomGame() {
        return Games.typeOf(game()).isPresent() && Games.open(game()).rules().orElse(null) instanceof PhantomGame;
    }

    List<Metrics> lastRows() {
        return runs.stream()
                .map(run -> run.metrics().get(run.metrics().size() - 1))
                .toList();
    }

    /** The median of the runs' last NashConv, or NaN where it is not measured. */
    double nashConv() {
        double[] all = lastRows().stream()
                .mapToDouble(row -> row.nashConv() == null ? Double.NaN : row.nashConv())
                .sorted()
                .toArray();
        return (all[(all.length - 1) / 2] + all[all.length / 2]) / 2;
    }
}
