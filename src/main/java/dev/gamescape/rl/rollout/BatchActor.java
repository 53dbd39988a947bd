package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.PolicyOutputs;
import java.util.ArrayList;
import java.util.List;

/** Decides for one player in the episodes of one shard. */
@FunctionalInterface
interface BatchActor {
    /** The probability of each action in each row, under the policy that the row names. */
    float[] decide(Observations rows, int[] policyOfRow);

    /** A learner. It keeps every row, for the update that follows. */
    final class Learner implements BatchActor {
        private final Network network;
        private final Observations seen;
        private final List<PolicyOutputs> decisions = new ArrayList<>();

        Learner(Network network) {
            this.network = network;
            seen = new Observations(
                    network.architecture().inputs(), network.architecture().actions());
        }

        @Override
        public float[] decide(Observations rows, int[] policyOfRow) {
            PolicyOutputs made = network.decide(rows);
            seen.addAll(rows);
            decisions.add(made);
            return made.probabilities();
        }

        Observations seen() {
            return seen;
        }

        List<PolicyOutputs> decisions() {
            return decisions;
        }
    }
}
