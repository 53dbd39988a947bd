package dev.gamescape.psro;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** One policy per player, and the seed of their episodes. */
public record Match<P>(List<P> policies, long seed) implements Serializable {
    public <Q> Match<Q> map(BiFunction<P, Integer, Q> change) {
        return new Match<>(
                IntStream.range(0, policies.size())
                        .mapToObj(player -> change.apply(policies.get(player), player))
                        .toList(),
                seed);
    }
}
