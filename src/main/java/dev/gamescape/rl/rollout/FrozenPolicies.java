package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.policy.PolicyRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The frozen policies that can take one seat. Networks of one architecture are stacked on the device and act together.
 * Any other policy acts for itself.
 */
final class FrozenPolicies {
    private final List<? extends Policy> policies;
    private final List<PolicyStack> stacks = new ArrayList<>();

    /** Per policy, its stack and its number there; the stack is -1 for one that is no network. */
    private final int[] stackOf;

    private final int[] placeOf;

    FrozenPolicies(List<? extends Policy> policies, Tensors tensors) {
        this.policies = policies;
        stackOf = new int[policies.size()];
        placeOf = new int[policies.size()];
        Arrays.fill(stackOf, -1);
        Map<Architecture, List<Integer>> alike = new LinkedHashMap<>();
        for (int index = 0; index < policies.size(); index++) {
            if (policies.get(index) instanceof NeuralPolicy network) {
                alike.computeIfAbsent(network.architecture(), first -> new ArrayList<>())
                        .add(index);
            }
        }
        for (List<Integer> indices : alike.values()) {
            for (int place = 0; place < indices.size(); place++) {
                stackOf[indices.get(place)] = stacks.size();
                placeOf[indices.get(place)] = place;
            }
            stacks.add(new PolicyStack(
                    tensors,
                    indices.stream()
                            .map(index -> (NeuralPolicy) policies.get(index))
                            .toList()));
        }
    }

    Stream<Architecture> architectures() {
        return stacks.stream().map(PolicyStack::architecture);
    }

    /** Those who play the seat in a shard. {@code policyOf} has an entry for each of the shard's episodes. */
    List<SeatActor> actors(EpisodeSource source, int player, int[] policyOf) {
        List<SeatActor> actors = new ArrayList<>();
        for (int stack = 0; stack < stacks.size(); stack++) {
            int number = stack;
            int[] own = episodes(policyOf, policy -> stackOf[policy] == number);
            actors.add(new FrozenActor(stacks.get(stack), player, own, episode -> placeOf[policyOf[episode]]));
        }
        for (int index = 0; index < policies.size(); index++) {
            int number = index;
            if (stackOf[index] < 0) {
                int[] own = episodes(policyOf, policy -> policy == number);
                actors.add(new Unstacked(new PolicyRunner(policies.get(index), source, player, own), player));
            }
        }
        return actors;
    }

    private static int[] episodes(int[] policyOf, IntPredicate isOwn) {
        return IntStream.range(0, policyOf.length)
                .filter(episode -> policyOf[episode] != RolloutCollector.LEARNER && isOwn.test(policyOf[episode]))
                .toArray();
    }

    private record Unstacked(PolicyRunner runner, int player) implements SeatActor {
        @Override
        public int act(Episodes episodes, EpisodeRandom random, int firstEpisode, float[][] actions) {
            return runner.act(episodes, random, firstEpisode, actions[player]);
        }

        @Override
        public void close() {
            runner.close();
        }
    }
}
