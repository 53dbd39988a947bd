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

    List<PayoffEstimate> play(List<Match<P>> block, int episodes);

    /** Into how many blocks so many matches are best cut. */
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
            return block.stream()
                    .map(match -> payoffEvaluator.match(match.policies(), match.seed()))
                    .toList();
        }

        @Override
        public int blocks(int matches) {
            return matches;
        }
    }
}
