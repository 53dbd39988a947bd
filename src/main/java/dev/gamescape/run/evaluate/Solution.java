package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.policy.MethodLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SolverSchema;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.tables.Reading;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer for a whole table or tree.
 *
 * @param value the first player's expected payoff, in the game's units
 * @param nashConv the answer's own
 * @param strategies per player, the weight of each strategy, or in a tree the probability of each action at each
 *     information state
 * @param populations 1 where a single population played itself, and otherwise the number of players
 * @param joint α-Rank's weight on each profile of several populations, with the last player's strategy changing fastest
 * @param policy a tree's strategies by information state
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Solution(
        double value,
        @JsonProperty("nash_conv") double nashConv,
        double[][] strategies,
        List<List<String>> labels,
        String solver,
        int populations,
        double @Nullable [] joint,
        Reading reading,
        @Nullable Bootstrap bootstrap,
        @Nullable List<TreeSolver.Decision> policy) {

    private static final String SETTINGS =
            "(alpharank|table)\\..*|meta\\.(solver|steps|temperature)|population\\.shared|seed";

    /** Solves the game that a specification names. */
    public static Solution of(String source, List<Assignment> flags, GameLoader games) {
        Settings settings = new Settings(flags);
        for (Assignment flag : flags) {
            if (!flag.key().matches(SETTINGS)) {
                throw flag.refused(flag.key() + " is a setting of train; solve takes table.*, alpharank.*, meta.steps, "
                        + "meta.temperature, population.shared and seed");
            }
        }
        LoadedGame game = games.open(games.qualified(source), settings.hints());
        if (game.table().isEmpty()) {
            return TreeSolver.solve(game, settings).withNoEffect(settings, flags);
        }
        try (MethodLoader code = new MethodLoader(games)) {
            MetaSolver solver = settings.namesCode(SolverSchema.KIND)
                    ? code.solver(settings.get(SolverSchema.KIND)).code()
                    : settings.solver();
            return TableSolver.solve(
                            game, settings, solver, flags.stream().anyMatch(flag -> flag.sets(RunSchema.SHARED)))
                    .withNoEffect(settings, flags);
        }
    }

    private Solution withNoEffect(Settings settings, List<Assignment> flags) {
        Predicate<String> isUnused = key -> key.equals("seed")
                ? bootstrap == null
                : key.matches("alpharank\\..*|meta\\.(steps|temperature)")
                        && !settings.solver().settings().contains(key);
        List<String> unused = Stream.concat(
                        reading.noEffect().stream(),
                        flags.stream().map(Assignment::key).filter(isUnused))
                .distinct()
                .toList();
        return new Solution(
                value,
                nashConv,
                strategies,
                labels,
                solver,
                populations,
                joint,
                reading.withNoEffect(unused),
                bootstrap,
                policy);
    }
}
