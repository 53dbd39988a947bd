package dev.gamescape.psro;

import java.io.Serializable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The result of a time slice of training: a response, or else a checkpoint to resume from. */
public record OracleResult<P>(@Nullable Response<P> response, Oracle.@Nullable Checkpoint checkpoint)
        implements Serializable {
    /** The same with each policy in another form, as {@link Response#map} gives it. */
    public <Q> OracleResult<Q> map(int player, BiFunction<P, Integer, Q> change) {
        return new OracleResult<>(response == null ? null : response.map(player, change), checkpoint);
    }
}
