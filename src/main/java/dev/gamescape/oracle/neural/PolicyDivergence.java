package dev.gamescape.oracle.neural;

import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Inference;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyStack;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The diversity term of PSD-PSRO: the KL divergence of the learner from the nearest member of its population, along its
 * own episodes.
 *
 * <p>That divergence is the expected sum of log π(a|s) − log πₖ(a|s) over an episode. Paying each term as a reward
 * gives its whole gradient, both at the state itself and through the states that follow.
 */
final class PolicyDivergence implements DiversityTerm {
    /** The decisions on which the members are compared. */
    private static final int SAMPLE = 128;

    /** From a deterministic member the divergence has no bound. */
    private static final double MAX_LOG_RATIO = 5;

    private final PolicyStack members;
    private final int size;
    private final ActionHead head;
    private final double weight;
    private final DiversityTerm payoff;

    /** {@code weight} is in units of payoff per nat. */
    PolicyDivergence(Tensors tensors, List<NeuralPolicy> population, double[] metaStrategy, double weight) {
        payoff = new DiversityTerm.None(metaStrategy);
        members = new PolicyStack(tensors, population);
        size = population.size();
        head = members.architecture().head();
        this.weight = weight;
    }

    @Override
    public OpponentAssignment assignment(int episodes, int updates, long seed) {
        return payoff.assignment(episodes, updates, seed);
    }

    @Override
    public void addRewards(Rollout rollout, Network learner) {
        if (rollout.size() == 0) {
            return;
        }
        int[] memberOfRow = new int[rollout.observations().rows()];
        Arrays.fill(memberOfRow, nearest(rollout, learner));
        float[] other = distributions(rollout.observations(), memberOfRow);
        float[] action = new float[head.components()];
        for (int step = 0; step < rollout.size(); step++) {
            for (int component = 0; component < action.length; component++) {
                action[component] = rollout.action(step, component);
            }
            double logRatio = rollout.logProbability(step)
                    - head.logProbability(other, rollout.row(step) * head.outputs(), action, 0);
            rollout.setReward(
                    step, rollout.reward(step) + weight * Math.max(-MAX_LOG_RATIO, Math.min(MAX_LOG_RATIO, logRatio)));
        }
    }

    private int nearest(Rollout rollout, Network learner) {
        int drawn = Math.min(SAMPLE, rollout.size());
        // In a small game the same few rows are drawn again and again.
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        IntStream.range(0, drawn)
                .forEach(draw -> counts.merge(rollout.row(Workers.cut(rollout.size(), drawn, draw)), 1, Integer::sum));
        int[] sample = counts.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[] weights = counts.values().stream().mapToInt(Integer::intValue).toArray();
        int[] rows = new int[size * sample.length];
        int[] memberOfRow = new int[rows.length];
        Arrays.setAll(rows, slot -> sample[slot % sample.length]);
        Arrays.setAll(memberOfRow, slot -> slot / sample.length);
        float[] theirs = distributions(rollout.observations().select(rows), memberOfRow);
        float[] own = learner.act(rollout.observations().select(sample)).distributions();
        return Vectors.argMax(Vectors.of(size, member -> {
            float[] other = Arrays.copyOfRange(theirs, member * own.length, (member + 1) * own.length);
            return -Vectors.sum(Vectors.of(
                    sample.length, at -> weights[at] * head.kl(own, other, at * head.outputs())));
        }));
    }

    /** Without memory, a row needs no seat. */
    private float[] distributions(Observations rows, int[] memberOfRow) {
        try (Inference inference = new Inference(members, 0)) {
            return inference
                    .act(new Inference.Rows(rows, memberOfRow, new int[0]))
                    .distributions();
        }
    }
}
