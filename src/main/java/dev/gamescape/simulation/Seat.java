package dev.gamescape.simulation;

import dev.gamescape.game.Game;
import dev.gamescape.policy.Decisions;
import dev.gamescape.policy.Network;
import dev.gamescape.policy.PolicyStack;
import dev.gamescape.tree.Observations;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Decides for one player in all the live episodes of a batch. */
interface Seat {
    /** Gives each waiting episode a row, and returns the table of probabilities that has those rows. */
    float[] decide(List<LiveEpisode> waiting);

    /** Frozen policies. Their rows are forgotten after each step. */
    static Seat frozen(Game game, PolicyStack policies) {
        return waiting -> {
            Observations observations = Observations.of(game);
            Map<View, Integer> rows = new HashMap<>(2 * waiting.size());
            int[] policyOfRow = new int[waiting.size()];
            for (LiveEpisode episode : waiting) {
                int row = rows.computeIfAbsent(episode.view(), view -> view.addTo(observations));
                policyOfRow[row] = episode.view().policy();
                episode.awaitRow(row);
            }
            return policies.probabilities(observations, Arrays.copyOf(policyOfRow, observations.rows()));
        };
    }

    /** A learner. It keeps every distinct row, for the update that follows. */
    final class Learner implements Seat {
        private final Network network;
        private final Observations observations;
        private final Map<View, Integer> rows = new HashMap<>();
        private float[] probabilities = new float[0];
        private float[] values = new float[0];

        Learner(Game game, Network network) {
            this.network = network;
            observations = Observations.of(game);
        }

        @Override
        public float[] decide(List<LiveEpisode> waiting) {
            int known = observations.rows();
            for (LiveEpisode episode : waiting) {
                episode.awaitRow(rows.computeIfAbsent(episode.view(), view -> view.addTo(observations)));
            }
            if (observations.rows() > known) {
                int[] added = IntStream.range(known, observations.rows()).toArray();
                Decisions decisions = network.decide(observations.select(added));
                probabilities = joined(probabilities, decisions.probabilities());
                values = joined(values, decisions.values());
            }
            return probabilities;
        }

        Rollout rollout(int[][] moves, double[] payoffs) {
            return new Rollout(observations, new Decisions(probabilities, values), moves, payoffs);
        }

        private static float[] joined(float[] head, float[] tail) {
            return FloatBuffer.allocate(head.length + tail.length)
                    .put(head)
                    .put(tail)
                    .array();
        }
    }
}
