package dev.gamescape.psro;

import dev.gamescape.base.TimeUse;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A meta-game with its table's solution. That is found again on resuming: α-Rank's weights on whole profiles are too
 * many to keep.
 */
record SolvedTable<P>(MetaGame<P> metaGame, Profile solution, MetaSolver solver, TimeUse time) {
    SolvedTable<P> grownBy(Growth<P> growth) {
        if (growth.members().isEmpty()
                && growth.entries().isEmpty()
                && growth.retired().isEmpty()) {
            return this;
        }
        return of(metaGame.grownBy(List.of(growth)));
    }

    /** Another meta-game, by the same solver. */
    SolvedTable<P> of(MetaGame<P> other) {
        Profile solved = time.timed(TimeUse.Phase.TABLE, () -> FixedOpponents.solveWithout(other, solver));
        return new SolvedTable<>(other, solved, solver, time);
    }

    /** The uniform solver reads no payoff, so it also weighs the members that have left the table. */
    boolean weighsAll() {
        return !solver.readsPayoffs() && solver.hasFullSupport() && metaGame.hasRetired();
    }

    /** The weights on the whole populations. */
    Profile metaStrategy() {
        return weighsAll()
                ? Profile.each(metaGame.table().grid(), this::uniformOverOwn)
                : metaGame.onPopulations(solution);
    }

    private double[] uniformOverOwn(int player) {
        IntPredicate fixed = FixedOpponents.of(metaGame, player);
        return Vectors.normalised(Vectors.of(metaGame.populations().get(player).size(), id -> fixed.test(id) ? 0 : 1));
    }

    /** Weights on the populations as they were, with none on those who have joined since. */
    Profile padded(Profile weights) {
        return Profile.each(
                metaGame.table().grid(),
                player -> Arrays.copyOf(
                        weights.strategy(player),
                        metaGame.populations().get(player).size()));
    }
}
