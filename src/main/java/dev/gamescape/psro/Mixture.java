package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import java.util.List;
import java.util.stream.IntStream;

/** Policies with a probability each. One is drawn for an episode, and plays all of it. */
public record Mixture<P>(List<P> policies, double[] weights) {
    public static <P> Mixture<P> of(P only) {
        return new Mixture<>(List.of(only), new double[] {1});
    }

    /** A member, drawn by weight. */
    public P draw(long seed) {
        return policies.get(EpisodeRandom.pick(Seeds.uniform(seed), weights.length, member -> weights[member]));
    }

    /** The same mixture without its members of no weight. */
    public Mixture<P> onSupport() {
        return new Mixture<>(
                support().mapToObj(policies::get).toList(),
                support().mapToDouble(member -> weights[member]).toArray());
    }

    /** The members with any weight. */
    public IntStream support() {
        return IntStream.range(0, weights.length).filter(member -> weights[member] > 0);
    }
}
