package dev.gamescape.rl.rollout;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.DeviceNetworks;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.policy.FixedOpponent;
import dev.gamescape.policy.MixturePolicy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All who can play in a collector's batches. A player's frozen networks of one architecture are stacked on the device,
 * and so are those within a mixture. Any other policy acts for itself.
 */
final class Lineup {
    private final Map<Integer, Network> learnerOf;
    private final List<List<Policy>> frozen;

    /** The distinct learners, by their first player, and then the stacks. */
    private final List<DeviceNetworks> networks = new ArrayList<>();

    private final List<Network> learners;
    private final List<Map<Policy, Member>> members = new ArrayList<>();

    /**
     * Who plays a seat.
     *
     * @param actor an index into {@link #networks}, or {@link #ALONE}
     * @param network its number within that
     */
    record Member(int actor, int network) {
        static final int ALONE = -1;
    }

    Lineup(Map<Integer, Network> learners, List<List<Policy>> frozen, Tensors tensors) {
        learnerOf = new TreeMap<>(learners);
        this.frozen = frozen;
        this.learners = learnerOf.values().stream().distinct().toList();
        networks.addAll(this.learners);
        for (int player = 0; player < frozen.size(); player++) {
            members.add(stacked(player, tensors));
        }
    }

    private Map<Policy, Member> stacked(int player, Tensors tensors) {
        Map<Policy, Member> placed = new HashMap<>();
        Map<Architecture, List<NeuralPolicy>> alike = frozen.get(player).stream()
                .map(Lineup::unwrapped)
                .flatMap(policy -> policy instanceof MixturePolicy mixture
                        ? mixture.members().get(player).stream()
                        : Stream.of(policy))
                .filter(NeuralPolicy.class::isInstance)
                .map(NeuralPolicy.class::cast)
                .distinct()
                .collect(Collectors.groupingBy(NeuralPolicy::architecture, LinkedHashMap::new, Collectors.toList()));
        for (List<NeuralPolicy> stack : alike.values()) {
            for (int place = 0; place < stack.size(); place++) {
                placed.put(stack.get(place), new Member(networks.size(), place));
            }
            networks.add(new PolicyStack(tensors, stack));
        }
        return placed;
    }

    private static Policy unwrapped(Policy policy) {
        return policy instanceof FixedOpponent fixed ? unwrapped(fixed.policy()) : policy;
    }

    List<DeviceNetworks> networks() {
        return networks;
    }

    /** They come first among the {@link #networks}. */
    List<Network> learners() {
        return learners;
    }

    /** The index of a player's learner. */
    int learner(int player) {
        return learners.indexOf(learnerOf.get(player));
    }

    /** Who plays an episode of a batch for one of a player's frozen policies. A mixture draws a member. */
    Policy drawn(int player, int policy, long seed, int episode) {
        Policy given = unwrapped(frozen.get(player).get(policy));
        if (!(given instanceof MixturePolicy mixture)) {
            return given;
        }
        double[] weights = mixture.weights().get(player);
        double draw = Seeds.uniform(Seeds.derive(Seeds.derive(seed, "members of " + player), episode));
        return mixture.members().get(player).get(EpisodeRandom.pick(draw, weights.length, member -> weights[member]));
    }

    /** Where such a policy lies among the stacks. */
    Member placeOf(int player, Policy drawn) {
        Member member = drawn instanceof NeuralPolicy ? members.get(player).get(drawn) : null;
        return member == null ? new Member(Member.ALONE, 0) : member;
    }

    /** The most numbers that one episode takes in a tensor of a forward pass. */
    int widest() {
        return networks.stream()
                .mapToInt(each ->
                        each.architecture().widest() * Math.max(1, Collections.frequency(learnerOf.values(), each)))
                .max()
                .orElse(1);
    }

    /** A batch of this lineup, with the learners' weights as they are now. */
    RemoteBatch<Policy> toSend(BatchPlan plan, long maxSteps) {
        return new RemoteBatch<>(
                learners.stream().<Policy>map(Network::freeze).toList(),
                learnerOf.keySet().stream().collect(Collectors.toMap(player -> player, this::learner)),
                frozen,
                plan,
                maxSteps);
    }
}
