package dev.gamescape.psro;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The result of a time slice of training: a response, or else a checkpoint to resume from. */
public record OracleResult<P>(
        @Nullable Response<P> response,
        @JsonProperty("draft") @Nullable LearnerCheckpoint checkpoint) implements Serializable {
    /** The same with each policy in another form, as {@link Response#map} gives it. */
    public <Q> OracleResult<Q> map(int player, BiFunction<P, Integer, Q> change) {
        return new OracleResult<>(response == null ? null : response.map(player, change), checkpoint);
    }
}
