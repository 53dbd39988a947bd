package dev.gamescape.rl.rollout;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * All that decides a batch of episodes, so that its shards can be played in other processes.
 *
 * @param learners by player, the learners' weights as they are now
 * @param frozen per player, the policies that can take that seat
 * @param policyOf as in {@link RolloutCollector#begin}
 * @param maxSteps the learners' steps after which a shard's first segment ends
 */
public record BatchPlan<P>(
        Map<Integer, P> learners, List<List<P>> frozen, int[][] policyOf, long seed, int shards, long maxSteps)
        implements Serializable {
    /** The same batch with its policies in another form. Each function also gets the policy's player. */
    public <Q> BatchPlan<Q> map(BiFunction<P, Integer, Q> ofLearner, BiFunction<P, Integer, Q> ofFrozen) {
        Map<Integer, Q> mapped = new TreeMap<>();
        learners.forEach((player, policy) -> mapped.put(player, ofLearner.apply(policy, player)));
        List<List<Q>> seats = IntStream.range(0, frozen.size())
                .mapToObj(player -> frozen.get(player).stream()
                        .map(policy -> ofFrozen.apply(policy, player))
                        .toList())
                .toList();
        return new BatchPlan<>(mapped, seats, policyOf, seed, shards, maxSteps);
    }
}
