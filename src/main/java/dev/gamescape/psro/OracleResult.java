package dev.gamescape.psro;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The result of a time slice of training: a response, or else a checkpoint to resume from. */
public record OracleResult<P>(
        @Nullable Response<P> response,
        @JsonProperty("draft") @Nullable LearnerCheckpoint checkpoint) implements Serializable {
    public <Q> OracleResult<Q> map(Function<P, Q> change) {
        return new OracleResult<>(
                response == null
                        ? null
                        : new Response<>(change.apply(response.policy()), response.episodes(), response.diagnostics()),
                checkpoint);
    }
}
