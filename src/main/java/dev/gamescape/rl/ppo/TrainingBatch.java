package dev.gamescape.rl.ppo;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.nn.model.Sequences;
import dev.gamescape.rl.rollout.Rollout;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A rollout's closed steps, weighted by their episodes and grouped by their rows, to be cut into minibatches. */
public final class TrainingBatch {
    private final Architecture architecture;
    private final Rollout rollout;
    private final double[] importance;
    private final double totalWeight;
    private final float[] rowWeights;

    /** Per step, its episode's importance, or 0 if it is open. */
    private final float[] stepImportance;

    /** The steps that have any weight, row after row, and where those of each row begin. */
    private final int[] stepsByRow;

    private final int[] rowStarts;

    /** What can be shuffled into minibatches: the rows that were met, or with memory the sequences' first steps. */
    private final int[] units;

    private final int rowsMet;

    /** Some rows of the rollout, in the order in which a network takes them. */
    public record Slice(int[] rows, Sequences sequences) {}

    /** {@code importance} says what each episode counts for. Where it is negative, the learner seeks to lose. */
    public TrainingBatch(Architecture architecture, Rollout rollout, double[] importance) {
        this.architecture = architecture;
        this.rollout = rollout;
        this.importance = importance;
        rowWeights = new float[rollout.observations().rows()];
        rowStarts = new int[rowWeights.length + 1];
        stepImportance = new float[rollout.size()];
        totalWeight = weighSteps();
        stepsByRow = sortSteps();
        int[] met = rowsMet();
        rowsMet = met.length;
        units = architecture.recurrent() ? firstSteps() : met;
    }

    /** Also counts each row's steps, in {@link #rowStarts}. */
    private double weighSteps() {
        double total = 0;
        for (int step = 0; step < stepImportance.length; step++) {
            stepImportance[step] = rollout.isOpen(step) ? 0 : (float) importance[rollout.episode(step)];
            if (stepImportance[step] != 0) {
                rowWeights[rollout.row(step)] += weight(step);
                rowStarts[rollout.row(step)]++;
                total += weight(step);
            }
        }
        return total;
    }

    /** A counting sort. */
    private int[] sortSteps() {
        for (int row = 1; row < rowStarts.length; row++) {
            rowStarts[row] += rowStarts[row - 1];
        }
        int[] sorted = new int[rowStarts[rowStarts.length - 1]];
        for (int step = stepImportance.length - 1; step >= 0; step--) {
            if (stepImportance[step] != 0) {
                sorted[--rowStarts[rollout.row(step)]] = step;
            }
        }
        return sorted;
    }

    private int[] rowsMet() {
        int[] met = new int[rowWeights.length];
        int count = 0;
        for (int row = 0; row < met.length; row++) {
            met[count] = row;
            count += Math.min(1, stepsIn(row));
        }
        return Arrays.copyOf(met, count);
    }

    private int[] firstSteps() {
        boolean[] follows = new boolean[rollout.size()];
        for (int step = 0; step < follows.length; step++) {
            if (rollout.next(step) >= 0) {
                follows[rollout.next(step)] = true;
            }
        }
        return IntStream.range(0, follows.length)
                .filter(step -> !follows[step] && weight(step) > 0)
                .toArray();
    }

    /** The same steps for another network, which may differ in whether it takes them in sequences. */
    TrainingBatch forNetwork(Architecture other) {
        return new TrainingBatch(other, rollout, importance);
    }

    public Architecture architecture() {
        return architecture;
    }

    /** A bound on the episodes' numbers. */
    int episodes() {
        return importance.length;
    }

    public Rollout rollout() {
        return rollout;
    }

    /** A step's weight, with its sign. An open step has none. */
    float importance(int step) {
        return stepImportance[step];
    }

    float weight(int step) {
        return Math.abs(stepImportance[step]);
    }

    double totalWeight() {
        return totalWeight;
    }

    /** The share of all the weight that lies on a row's steps. */
    public float share(int row) {
        return (float) (rowWeights[row] / totalWeight);
    }

    int stepsIn(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    /** One of a row's steps, which are counted from 0. */
    int stepOf(int row, int index) {
        return stepsByRow[rowStarts[row] + index];
    }

    /** The number of rows that have any weight. */
    public int rows() {
        return rowsMet;
    }

    int[] units() {
        return units.clone();
    }

    /** All the rows that have any weight, in slices of about so many. */
    public List<Slice> slices(int rows) {
        return cut(units, Math.min(units.length, (rowsMet - 1) / rows + 1))
                .map(this::slice)
                .toList();
    }

    static Stream<int[]> cut(int[] units, int pieces) {
        return IntStream.range(0, pieces)
                .mapToObj(piece -> Arrays.copyOfRange(
                        units, Workers.cut(units.length, pieces, piece), Workers.cut(units.length, pieces, piece + 1)));
    }

    /** About so many rows, evenly spread, and with memory at least one whole sequence. */
    Slice sample(int rows) {
        int count = (int) Math.max(1, Math.min(units.length, (long) units.length * rows / rowsMet));
        int[] chosen = new int[count];
        Arrays.setAll(chosen, at -> units[Workers.cut(units.length, count, at)]);
        return slice(chosen);
    }

    Slice slice(int[] chosen) {
        if (!architecture.recurrent()) {
            return new Slice(chosen, Sequences.NONE);
        }
        List<int[]> longestFirst = Arrays.stream(chosen)
                .mapToObj(this::sequence)
                .sorted(Comparator.comparingInt(steps -> -steps.length))
                .toList();
        int[] counts = new int[longestFirst.get(0).length];
        int[] rows =
                new int[longestFirst.stream().mapToInt(steps -> steps.length).sum()];
        int filled = 0;
        for (int time = 0; time < counts.length; time++) {
            while (counts[time] < chosen.length && longestFirst.get(counts[time]).length > time) {
                rows[filled++] = rollout.row(longestFirst.get(counts[time]++)[time]);
            }
        }
        FloatBuffer memory = FloatBuffer.allocate(chosen.length * architecture.memory());
        longestFirst.forEach(steps -> memory.put(rollout.memory(steps[0], architecture.memory())));
        return new Slice(rows, new Sequences(counts, memory.array()));
    }

    /** The closed steps that follow one another from a first. */
    private int[] sequence(int first) {
        int length = 0;
        for (int step = first; step >= 0 && !rollout.isOpen(step); step = rollout.next(step)) {
            length++;
        }
        int[] steps = new int[length];
        Arrays.setAll(steps, time -> time == 0 ? first : rollout.next(steps[time - 1]));
        return steps;
    }

    /** Puts a slice's observations on the device. */
    public NetworkInputs upload(Tensors tensors, Slice slice) {
        return NetworkInputs.upload(
                tensors, architecture, rollout.observations().select(slice.rows), slice.sequences);
    }
}
