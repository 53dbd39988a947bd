package dev.gamescape.env.batch;

import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;

/** Ends the play of an environment that broke a rule. */
public final class ViolationException extends WorkFailedException {
    private static final long serialVersionUID = 1;

    private final Violation violation;

    public ViolationException(String game, Violation violation) {
        super(Text.printable(violation.message(game)));
        this.violation = violation;
    }

    /** For what an environment threw. */
    public ViolationException(String game, Throwable thrown) {
        this(
                game,
                new Violation(
                        "legal play throws no exception",
                        Violation.describe(thrown),
                        "the trainer calls the same methods"));
        initCause(thrown);
    }

    public Violation violation() {
        return violation;
    }

    /** Returns a player's reward, or a sum of them, if it is finite. */
    public static double requireFinite(String game, int player, double reward) {
        if (!Double.isFinite(reward)) {
            throw new ViolationException(
                    game,
                    new Violation("rewards are finite numbers", "player " + player + " got " + reward, "bound them"));
        }
        return reward;
    }

    /** Returns a player's observation if all its features are finite. */
    public static float[] requireFinite(String game, int player, float[] observation) {
        for (int feature = 0; feature < observation.length; feature++) {
            if (!Float.isFinite(observation[feature])) {
                throw new ViolationException(
                        game,
                        new Violation(
                                "observations are finite",
                                "feature " + feature + " of player " + player + " is " + observation[feature],
                                "one such value would spoil every weight, so replace or bound it"));
            }
        }
        return observation;
    }
}
