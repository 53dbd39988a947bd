package dev.gamescape.rl.ppo;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.Sequences;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Trajectory;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A rollout with its advantages, summed up per row. Steps with the same observation and action share a probability
 * ratio, and PPO's clip treats them alike if their advantages have the same sign. So the sums of the positive and of
 * the negative advantages give exactly the loss of the steps one by one, in far fewer rows.
 *
 * @param visited the rollout's rows that the learner met
 */
public record TrainingBatch(Rollout rollout, int[] visited, Targets targets, double explainedVariance) {
    private static final int MAX_MEASURED_ROWS = 1 << 13;

    /**
     * What the loss needs, for all the rollout's rows.
     *
     * @param shares per row, its share of all the steps
     * @param returns per row, the mean λ-return, for the value head
     */
    public record Targets(AdvantageSums advantages, float[] shares, float[] returns) {}

    /** Some rows of the rollout, in the order in which a network takes them. */
    public record Slice(int[] rows, Sequences sequences) {}

    /** What can be shuffled into minibatches, by number: the visited rows, or with memory whole trajectories. */
    public int[] units() {
        if (!rollout.architecture().recurrent()) {
            return visited.clone();
        }
        return IntStream.range(0, rollout.trajectories().size())
                .filter(unit -> moves(unit).length > 0 && targets.shares[moves(unit)[0] / rollout.movesPerRow()] > 0)
                .toArray();
    }

    public Slice slice(int[] units) {
        if (!rollout.architecture().recurrent()) {
            return new Slice(units, Sequences.NONE);
        }
        List<Trajectory> longestFirst = Arrays.stream(units)
                .mapToObj(rollout.trajectories()::get)
                .sorted(Comparator.comparingInt(trajectory -> -trajectory.moves().length))
                .toList();
        int[] counts = new int[longestFirst.get(0).moves().length];
        IntStream.Builder rows = IntStream.builder();
        for (int step = 0; step < counts.length; step++) {
            while (counts[step] < units.length && longestFirst.get(counts[step]).moves().length > step) {
                rows.add(longestFirst.get(counts[step]++).moves()[step] / rollout.movesPerRow());
            }
        }
        FloatBuffer memory =
                FloatBuffer.allocate(units.length * rollout.architecture().memory());
        longestFirst.forEach(trajectory -> memory.put(trajectory.memory()));
        return new Slice(rows.build().toArray(), new Sequences(counts, memory.array()));
    }

    /** About so many of the visited rows, evenly spread, and with memory at least one whole trajectory. */
    Slice sample(int rows) {
        int[] units = units();
        int count = (int) Math.max(1, Math.min(units.length, (long) units.length * rows / visited.length));
        return slice(IntStream.range(0, count)
                .map(at -> units[Workers.cut(units.length, count, at)])
                .toArray());
    }

    private int[] moves(int trajectory) {
        return rollout.trajectories().get(trajectory).moves();
    }

    /** A measure of so many rows reads one in this many. Its logarithms would otherwise take longer than the update. */
    private static int measuringStride(int rows) {
        return 1 + rows / MAX_MEASURED_ROWS;
    }

    /** The entropy of the policy that played, as a share of that of uniform play at the same steps; 1 for a box. */
    double exploration() {
        if (!(rollout.architecture().head() instanceof CategoricalHead head)) {
            return 1;
        }
        double entropy = 0;
        double max = 0;
        for (int at = 0; at < visited.length; at += measuringStride(visited.length)) {
            int row = visited[at];
            entropy += targets.shares[row] * head.entropy(rollout.outputs().distributions(), row * head.outputs());
            max += targets.shares[row] * head.maxEntropy(rollout.observations().legalActions(row));
        }
        return max > 0 ? entropy / max : 1;
    }
}
