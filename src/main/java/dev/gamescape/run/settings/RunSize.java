package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;
import dev.gamescape.game.ObservationSpace;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns a recipe's {@code size.*} numbers, which count steps, into the settings for one game's episodes and one budget.
 *
 * @param recipe the values that apply
 */
record RunSize(List<Assignment> recipe, GameTraits game, Budget budget) {
    /** What a recipe's {@code when} may ask of a run. */
    static final List<String> CONDITIONS = List.of("gpu", "dearSteps", "tinyRun", "shortRun", "longRun");

    /** A tiny run has fewer steps than the first, a short one than the second, and a long one at least the third. */
    private static final double TINY_RUN_STEPS = 2e6;

    private static final double SHORT_RUN_STEPS = 5e7;
    private static final double LONG_RUN_STEPS = 5e8;

    private static final Setting<Double> RUN_STEPS =
            Setting.nonNegative("size.runSteps", 0, "The steps of a run without a budget");
    private static final Setting<Integer> BATCH_STEPS =
            Setting.integer("size.batchSteps", 8192, 1, 1_000_000, "The steps of a batch");
    private static final Setting<Double> CHOICES = Setting.nonNegative(
            "size.choices", 0, "The choices in an episode up to which the regularisers have their full weight");
    private static final Setting<Double> EPISODE_DISCOUNT =
            Setting.fraction("size.episodeDiscount", 0, "The discount over a whole episode");
    private static final List<Setting<?>> SETTINGS = List.of(RUN_STEPS, BATCH_STEPS, CHOICES, EPISODE_DISCOUNT);

    /** The budget of time that counts as {@code size.runSteps}. */
    private static final double RUN_SECONDS = 600;

    private static final int MIN_ITERATIONS = 8;
    private static final int MAX_ITERATIONS = 200;
    private static final int MIN_UPDATES = 40;
    private static final int MAX_UPDATES = 1_000_000;
    private static final int MIN_BATCH_STEPS = 512;
    private static final int MIN_EPISODES = 4;
    private static final long MAX_SEGMENT_BYTES = 1 << 28;
    private static final int OTHER_BYTES_PER_STEP = 512;
    private static final String PLACE = "the recipe's size";

    /** The size by the sections that apply. Those for a run's length go by the steps that the others give. */
    static RunSize of(Recipe recipe, GameTraits game, List<Assignment> given, BooleanSupplier onGpu) {
        Budget budget = new Settings(given).limits();
        boolean flattened = Assignment.last(given, NetworkSchema.KIND)
                .filter(kind -> kind.as(NetworkSchema.KIND) == NetworkSchema.Kind.MLP)
                .isPresent();
        Predicate<String> holds = name -> switch (name) {
            case "gpu" -> onGpu.getAsBoolean();
            case "dearSteps" -> budget.steps() > 0 || game.holds("python");
            case "image" -> !flattened && game.holds(name);
            default -> game.holds(name);
        };
        double steps = new RunSize(recipe.where(holds), game, budget).steps();
        return new RunSize(
                recipe.where(name -> switch (name) {
                    case "tinyRun" -> steps > 0 && steps < TINY_RUN_STEPS;
                    case "shortRun" -> steps > 0 && steps < SHORT_RUN_STEPS;
                    case "longRun" -> steps >= LONG_RUN_STEPS;
                    default -> holds.test(name);
                }),
                game,
                budget);
    }

    static boolean owns(Assignment line) {
        return line.key().startsWith("size.");
    }

    static Setting<?> setting(Assignment line) {
        List<String> keys = SETTINGS.stream().map(Setting::key).toList();
        if (!keys.contains(line.key())) {
            throw Spelling.unknown("setting", line.key(), keys).at(line.place());
        }
        return SETTINGS.get(keys.indexOf(line.key()));
    }

    /** The steps that the run is expected to play; 0 if neither the recipe nor the budget says. */
    private double steps() {
        return get(RUN_STEPS) == 0 ? budget.steps() : get(RUN_STEPS) * scale();
    }

    /** The budget, as a multiple of a run that has none. */
    private double scale() {
        return budget.isLimited() ? 1 / budget.shareOf(get(RUN_STEPS), RUN_SECONDS) : 1;
    }

    /** The recipe's settings with those that follow from its size. It may still name an episode count itself. */
    List<Assignment> settings(int populations) {
        List<Assignment> settings =
                new ArrayList<>(recipe.stream().filter(line -> !owns(line)).toList());
        if (!game.isPlayable()) {
            return settings;
        }
        if (get(RUN_STEPS) > 0) {
            settings.addAll(0, batches(populations));
            settings.add(Assignment.of(RunSchema.ITERATIONS, iterations(), PLACE));
        }
        if (get(EPISODE_DISCOUNT) > 0) {
            settings.add(0, rounded(OracleSchema.GAMMA, StrictMath.pow(get(EPISODE_DISCOUNT), 1 / game.steps())));
        }
        if (get(CHOICES) > 0) {
            // The coefficients are in units of the advantages' spread, of which one choice among many causes little.
            double share = Math.min(1, Math.sqrt(get(CHOICES) / game.decisions() / game.actionComponents()));
            Stream.of(OracleSchema.ENTROPY, OracleSchema.MAGNET_WEIGHT)
                    .forEach(weight -> settings.add(rounded(weight, share * get(weight))));
        }
        return settings;
    }

    /** A budget goes into more iterations and into longer ones, in equal ratio. */
    private int iterations() {
        long scaled = Math.round(get(RunSchema.ITERATIONS) * Math.sqrt(scale()));
        return budget.isLimited()
                ? (int) Math.max(MIN_ITERATIONS, Math.min(MAX_ITERATIONS, scaled))
                : get(RunSchema.ITERATIONS);
    }

    private List<Assignment> batches(int populations) {
        int iterations = Math.max(1, iterations());
        // A small budget gets small batches, or the first few would use it up.
        double wanted = Math.min(get(BATCH_STEPS), Math.max(MIN_BATCH_STEPS, steps() / iterations / MIN_UPDATES));
        double episodeSteps = Math.max(1, game.profile().steps()) * populations;
        int episodes = (int) Math.max(MIN_EPISODES, wanted / episodeSteps);
        double batch = episodes * episodeSteps;
        long updates = Math.round(get(RUN_STEPS) / Math.max(1, get(RunSchema.ITERATIONS)) / batch);
        // Only long episodes are cut, so that they get as many updates as short ones.
        long segment = batch > 2 * wanted ? Math.min(stepsInMemory(), Math.round(wanted)) : stepsInMemory();
        return List.of(
                Assignment.of(OracleSchema.EPISODES, episodes, PLACE),
                Assignment.of(OracleSchema.UPDATES, Math.max(1, Math.min(MAX_UPDATES, updates)), PLACE),
                Assignment.of(OracleSchema.SEGMENT_STEPS, segment, PLACE),
                Assignment.of(OracleSchema.ENTROPY_DECAY_ITERATIONS, iterations, PLACE));
    }

    private long stepsInMemory() {
        ObservationSpace space = game.observations();
        long bytes = (long) space.size() * (space.isBytes() ? 1 : Float.BYTES);
        return Math.max(1, MAX_SEGMENT_BYTES / (bytes + OTHER_BYTES_PER_STEP));
    }

    private <T> T get(Setting<T> setting) {
        return Assignment.last(recipe, setting).map(line -> line.as(setting)).orElse(setting.defaultValue());
    }

    private static Assignment rounded(Setting<Double> setting, double value) {
        return Assignment.of(
                setting, new BigDecimal(value).round(new MathContext(3)).doubleValue(), PLACE);
    }
}
