package dev.gamescape.run.settings;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.file.TableHints;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.solver.AlphaRank;
import dev.gamescape.solver.MetaSolver;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value for every setting, each within its range. It is immutable. */
public final class Settings {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** The fallbacks, changed by these assignments in turn. */
    public Settings(List<Assignment> assignments) {
        Schema.all().forEach(setting -> values.put(setting.key(), setting.fallback()));
        assignments.forEach(assignment -> values.put(assignment.key(), assignment.value()));
    }

    /** The settings that {@link #values} gave when a run was stored. No game's defaults apply: those may change. */
    public static Settings restore(Map<String, Object> stored, String place) {
        return new Settings(stored.entrySet().stream()
                .map(entry -> new Assignment(entry.getKey(), String.valueOf(entry.getValue()), place))
                .toList());
    }

    @SuppressWarnings("unchecked") // The value came from this setting's reader.
    public <T> T get(Setting<T> setting) {
        return (T) requireNonNull(values.get(setting.key()));
    }

    public Settings with(Assignment change) {
        Settings changed = new Settings(List.of());
        changed.values.putAll(values);
        changed.values.put(change.key(), change.value());
        return changed;
    }

    public MethodName method() {
        return MethodName.of(get(Schema.METHOD));
    }

    /** Whether responses are α-PSRO's preference-based ones, which need a table and the exact oracle. */
    public boolean answersByPreference(LoadedGame game) {
        return method().usesAlphaRank()
                && get(Schema.ORACLE).equals("exact")
                && game.table().isPresent();
    }

    public TableHints hints() {
        return new TableHints(
                get(Schema.TABLE_FORM),
                get(Schema.TABLE_NAMES),
                get(Schema.TABLE_DECIMAL),
                get(Schema.TABLE_DIAGONAL),
                get(Schema.TABLE_SHEET));
    }

    /** The game that a user has named in these settings. */
    public LoadedGame game(GameLoader games) {
        return games.open(get(Schema.GAME), hints());
    }

    public MetaSolver solver() {
        AlphaRank alphaRank = new AlphaRank(
                get(Schema.ALPHA), get(Schema.INDIVIDUALS), get(Schema.FITNESS).equals("population"));
        return new MetaSolver(get(Schema.SOLVER), get(Schema.SOLVER_STEPS), get(Schema.TEMPERATURE), alphaRank);
    }

    /** Every value by its dotted name. */
    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }
}
