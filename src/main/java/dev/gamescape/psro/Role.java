package dev.gamescape.psro;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.gamescape.base.Spelling;

/** Why a member is in its population. The names, in lower case, are part of a run's format. */
public enum Role {
    /** The policy that the population began with. */
    INITIAL,
    /** A response to the meta-strategy. */
    RESPONSE,
    /** A checkpoint of the learner that goes on from iteration to iteration. */
    MAIN,
    /** A response that was trained to find the mixture's weaknesses. */
    EXPLOITER,
    /** A policy of the user's, which is trained against and never has any weight in the mixture. */
    OPPONENT,
    /** One of several policies that are about equally strong, and play differently. */
    STYLE;

    @JsonValue
    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
