package dev.gamescape.exact;

import dev.gamescape.oracle.Mixture;
import java.util.List;
import java.util.Optional;

/** Measures mixtures of policies in the full game. */
public interface Judge<P> {
    Judgement judge(List<Mixture<P>> mixtures);

    /**
     * The weights at which a population is least exploitable. Empty unless the game is zero-sum or constant-sum for
     * two, and small enough.
     */
    Optional<double[]> bestWeights(int player, List<P> population);
}
