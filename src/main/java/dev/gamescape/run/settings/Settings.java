package dev.gamescape.run.settings;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.solver.AlphaRank;
import dev.gamescape.solver.CheckedSolver;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.Solvers;
import dev.gamescape.tables.TableHints;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A value for every setting, each within its range. It is immutable. */
public final class Settings {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final String recipeChoice;

    /** The declared defaults, changed by these assignments in turn. */
    public Settings(List<Assignment> assignments) {
        this(assignments, "");
    }

    Settings(List<Assignment> assignments, String recipeChoice) {
        this.recipeChoice = recipeChoice;
        Schema.all().forEach(setting -> values.put(setting.key(), setting.defaultValue()));
        assignments.forEach(assignment -> values.put(assignment.key(), assignment.value()));
    }

    /** The settings that {@link #values} gave when a run was stored. No recipe applies: those may change. */
    public static Settings restore(Map<String, Object> stored, String place) {
        return new Settings(Assignment.all(stored, place));
    }

    @SuppressWarnings("unchecked") // The value came from this setting's parser.
    public <T> T get(Setting<T> setting) {
        return (T) requireNonNull(values.get(setting.key()));
    }

    public Settings with(Assignment change) {
        return with(change.setting(), change.value());
    }

    /** With the user's network at another place. */
    public Settings with(NetworkFile network) {
        return with(NetworkSchema.FILE, network);
    }

    private Settings with(Setting<?> setting, Object value) {
        Settings changed = new Settings(List.of(), recipeChoice);
        changed.values.putAll(values);
        changed.values.put(setting.key(), value);
        return changed;
    }

    /** Which recipe was taken and why, in words. A run does not store it, so restored settings have none. */
    public Optional<String> recipeChoice() {
        return Optional.of(recipeChoice).filter(words -> !words.isEmpty());
    }

    public Budget limits() {
        return new Budget(get(RunSchema.STEPS), get(RunSchema.TIME));
    }

    /** The fraction of self-play that is in force. */
    public double selfPlay() {
        boolean applies = method().allowsSelfPlay()
                && get(OracleSchema.KIND) == OracleKind.PPO
                && get(MetaSchema.SECOND_METHOD) == SecondPlayerMethod.SAME;
        return applies ? get(OracleSchema.SELF_PLAY) : 0;
    }

    /** Whether one learner goes on through the run, under one schedule. Otherwise each response has a new one. */
    public boolean learnerSpansRun() {
        return get(OracleSchema.SELF_PLAY) > 0;
    }

    /** The largest share of training that goes to exploiters, which stand beside a main learner only. */
    public double exploiterShare() {
        return selfPlay() > 0 ? get(LeagueSchema.EXPLOITER_SHARE) : 0;
    }

    /** The maximum number of members of a population that are in the payoff table. */
    public int maxMembers() {
        return get(MetaSchema.MAX_MEMBERS) == 0 ? Integer.MAX_VALUE : get(MetaSchema.MAX_MEMBERS);
    }

    /** The episodes of one PPO response per population. */
    public double trainingEpisodesPerIteration(int players) {
        return (get(RunSchema.SHARED) ? 1.0 : players) * get(OracleSchema.UPDATES) * get(OracleSchema.EPISODES);
    }

    public MethodName method() {
        return get(RunSchema.METHOD);
    }

    /** Whether responses are α-PSRO's preference-based ones, which need a table and the exact oracle. */
    public boolean answersByPreference(LoadedGame game) {
        return method().usesAlphaRank()
                && get(OracleSchema.KIND) == OracleKind.EXACT
                && game.table().isPresent();
    }

    public TableHints hints() {
        return TableSchema.hints(this);
    }

    /** The game that a user has named in these settings. */
    public LoadedGame game(GameLoader games) {
        return BalanceSchema.played(this, games.open(get(RunSchema.GAME), hints()));
    }

    /** Whether {@code meta.solver} or {@code diversity.measure} names a user's code. */
    public boolean namesCode(Setting<String> setting) {
        return Setting.isCode(get(setting));
    }

    /** The meta-solver. A user's own is not loaded here: its stand-in says what may be assumed, and weighs evenly. */
    public MetaSolver solver() {
        String name = get(SolverSchema.KIND);
        AlphaRank alphaRank = new AlphaRank(get(SolverSchema.ALPHA), get(SolverSchema.POPULATION_SIZE));
        return Solvers.all(get(SolverSchema.STEPS), get(SolverSchema.TEMPERATURE), alphaRank).stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseGet(() -> new CheckedSolver(name, Solvers.UNIFORM));
    }

    /** Whether no learner ever meets a frozen member, so that neither the solver nor the diversity term trains one. */
    boolean isPureSelfPlay() {
        return selfPlay() == 1 && exploiterShare() == 0;
    }

    /** Every value as a run stores it: {@link Setting#plain}, under its key. */
    public Map<String, Object> values() {
        Map<String, Object> stored = new LinkedHashMap<>(values);
        stored.replaceAll((key, value) -> value instanceof NetworkFile file ? file.name() : Setting.plain(value));
        return Collections.unmodifiableMap(stored);
    }
}
