package dev.gamescape.psro;

import dev.gamescape.solver.Profile;
import java.util.List;

/** Chooses the mixture that a run stands for. Training never sees it. */
@FunctionalInterface
public interface MixtureRule<P> {
    /** The weights on the populations, with the episodes and the decisions that were played to choose them. */
    record Choice(Profile mixture, long episodes, long steps) {}

    /** The mixture after the last of these meta-strategies, of which there is one for each iteration so far. */
    Choice choose(MetaGame<P> metaGame, List<Profile> metaStrategies);

    /** The rule for the mixture that a run ends with. */
    default MixtureRule<P> forLastIteration(MetaGame<P> metaGame, List<Profile> earlierMixtures) {
        return this;
    }

    /** The mean of the latest {@code share} of the meta-strategies, and at least of the last. */
    static <P> MixtureRule<P> averaging(double share) {
        return (metaGame, metaStrategies) -> {
            int solved = metaStrategies.size();
            int latest = (int) Math.max(1, Math.round(share * solved));
            return new Choice(Profile.mean(metaStrategies.subList(solved - latest, solved)), 0, 0);
        };
    }
}
