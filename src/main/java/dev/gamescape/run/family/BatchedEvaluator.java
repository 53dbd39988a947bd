package dev.gamescape.run.family;

import dev.gamescape.game.Policy;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.List;

/**
 * Plays matches of few episodes in one batch. A step of a batch has a fixed cost, in calls to the engine or to Python,
 * and in a long game that would be nearly all of such a match's time.
 *
 * @param maxEpisodes those of a batch in training, which are known to fit
 */
record BatchedEvaluator(BatchedSimulator simulator, int episodes, int maxEpisodes) implements PayoffEvaluator<Policy> {
    /** On the CPU, a match with more fills a batch of its own. A GPU has room for any. */
    private static final int FEW_EPISODES = 16;

    @Override
    public PayoffEstimate match(List<Policy> policies, long seed) {
        return simulator.match(policies, episodes, seed);
    }

    @Override
    public int matchesPerBatch() {
        return episodes > FEW_EPISODES && !simulator.backend().isCuda() ? 1 : Math.max(1, maxEpisodes / episodes);
    }

    @Override
    public List<PayoffEstimate> playBatch(List<Match<Policy>> batch) {
        return simulator.matches(
                batch.stream().map(Match::policies).toList(),
                episodes,
                batch.get(0).seed());
    }
}
