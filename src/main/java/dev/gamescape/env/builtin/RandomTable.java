package dev.gamescape.env.builtin;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** Tables of payoffs drawn uniformly from −1 to 1. Each payoff is a function of the seed and its index. */
final class RandomTable {
    static final GameType TYPE = new GameType(
            "random",
            "A table of payoffs drawn from -1 to 1",
            List.of(
                    Parameter.integer("size", 30, 1, 2000),
                    Parameter.integer("seed", 0, 0, 999_999_999),
                    Parameter.choice("sum", "zero", "general"),
                    Parameter.integer("players", 2, 2, 8),
                    Parameter.choice("symmetric", "false", "true")),
            RandomTable::create);

    private static final int MAX_PROFILES = 4_000_000;

    private RandomTable() {}

    /** Each player has {@code size} strategies. With {@code sum=zero} the last player pays what the others get. */
    private static TableGame create(Arguments arguments) {
        String name = arguments.name();
        int size = arguments.integer("size");
        int seed = arguments.integer("seed");
        int players = arguments.integer("players");
        boolean zeroSum = arguments.choice("sum").equals("zero");
        boolean symmetric = arguments.choice("symmetric").equals("true");
        if (Math.pow(size, players) > MAX_PROFILES) {
            throw new BadInputException(name + " has more than " + MAX_PROFILES + " profiles; use a smaller size");
        }
        if (symmetric && players > 2) {
            throw new BadInputException("a random table can be symmetric only with two players");
        }
        ProfileIndex grid =
                new ProfileIndex(IntStream.range(0, players).map(player -> size).toArray());
        PayoffTable.Payoffs drawn =
                (player, profile) -> 2 * Seeds.uniform(Seeds.derive(Seeds.derive(seed, player), profile)) - 1;
        return TableGame.of(
                name,
                new PayoffTable(
                        grid, symmetric ? mirrored(drawn, grid, zeroSum) : zeroSum ? balanced(drawn, players) : drawn));
    }

    private static PayoffTable.Payoffs balanced(PayoffTable.Payoffs drawn, int players) {
        return (player, profile) -> player < players - 1
                ? drawn.at(player, profile)
                : -Vectors.sum(Vectors.of(players - 1, other -> drawn.at(other, profile)));
    }

    private static PayoffTable.Payoffs mirrored(PayoffTable.Payoffs drawn, ProfileIndex grid, boolean zeroSum) {
        return (player, profile) -> {
            int own = grid.strategy(profile, player);
            int other = grid.strategy(profile, 1 - player);
            return zeroSum
                    ? Integer.signum(own - other)
                            * drawn.at(0, grid.profile(Math.max(own, other), Math.min(own, other)))
                    : drawn.at(0, grid.profile(own, other));
        };
    }
}
