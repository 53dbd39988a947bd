package dev.gamescape.oracle;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an oracle may know when it trains a response.
 *
 * @param iteration the iteration that the response is for, from 1
 * @param table the payoffs between the populations
 * @param profile the weights of the opponents to respond to, and the meta-strategy of the player's own population
 * @param start the policy to go on from; null leaves that to the oracle
 */
public record Request<P>(
        int player,
        int iteration,
        List<List<P>> populations,
        PayoffTable table,
        Profile profile,
        @Nullable P start,
        Bonus bonus,
        long seed) {

    public Mixture<P> mixture(int anyPlayer) {
        return new Mixture<>(populations.get(anyPlayer), profile.strategy(anyPlayer));
    }

    public Mixture<P> own() {
        return mixture(player);
    }

    /** The other side of a two-player game. */
    public Mixture<P> opponents() {
        return mixture(1 - player);
    }

    /** The player's payoffs, own policies by opponents. */
    public Matrix payoffs() {
        return table.matrix(player);
    }
}
