package dev.gamescape.tools.compare;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.TextList;
import dev.gamescape.tables.reading.TableFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs of a comparison, from the {@code compare} section of a config and from flags. */
public final class ExperimentDesign {
    private static final String METHODS = "compare.methods";
    private static final String SEEDS = "compare.seeds";
    private static final String GAMES = "compare.games";
    private static final Pattern VARIANT = Pattern.compile("compare\\.variants\\.([A-Za-z0-9][A-Za-z0-9_-]*)\\.(.+)");
    private static final Setting<Integer> SEED_COUNT = Setting.integer(SEEDS, 5, 1, 1000, "Runs per game and method");

    private final List<Assignment> file = new ArrayList<>();
    private final List<Assignment> flags = new ArrayList<>();
    private final Map<String, Assignment> own = new HashMap<>();
    private final Map<String, List<Assignment>> variants = new LinkedHashMap<>();

    /** The keys that the flags set. */
    private final Set<String> given;

    private ExperimentDesign(List<Assignment> fromFile, List<Assignment> fromFlags) {
        given = fromFlags.stream().map(Assignment::key).collect(Collectors.toSet());
        fromFile.forEach(assignment -> sort(assignment, file));
        fromFlags.forEach(assignment -> sort(assignment, flags));
    }

    /** Every run, each with its settings checked. Runs of one seed come together, so a partial result is balanced. */
    public static List<Job> jobs(List<Assignment> file, List<Assignment> flags, Path out, GameLoader loader) {
        ExperimentDesign design = new ExperimentDesign(file, flags);
        Map<String, Assignment> games = design.games(loader);
        long firstSeed = Stream.concat(file.stream(), flags.stream())
                .filter(assignment -> assignment.sets(RunSchema.SEED))
                .map(assignment -> assignment.as(RunSchema.SEED))
                .reduce(0L, (earlier, later) -> later);
        List<Job> jobs = new ArrayList<>();
        for (int offset = 0; offset < design.seeds(); offset++) {
            long seed = firstSeed + offset;
            games.forEach((name, game) -> {
                Path parent = games.size() == 1 ? out : out.resolve(name);
                for (String method : design.methods()) {
                    Path folder = parent.resolve(method).resolve(Long.toString(seed));
                    jobs.add(new Job(name, method, design.settings(game, method, seed, loader), folder));
                }
            });
        }
        return jobs;
    }

    private void sort(Assignment assignment, List<Assignment> ordinary) {
        String key = assignment.key();
        Matcher variant = VARIANT.matcher(key);
        if (variant.matches()) {
            Assignment change = new Assignment(variant.group(2), assignment.text(), assignment.place());
            change.value();
            variants.computeIfAbsent(variant.group(1), name -> new ArrayList<>())
                    .add(change);
        } else if (assignment.sets(RunSchema.GAME) || key.equals(GAMES)) {
            own.put(GAMES, assignment);
        } else if (key.equals(METHODS) || key.equals(SEEDS)) {
            own.put(key, assignment);
        } else if (key.equals("compare") || key.startsWith("compare.")) {
            throw Spelling.unknown("setting", key, List.of(METHODS, SEEDS, GAMES, "compare.variants.NAME.SETTING"))
                    .at(assignment.place());
        } else {
            ordinary.add(assignment);
        }
    }

    private int seeds() {
        Assignment seeds = own.get(SEEDS);
        return seeds == null ? SEED_COUNT.defaultValue() : seeds.as(SEED_COUNT);
    }

    private List<String> methods() {
        Assignment listed = own.getOrDefault(METHODS, new Assignment(METHODS, "diverse-psro,psro", ""));
        List<String> known = Stream.concat(MethodName.ALL.stream(), variants.keySet().stream())
                .distinct()
                .toList();
        for (String name : items(listed)) {
            if (!known.contains(name)) {
                throw Spelling.unknown("method", name, known).at(listed.place());
            }
        }
        return items(listed);
    }

    /** The games by their short names. A folder stands for the tables in it. */
    private Map<String, Assignment> games(GameLoader loader) {
        Assignment given = own.get(GAMES);
        if (given == null) {
            throw new BadInputException(
                    "no game is named; give --game with a game, a table's file or a folder of tables");
        }
        Map<String, Assignment> games = new LinkedHashMap<>();
        List<String> items =
                given.key().equals(GAMES) ? items(given) : List.of(given.text().strip());
        for (String item : items) {
            for (String text : expanded(item, given)) {
                Assignment game =
                        Assignment.of(RunSchema.GAME, text, given.place()).qualified(loader);
                game.value();
                if (games.put(GameSpecs.slug(text), game) != null) {
                    throw given.refused("two games have the short name \"" + GameSpecs.slug(text) + "\"");
                }
            }
        }
        return games;
    }

    private static List<String> expanded(String item, Assignment given) {
        File[] files = Games.typeOf(item).isPresent() ? null : new File(item).listFiles();
        if (files == null) {
            return List.of(item);
        }
        List<String> tables = Stream.of(files)
                .filter(file -> TableFile.NAME.matcher(file.getName()).matches())
                .map(File::toString)
                .sorted()
                .toList();
        if (tables.isEmpty()) {
            throw given.refused(item + " holds no .csv, .tsv, .xlsx, .npy, .pkl, .nfg or .efg file");
        }
        return tables;
    }

    /**
     * A flag applies to every method that is not defined by another value of it, and has no flag of its own for it.
     * Unless a budget is set, each run may train as many responses per population as it has iterations.
     */
    private Settings settings(Assignment game, String method, long seed, GameLoader loader) {
        List<Assignment> changes = new ArrayList<>();
        String base = MethodName.ALL.contains(method)
                ? method
                : new Settings(file).method().toString();
        changes.add(Assignment.of(RunSchema.METHOD, base, method));
        changes.addAll(variants.getOrDefault(method, List.of()));
        MethodName baseMethod = new Settings(changes).method();
        flags.stream()
                .filter(flag -> !baseMethod.fixes(flag.key()) && !flag.sets(RunSchema.METHOD))
                .filter(flag -> !given.contains("compare.variants." + method + "." + flag.key()))
                .forEach(changes::add);
        if (baseMethod.fixes(DiversitySchema.WEIGHT.key())
                && new Settings(Stream.concat(file.stream(), changes.stream()).toList())
                        .namesCode(DiversitySchema.MEASURE)) {
            // A baseline without diversity has no use for the user's measure.
            changes.add(Assignment.of(DiversitySchema.MEASURE, DiversitySchema.MEASURE.defaultValue(), method));
        }
        changes.addAll(List.of(game, Assignment.of(RunSchema.SEED, seed, "--seed")));
        Settings settings = Resolver.resolve(file, changes, loader);
        return Stream.concat(file.stream(), changes.stream()).anyMatch(assignment -> assignment.sets(RunSchema.BUDGET))
                ? settings
                : settings.with(Assignment.of(RunSchema.BUDGET, settings.get(RunSchema.ITERATIONS), "compare"));
    }

    /** The distinct items of a list, cut at the commas that are outside a game's brackets. */
    private static List<String> items(Assignment list) {
        List<String> items = TextList.parse(list.text().strip());
        if (items.isEmpty()) {
            throw list.refused(list.key() + " lists nothing");
        }
        return items.stream().distinct().toList();
    }
}
