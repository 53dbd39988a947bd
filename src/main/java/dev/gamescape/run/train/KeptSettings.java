package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.StoredRun;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The settings of a run that goes on from another. It keeps the other's, unless the user says otherwise. Those that
 * were at their defaults stay defaults, so that they follow a new method, budget or game.
 */
record KeptSettings(StoredRun source, List<Assignment> file, List<Assignment> flags) {
    /** The settings that make a stored policy what it is. */
    static final Pattern BINDING = Pattern.compile("network\\..*|population\\.shared|oracle\\.kind");

    /** Those that say which game it is. */
    private static final Pattern NAMING = Pattern.compile("game|(table|balance)\\..*");

    private static final Pattern METHOD = Pattern.compile("method");

    /** Any one of these from the user replaces them all. */
    private static final Pattern BUDGET = Pattern.compile("steps|time|iterations|budget");

    /** The part of the budget from which defaults follow. */
    private static final Pattern LIMITS = Pattern.compile("steps|time");

    /** What belongs to a machine, or to the start of a population. */
    private static final Pattern LEFT_BEHIND = Pattern.compile("device|league\\.imitate");

    /** The source's values of some settings. */
    List<Assignment> stored(Pattern keys) {
        return Schema.all().stream()
                .filter(setting -> keys.matcher(setting.key()).matches())
                .map(setting -> Assignment.of(
                        setting, source.settings().get(setting), source.folder().toString()))
                .toList();
    }

    /** Enough to tell the game, and how its file is read. */
    Settings named() {
        return new Settings(joined(stored(NAMING), file, flags));
    }

    /** Whether the user has given any of these. */
    boolean isGiven(Setting<?>... settings) {
        return joined(file, flags).stream().anyMatch(line -> Stream.of(settings).anyMatch(line::sets));
    }

    /** {@code notices} hears of each setting that the game or the user's own rule out. */
    Settings resolve(LoadedGame game, Consumer<String> notices) {
        List<Assignment> kept = new ArrayList<>(joined(stored(NAMING), stored(BINDING)));
        boolean newBudget = isGiven(RunSchema.STEPS, RunSchema.TIME, RunSchema.ITERATIONS, RunSchema.BUDGET);
        kept.addAll(isGiven(RunSchema.METHOD) ? List.of() : stored(METHOD));
        kept.addAll(newBudget ? List.of() : stored(LIMITS));
        Settings settings = Resolver.resolve(joined(kept, file), flags, asked -> game);
        // A run that only holds another's populations, as a distilled one does, has no length to keep.
        boolean keepsBudget = !newBudget && source.settings().get(RunSchema.ITERATIONS) > 0;
        for (Assignment choice : choices(game)) {
            boolean ofOthers = choice.sets(LeagueSchema.OPPONENT_WEIGHTS) && isGiven(LeagueSchema.OPPONENTS);
            if (!ofOthers && (keepsBudget || !BUDGET.matcher(choice.key()).matches())) {
                try {
                    settings = Resolver.resolve(joined(kept, List.of(choice), file), flags, asked -> game);
                    kept.add(choice);
                } catch (BadInputException ruledOut) {
                    notices.accept(Text.printable(
                            choice.key() + "=" + choice.text() + " is not kept: " + ruledOut.getMessage()));
                }
            }
        }
        return settings;
    }

    /** The source's settings that its method, its budget and this game would not give by default. */
    private List<Assignment> choices(LoadedGame game) {
        List<Assignment> base = joined(stored(NAMING), stored(BINDING), stored(METHOD), stored(LIMITS));
        List<Assignment> choices = new ArrayList<>();
        // One choice can change another setting's default.
        for (boolean grown = true; grown; ) {
            Settings defaults;
            try {
                defaults = Resolver.resolve(joined(base, choices), List.of(), asked -> game);
            } catch (BadInputException ruledOut) {
                return choices.isEmpty() ? stored(Pattern.compile("league\\.(opponents|monitors)")) : choices;
            }
            grown = choices.addAll(stored(Pattern.compile(".*")).stream()
                    .filter(line -> !LEFT_BEHIND.matcher(line.key()).matches() && !choices.contains(line))
                    .filter(line -> !defaults.get(line.setting()).equals(line.value()))
                    .toList());
        }
        return choices;
    }

    @SafeVarargs
    private static List<Assignment> joined(List<Assignment>... layers) {
        List<Assignment> all = new ArrayList<>();
        for (List<Assignment> layer : layers) {
            all.addAll(layer);
        }
        return all;
    }
}
