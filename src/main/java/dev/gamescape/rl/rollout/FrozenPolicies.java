package dev.gamescape.rl.rollout;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.policy.FixedOpponent;
import dev.gamescape.policy.MixturePolicy;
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
 * That goes for the members of a mixture too. Any other policy acts for itself.
 */
final class FrozenPolicies {
    private final int player;

    /** The policies, with each mixture replaced by its members. */
    private final List<Policy> policies = new ArrayList<>();

    /** Per policy as it was given, where its members begin among those, and their weights. */
    private final int[] firstOf;

    private final double[][] weightsOf;

    private final List<PolicyStack> stacks = new ArrayList<>();

    /** Per policy, its stack and its number there; the stack is -1 for one that is no network. */
    private final int[] stackOf;

    private final int[] placeOf;

    FrozenPolicies(List<? extends Policy> given, int player, Tensors tensors) {
        this.player = player;
        firstOf = new int[given.size()];
        weightsOf = new double[given.size()][];
        for (int index = 0; index < given.size(); index++) {
            add(index, given.get(index));
        }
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

    private void add(int index, Policy policy) {
        firstOf[index] = policies.size();
        if (policy instanceof FixedOpponent fixed) {
            add(index, fixed.policy());
        } else if (policy instanceof MixturePolicy mixture) {
            policies.addAll(mixture.members().get(player));
            weightsOf[index] = mixture.weights().get(player);
        } else {
            policies.add(policy);
            weightsOf[index] = new double[] {1};
        }
    }

    /** Who plays an episode for a policy as it was given. */
    private int drawn(int given, long seed, int episode) {
        if (given == RolloutCollector.LEARNER) {
            return given;
        }
        double[] weights = weightsOf[given];
        return firstOf[given]
                + (weights.length == 1
                        ? 0
                        : EpisodeRandom.pick(
                                Seeds.uniform(Seeds.derive(seed, episode)), weights.length, member -> weights[member]));
    }

    Stream<Architecture> architectures() {
        return stacks.stream().map(PolicyStack::architecture);
    }

    /** Those who play the seat in so many episodes of a batch, from number {@code first} on. */
    List<SeatActor> actors(EpisodeSource source, int[] batch, int first, int count, long batchSeed) {
        long seed = Seeds.derive(batchSeed, "members of " + player);
        int[] policyOf = new int[count];
        Arrays.setAll(policyOf, episode -> drawn(batch[first + episode], seed, first + episode));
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
