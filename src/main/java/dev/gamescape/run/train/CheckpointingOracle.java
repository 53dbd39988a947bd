package dev.gamescape.run.train;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.oracle.neural.LearnerCheckpoint;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.psro.Response;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.store.PartialResults;
import org.jspecify.annotations.Nullable;

/**
 * Trains a response in time slices, and stores a checkpoint after each, so that a kill costs little however long a
 * response is.
 *
 * @param seconds the most work that may be lost
 */
record CheckpointingOracle<P>(
        PolicyFamily<P> family, TaskRunner<P> runner, PartialResults partialResults, double seconds)
        implements Oracle<P> {
    @Override
    public P initial(int player, long seed) {
        return family.oracle().initial(player, seed);
    }

    @Override
    public P frozen(P response) {
        return family.oracle().frozen(response);
    }

    @Override
    public P softened(P member) {
        return family.oracle().softened(member);
    }

    /** A time slice as it is stored. */
    private record Saved(@JsonProperty("stint") Slice slice) {}

    private record Slice(
            @Nullable Response<byte[]> response,
            @JsonProperty("draft") @Nullable LearnerCheckpoint checkpoint) {
        static Slice of(OracleResult<byte[]> result) {
            return new Slice(result.response(), (LearnerCheckpoint) result.checkpoint());
        }

        OracleResult<byte[]> result() {
            return new OracleResult<>(response, checkpoint);
        }
    }

    @Override
    public Response<P> respond(OracleRequest<P> request) {
        OracleResult<P> result = partialResults
                .read(request.seed(), Saved.class)
                .map(saved -> saved.slice().result().map(request.player(), family.codec()::decode))
                .orElse(new OracleResult<>(null, null));
        while (result.response() == null) {
            // Half, since a time slice ends only with an update, and the table may follow before the next checkpoint.
            result = runner.work(request, result.checkpoint(), seconds / 2);
            Response<P> response = result.response();
            if (response == null
                    || (partialResults.age() > seconds / 4
                            && !request.own().policies().contains(response.policy()))) {
                partialResults.write(
                        request.seed(),
                        new Saved(Slice.of(result.map(
                                request.player(),
                                (policy, player) -> family.codec().encode(policy)))));
            }
        }
        return result.response();
    }
}
