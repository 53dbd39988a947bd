package dev.gamescape.psro;

import java.util.List;

/**
 * What the populations hold at iteration 0, beside or in place of new policies.
 *
 * @param clones for each population, the policy that it begins with; empty leaves that to the oracle
 * @param opponents the fixed members
 */
public record Beginning<P>(List<Response<P>> clones, List<Entrant<P>> opponents) {
    public static <P> Beginning<P> plain() {
        return new Beginning<>(List.of(), List.of());
    }
}
