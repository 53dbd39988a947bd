package dev.gamescape.oracle;

import dev.gamescape.base.Seeds;
import java.util.List;
import java.util.stream.IntStream;

/** Policies with a probability each. One is drawn for an episode, and plays all of it. */
public record Mixture<P>(List<P> policies, double[] weights) {
    public static <P> Mixture<P> of(P only) {
        return new Mixture<>(List.of(only), new double[] {1});
    }

    /** A member, drawn by weight. */
    public P draw(long seed) {
        double left = Seeds.uniform(seed);
        int chosen = 0;
        for (int member = 0; member < weights.length && left >= 0; member++) {
            if (weights[member] > 0) {
                chosen = member;
                left -= weights[member];
            }
        }
        return policies.get(chosen);
    }

    /** The members with any weight. */
    public IntStream support() {
        return IntStream.range(0, weights.length).filter(member -> weights[member] > 0);
    }
}
