package dev.gamescape.oracle.neural;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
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

    private static final float[] NO_MEMORY = {};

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
    public OpponentAssignment assignment(int episodes, long seed) {
        return payoff.assignment(episodes, seed);
    }

    @Override
    public Rollout rewarded(Rollout rollout) {
        int[] visits = rollout.trajectories().stream()
                .flatMapToInt(trajectory -> Arrays.stream(trajectory.moves()))
                .map(move -> move / rollout.movesPerRow())
                .toArray();
        if (visits.length == 0) {
            return rollout;
        }
        int[] policyOfRow = new int[rollout.observations().rows()];
        Arrays.fill(policyOfRow, nearest(rollout, visits));
        float[] other =
                members.act(rollout.observations(), policyOfRow, NO_MEMORY).distributions();
        return rollout.with(rollout.trajectories().stream()
                .map(trajectory -> trajectory.paying(move -> weight * logRatio(rollout, other, move)))
                .toList());
    }

    private int nearest(Rollout rollout, int[] visits) {
        int drawn = Math.min(SAMPLE, visits.length);
        // In a small game the same few rows are drawn again and again.
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        IntStream.range(0, drawn)
                .forEach(draw -> counts.merge(visits[Workers.cut(visits.length, drawn, draw)], 1, Integer::sum));
        int[] sample = counts.keySet().stream().mapToInt(Integer::intValue).toArray();
        int[] weights = counts.values().stream().mapToInt(Integer::intValue).toArray();
        int[] rows = IntStream.range(0, size * sample.length)
                .map(slot -> sample[slot % sample.length])
                .toArray();
        int[] policyOfRow = IntStream.range(0, rows.length)
                .map(slot -> slot / sample.length)
                .toArray();
        float[] theirs = members.act(rollout.observations().select(rows), policyOfRow, NO_MEMORY)
                .distributions();
        int width = head.outputs();
        float[] own = new float[theirs.length];
        double[] nearness = new double[size];
        for (int slot = 0; slot < rows.length; slot++) {
            System.arraycopy(rollout.outputs().distributions(), rows[slot] * width, own, slot * width, width);
            nearness[policyOfRow[slot]] -= weights[slot % sample.length] * head.kl(own, theirs, slot * width);
        }
        return Vectors.argMax(nearness);
    }

    private double logRatio(Rollout rollout, float[] other, int move) {
        int row = move / rollout.movesPerRow();
        int offset = row * head.outputs();
        double ratio = 0;
        for (int component = 0; component < head.components(); component++) {
            float action = rollout.architecture().isDiscrete()
                    ? move % rollout.movesPerRow()
                    : rollout.actions()[row * head.components() + component];
            ratio += head.logProbability(rollout.outputs().distributions(), offset, component, action)
                    - head.logProbability(other, offset, component, action);
        }
        return Math.max(-MAX_LOG_RATIO, Math.min(MAX_LOG_RATIO, ratio));
    }
}
