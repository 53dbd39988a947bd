package dev.gamescape.rl.rollout;

import dev.gamescape.base.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The episodes of a batch, and how they are shared out.
 *
 * @param policyOf as in {@link RolloutCollector#begin}
 * @param waves as there
 * @param jointMoves whether the learners' steps get their {@link JointMove}s
 * @param exploration with those, the share of the choices in self-play that are uniformly random
 */
public record BatchPlan(int[][] policyOf, long seed, int waves, int shards, boolean jointMoves, double exploration)
        implements Serializable {
    int episodes() {
        return policyOf[0].length;
    }

    boolean isSelfPlay(int episode) {
        return Arrays.stream(policyOf).allMatch(own -> own[episode] == RolloutCollector.LEARNER);
    }

    /** The first episode of a shard. Neighbours tend to have the same opponent, so a shard meets few. */
    int firstOf(int shard) {
        return Workers.cut(episodes(), shards, shard);
    }

    /** A shard's episodes, in the order in which they begin. Each wave has its share of every opponent. */
    int[] episodesOf(int shard) {
        int end = firstOf(shard + 1);
        return IntStream.range(0, waves)
                .flatMap(wave -> IntStream.iterate(firstOf(shard) + wave, each -> each < end, each -> each + waves))
                .toArray();
    }
}
