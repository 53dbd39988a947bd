package dev.gamescape.run.evaluate;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.Reading;
import dev.gamescape.tables.payoffs.GameCounts;
import dev.gamescape.tables.payoffs.ParsedTable;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Solves a payoff table with a meta-solver. */
final class TableSolver {
    private TableSolver() {}

    /** The solution. Unless the user said whether the players share a population, they do so under α-Rank. */
    static Solution solve(LoadedGame game, Settings settings, MetaSolver solver, boolean sharingGiven) {
        NamedTable named = game.table().orElseThrow();
        boolean canShare = game.isSymmetric() || mayBeSymmetric(game, named);
        boolean shared = sharingGiven ? settings.get(RunSchema.SHARED) : solver.ranksProfiles() && canShare;
        if (shared && !canShare) {
            throw new BadInputException(
                    "population.shared needs a square table with the same strategies on both sides");
        }
        UnaryOperator<PayoffTable> asPlayed = given ->
                shared ? PayoffTable.of(given.matrix(0), given.matrix(0).transposed()) : given;
        PayoffTable table = asPlayed.apply(named.payoffs());
        int players = table.grid().players();
        solver.unsuited(players, table.isConstantSum()).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        Profile answer = solver.solve(table, shared);
        Optional<GameCounts> counts = game.parsed().map(ParsedTable::counts);
        Reading reading = reading(game, settings, table, shared);
        return new Solution(
                table.value(0, answer),
                table.nashConv(answer),
                answer.strategies(),
                named.labels(),
                solver.name(),
                shared ? 1 : players,
                answer.joint(),
                reading,
                counts.map(games -> Bootstrap.of(
                                games, asPlayed, drawn -> solver.solve(drawn, shared), table, answer, settings))
                        .orElse(null),
                null);
    }

    /** A file with one square matrix says nothing of the second player, so it may be read as a symmetric game. */
    private static boolean mayBeSymmetric(LoadedGame game, NamedTable table) {
        return game.parsed().filter(ParsedTable::oneMatrix).isPresent()
                && table.labels().get(0).equals(table.labels().get(1));
    }

    /** Where the constant-sum and the symmetric reading differ, this says which was taken and names the other. */
    private static Reading reading(LoadedGame game, Settings settings, PayoffTable table, boolean shared) {
        Reading reading = game.reading(settings.hints());
        if (game.isSymmetric() || !mayBeSymmetric(game, game.table().orElseThrow())) {
            return reading;
        }
        return reading.withGame(
                shared
                        ? "symmetric and " + (table.isConstantSum() ? "constant-sum" : "general-sum")
                                + ": the column player gets the "
                                + "mirror cell. For the constant-sum game, add --set population.shared=false"
                        : reading.game()
                                + ". If each player gets their own row's payoff, as in a symmetric game, "
                                + "add --set population.shared=true",
                table.isConstantSum());
    }
}
