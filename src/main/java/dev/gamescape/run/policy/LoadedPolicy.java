package dev.gamescape.run.policy;

import dev.gamescape.game.Policy;
import dev.gamescape.policy.MixturePolicy;
import dev.gamescape.psro.Mixture;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a policy's name stands for in one game.
 *
 * @param name as it was given
 * @param seats a mixture for each. Every member has some weight, and a run's networks are not wrapped, so that they can
 *     be stacked
 */
public record LoadedPolicy(String name, List<Mixture<Policy>> seats, Fingerprint fingerprint) {
    /** One policy that can take every seat. */
    public static LoadedPolicy of(Policy policy, int players, Fingerprint fingerprint) {
        return new LoadedPolicy(policy.name(), Collections.nCopies(players, Mixture.of(policy)), fingerprint);
    }

    public Mixture<Policy> mixture(int seat) {
        return seats.get(seat);
    }

    /** Those of every seat. */
    public Stream<Policy> members() {
        return seats.stream().flatMap(mixture -> mixture.policies().stream());
    }

    /** The whole as one policy for any seat, under the given name. It draws a member for each episode. */
    public Policy policy() {
        return new MixturePolicy(
                name,
                seats.stream().map(Mixture::policies).toList(),
                seats.stream().map(Mixture::weights).toList());
    }
}
