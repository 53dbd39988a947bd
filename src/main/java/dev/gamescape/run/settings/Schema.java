package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.file.TableHints;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.solver.MetaSolver;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Every setting, in the order of {@code config.yaml}. docs/settings.md says what each one means.
 *
 * <p>A stored run that is older than a setting takes the fallback given here. So a new setting's fallback keeps the
 * behaviour from before it, and better values go into {@link GameDefaults}.
 */
public final class Schema {
    private static final int MILLION = 1_000_000;
    private static final Map<String, Setting<?>> ALL = new LinkedHashMap<>();

    public static final Setting<String> GAME = add(new Setting<>("game", "", Games::canonical));
    public static final Setting<String> METHOD = add(Setting.choice("method", MethodName.ALL));
    public static final Setting<Long> SEED = add(Setting.seed("seed"));
    public static final Setting<Integer> ITERATIONS = add(Setting.whole("iterations", 50, 0, 100_000));
    public static final Setting<Integer> BUDGET = add(Setting.whole("budget", 0, 0, MILLION));
    public static final Setting<String> DEVICE = add(
            new Setting<>("device", "auto", text -> DeviceRequest.parse(text).name()));
    public static final Setting<String> SIMULATOR =
            add(Setting.choice("simulator", List.of("auto", "tree", "batched")));

    public static final Setting<Boolean> SHARED = add(Setting.flag("population.shared", false));
    public static final Setting<String> START = add(new Setting<>("population.start", "random", text -> text));
    public static final Setting<List<Integer>> HIDDEN = add(Setting.widths("network.hidden", 64, 64));

    public static final Setting<String> ORACLE =
            add(Setting.choice("oracle.kind", List.of("ppo", "exact", "gradient", "zero-order")));
    public static final Setting<Integer> UPDATES = add(Setting.whole("oracle.updates", 100, 1, MILLION));
    public static final Setting<Integer> EPISODES = add(Setting.whole("oracle.episodes", 2048, 2, MILLION));
    public static final Setting<Integer> EPOCHS = add(Setting.whole("oracle.epochs", 2, 1, 100));
    public static final Setting<Double> LEARNING_RATE = add(Setting.positive("oracle.learningRate", 0.015));
    public static final Setting<Double> CLIP = add(Setting.positive("oracle.clip", 0.2));
    public static final Setting<Double> LAMBDA = add(Setting.share("oracle.lambda", 0.5));
    public static final Setting<Double> VALUE_WEIGHT = add(Setting.notNegative("oracle.valueWeight", 0.2));
    public static final Setting<Double> ENTROPY = add(Setting.notNegative("oracle.entropy", 0.3));
    public static final Setting<Double> COOLING = add(Setting.share("oracle.cooling", 0.6));
    public static final Setting<Integer> COOLING_ITERATIONS =
            add(Setting.whole("oracle.coolingIterations", 50, 1, MILLION));
    public static final Setting<Double> WARM_START = add(Setting.share("oracle.warmStart", 0.3));

    public static final Setting<Double> EXACT_STEP = add(Setting.share("exact.step", 1));

    public static final Setting<Integer> SEARCH_STEPS = add(Setting.whole("search.steps", 50, 1, MILLION));
    public static final Setting<Double> SEARCH_RATE = add(Setting.positive("search.rate", 3));
    public static final Setting<Integer> SEARCH_STARTS = add(Setting.whole("search.starts", 1, 1, 1000));
    public static final Setting<Double> SEARCH_SCATTER = add(Setting.notNegative("search.scatter", 0.1));
    public static final Setting<Integer> SEARCH_SAMPLES = add(Setting.whole("search.samples", 16, 1, MILLION));
    public static final Setting<Double> SEARCH_NOISE = add(Setting.positive("search.noise", 0.1));

    public static final Setting<Double> DIVERSITY_WEIGHT = add(Setting.notNegative("diversity.weight", 0.03));
    public static final Setting<Double> DIVERSITY_DECAY = add(Setting.share("diversity.decay", 0));
    public static final Setting<String> DIVERSITY_MEASURE =
            add(Setting.choice("diversity.measure", List.of("cardinality", "frobenius")));
    public static final Setting<Boolean> DIVERSITY_SCALED = add(Setting.flag("diversity.scaled", true));
    public static final Setting<Boolean> DIVERSITY_POSITIVE = add(Setting.flag("diversity.positiveOnly", true));
    public static final Setting<Boolean> DIVERSITY_RELATIVE = add(Setting.flag("diversity.relative", false));
    public static final Setting<Double> DIVERSITY_FOCUS = add(Setting.share("diversity.focus", 0));
    public static final Setting<Double> SMOOTHING = add(Setting.notNegative("smoothing.weight", 0));

    public static final Setting<Integer> PAYOFF_EPISODES = add(Setting.whole("meta.episodes", 4000, 2, 10 * MILLION));
    public static final Setting<Double> PAYOFF_SHARE = add(Setting.notNegative("meta.share", 0));
    public static final Setting<String> SOLVER = add(Setting.choice("meta.solver", MetaSolver.NAMES));
    public static final Setting<Double> TEMPERATURE = add(Setting.positive("meta.temperature", 0.04));
    public static final Setting<Integer> SOLVER_STEPS = add(Setting.whole("meta.steps", 10_000, 1, 100 * MILLION));
    public static final Setting<Double> AVERAGING = add(Setting.share("meta.averaging", 0));

    public static final Setting<Double> ALPHA = add(Setting.notNegative("alpharank.alpha", 100));
    public static final Setting<Integer> INDIVIDUALS = add(Setting.whole("alpharank.populationSize", 50, 2, 100_000));
    public static final Setting<String> FITNESS =
            add(Setting.choice("alpharank.fitness", List.of("pair", "population")));

    public static final Setting<Integer> RECTIFIED_LEARNERS = add(Setting.whole("rectified.learners", 0, 0, MILLION));
    public static final Setting<Integer> PIPELINE_LEARNERS = add(Setting.whole("pipeline.learners", 3, 1, 1000));
    public static final Setting<Double> PIPELINE_TOLERANCE = add(Setting.share("pipeline.tolerance", 0.02));
    public static final Setting<String> SECOND_METHOD =
            add(Setting.choice("secondPlayer.method", List.of("same", "psro", "rectified-psro")));

    public static final Setting<Double> CHECKPOINT_SECONDS = add(Setting.positive("checkpoint.seconds", 60));

    public static final Setting<String> TABLE_FORM =
            add(Setting.choice("table.form", List.of(TableHints.OPEN, "matrix", "long", "two-matrices")));
    static final Setting<String> TABLE_NAMES =
            add(Setting.choice("table.names", List.of(TableHints.OPEN, "none", "rows", "columns", "both")));
    static final Setting<String> TABLE_DECIMAL =
            add(Setting.choice("table.decimal", List.of(TableHints.OPEN, "point", "comma")));
    static final Setting<String> TABLE_DIAGONAL = add(Setting.numberOr("table.diagonal", TableHints.OPEN));
    static final Setting<String> TABLE_SHEET = add(new Setting<>("table.sheet", TableHints.OPEN, text -> text));

    private Schema() {}

    private static <T> Setting<T> add(Setting<T> setting) {
        ALL.put(setting.key(), setting);
        return setting;
    }

    public static Collection<Setting<?>> all() {
        return Collections.unmodifiableCollection(ALL.values());
    }

    /** Whether settings stand under this name, as they do under {@code oracle}. */
    static boolean isSection(String key) {
        return ALL.keySet().stream().anyMatch(known -> known.startsWith(key + "."));
    }

    static Setting<?> named(String key) {
        Setting<?> setting = ALL.get(key);
        if (setting != null) {
            return setting;
        }
        if (key.startsWith("compare.")) {
            throw new BadInputException("\"" + key + "\" belongs to a comparison; run this file with compare");
        }
        List<String> inside = ALL.keySet().stream()
                .filter(known -> known.startsWith(key + "."))
                .toList();
        throw inside.isEmpty()
                ? Spelling.unknown("setting", key, ALL.keySet())
                : new BadInputException("\"" + key + "\" is a section; its settings are " + String.join(", ", inside));
    }
}
