package dev.gamescape.oracle.vector;

import dev.gamescape.base.Seeds;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.solver.Vectors;
import java.util.List;

/**
 * Where a population of plans starts: {@code random} (a pure strategy drawn by the seed), {@code uniform}, or a name.
 */
@FunctionalInterface
public interface InitialStrategy {
    double[] plan(int player, long seed);

    /** The start called {@code name}, given each player's names of pure strategies, if the game has any. */
    static InitialStrategy named(String name, LinearGame game, List<List<String>> labels) {
        if (name.equals("uniform")) {
            return (player, seed) -> game.space(player).plan(move -> 1);
        }
        if (name.equals("random")) {
            return (player, seed) -> game.space(player)
                    .bestResponse(Vectors.of(
                            game.space(player).sequences(), move -> Seeds.uniform(Seeds.derive(seed, move))));
        }
        return (player, seed) ->
                Vectors.pure(game.space(player).sequences(), labels.get(player).indexOf(name));
    }
}
