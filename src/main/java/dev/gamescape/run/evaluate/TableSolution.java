package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.file.NamedTable;
import dev.gamescape.env.file.TableFile;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.SolverKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer for a whole table.
 *
 * @param value the first player's expected payoff, in the table's units
 * @param nashConv the answer's own, in the table
 * @param populations 1 where a single population played itself, and otherwise the number of players
 * @param joint α-Rank's weight on each profile of several populations, with the last player's strategy changing fastest
 */
public record TableSolution(
        double value,
        @JsonProperty("nash_conv") double nashConv,
        double[][] strategies,
        List<List<String>> labels,
        String solver,
        int populations,
        @JsonInclude(JsonInclude.Include.NON_NULL) double @Nullable [] joint) {

    /** Solves the table in a file, or that of a built-in game. */
    public static TableSolution of(String source, List<Assignment> flags, GameLoader games) {
        Settings settings = new Settings(flags);
        flags.stream()
                .filter(flag -> !flag.key()
                        .matches("(alpharank|table)\\..*|meta\\.(solver|steps|temperature)|population\\.shared"))
                .findFirst()
                .ifPresent(flag -> {
                    throw flag.refused(
                            flag.key() + " is a setting of train; solve takes table.*, alpharank.*, meta.steps, "
                                    + "meta.temperature and population.shared");
                });
        if (GameSpecs.isPython(source)) {
            throw new BadInputException(source + " is not a payoff table; use train");
        }
        LoadedGame game = games.open(source, settings.hints());
        NamedTable named = game.table()
                .orElseThrow(() -> new BadInputException(game.name()
                        + " is not a payoff table; use train, which solves a "
                        + "small tree exactly with --method double-oracle"));
        MetaSolver solver = settings.solver();
        boolean shared = flags.stream().anyMatch(flag -> flag.sets(RunSchema.SHARED))
                ? settings.get(RunSchema.SHARED)
                : solver.kind() == SolverKind.ALPHARANK && canShare(game, named);
        if (shared && !canShare(game, named)) {
            throw new BadInputException(
                    "population.shared needs a square table with the same strategies on both sides");
        }
        PayoffTable table = shared ? asSymmetric(named.payoffs()) : named.payoffs();
        int players = table.grid().players();
        solver.unsuited(players, table.isConstantSum(), shared).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        Profile answer = solver.solve(table, shared);
        return new TableSolution(
                table.value(0, answer),
                table.nashConv(answer),
                answer.strategies(),
                named.labels(),
                solver.kind().toString(),
                shared ? 1 : players,
                answer.joint());
    }

    /** A file with one square matrix says nothing of the second player, so it may be read as a symmetric game. */
    private static boolean canShare(LoadedGame game, NamedTable table) {
        boolean oneMatrix = game.file().filter(bytes -> !TableFile.isNfg(bytes)).isPresent() && game.isConstantSum();
        return game.isSymmetric()
                || (oneMatrix && table.labels().get(0).equals(table.labels().get(1)));
    }

    private static PayoffTable asSymmetric(PayoffTable table) {
        return PayoffTable.of(table.matrix(0), table.matrix(0).transposed());
    }
}
