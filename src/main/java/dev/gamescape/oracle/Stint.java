package dev.gamescape.oracle;

import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a spell of training came to: a response, or else a draft to go on from. */
public record Stint<P>(
        @Nullable Response<P> response, @Nullable Draft draft) implements Serializable {
    public <Q> Stint<Q> map(Function<P, Q> change) {
        return new Stint<>(
                response == null
                        ? null
                        : new Response<>(change.apply(response.policy()), response.episodes(), response.diagnostics()),
                draft);
    }
}
