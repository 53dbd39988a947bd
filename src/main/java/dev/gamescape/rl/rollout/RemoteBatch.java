package dev.gamescape.rl.rollout;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * All that decides a batch of episodes, so that its shards can be played in other processes.
 *
 * @param learners their weights as they are now
 * @param learnerOf by player, an index into those
 * @param frozen per player, the policies that can take that seat
 * @param maxSteps the learners' steps after which a shard's first segment ends
 */
public record RemoteBatch<P>(
        List<P> learners, Map<Integer, Integer> learnerOf, List<List<P>> frozen, BatchPlan plan, long maxSteps)
        implements Serializable {

    /** The same batch with its policies in another form. Each function also gets the policy's player. */
    public <Q> RemoteBatch<Q> map(BiFunction<P, Integer, Q> ofLearner, BiFunction<P, Integer, Q> ofFrozen) {
        List<Q> mapped = IntStream.range(0, learners.size())
                .mapToObj(index -> ofLearner.apply(learners.get(index), firstPlayerOf(index)))
                .toList();
        List<List<Q>> seats = IntStream.range(0, frozen.size())
                .mapToObj(player -> frozen.get(player).stream()
                        .map(policy -> ofFrozen.apply(policy, player))
                        .toList())
                .toList();
        return new RemoteBatch<>(mapped, learnerOf, seats, plan, maxSteps);
    }

    private int firstPlayerOf(int learner) {
        return Collections.min(learnerOf.keySet().stream()
                .filter(player -> learnerOf.getOrDefault(player, -1) == learner)
                .toList());
    }
}
