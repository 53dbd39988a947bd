package dev.gamescape.simulation;

import dev.gamescape.policy.Decisions;
import dev.gamescape.policy.Network;
import dev.gamescape.tree.Observations;
import java.util.ArrayList;
import java.util.List;

/** Decides for one player in the episodes of one lane. */
@FunctionalInterface
interface Seat {
    /** The probability of each action in each row, under the policy that the row names. */
    float[] decide(Observations rows, int[] policyOfRow);

    /** A learner. It keeps every row, for the update that follows. */
    final class Learner implements Seat {
        private final Network network;
        private final Observations seen;
        private final List<Decisions> decisions = new ArrayList<>();

        Learner(Network network) {
            this.network = network;
            seen = new Observations(
                    network.architecture().inputs(), network.architecture().actions());
        }

        @Override
        public float[] decide(Observations rows, int[] policyOfRow) {
            Decisions made = network.decide(rows);
            seen.addAll(rows);
            decisions.add(made);
            return made.probabilities();
        }

        Observations seen() {
            return seen;
        }

        List<Decisions> decisions() {
            return decisions;
        }
    }
}
