package dev.gamescape.run.train;

import dev.gamescape.psro.Match;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.family.PolicyFamily;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where responses are trained and matches are played. Every runner gives the same results. */
interface TaskRunner<P> {
    OracleResult<P> work(OracleRequest<P> request, Oracle.@Nullable Checkpoint checkpoint, double seconds);

    /** A block holds whole {@linkplain PayoffEvaluator#matchesPerBatch batches}, but for a table's last. */
    List<PayoffEstimate> play(List<Match<P>> block, int episodes);

    /** Into how many blocks so many batches of matches are best cut. */
    int blocks(int matches);

    /** Runs every task in this process. */
    record Local<P>(PolicyFamily<P> family) implements TaskRunner<P> {
        @Override
        public OracleResult<P> work(OracleRequest<P> request, Oracle.@Nullable Checkpoint checkpoint, double seconds) {
            return family.oracle().work(request, checkpoint, seconds);
        }

        @Override
        public List<PayoffEstimate> play(List<Match<P>> block, int episodes) {
            PayoffEvaluator<P> payoffEvaluator = family.payoffEvaluator(episodes);
            return PayoffEvaluator.batches(block, payoffEvaluator.matchesPerBatch()).stream()
                    .flatMap(batch -> payoffEvaluator.playBatch(batch).stream())
                    .toList();
        }

        @Override
        public int blocks(int matches) {
            return matches;
        }
    }
}
