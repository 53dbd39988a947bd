package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rollout buffer: the steps that one network made between two updates.
 *
 * <p>It is a table of [time, environment] without the cells in which the network did not act. So the steps lie in the
 * order of time, and each names the {@link #next} of its player in its episode. A step's observation is a {@link #row}
 * of {@link #observations}. Steps that saw the same may share one, which the network then computes once.
 */
@SuppressWarnings("serial") // It is only sent within one version.
public final class Rollout implements Serializable {
    /** In place of a next step, where the episode terminated. */
    public static final int TERMINAL = -1;

    /**
     * In place of a next step, where none is known: the segment ended, or the episode was truncated. Such a step is not
     * learned from. Its value stands in for all that follows the step before it.
     */
    public static final int OPEN = -2;

    private final Observations observations;
    private final int components;
    private int size;
    private int[] episodes = {};
    private int[] rows = {};
    private int[] next = {};
    private float[] actions = {};
    private float[] logProbabilities = {};
    private float[] values = {};
    private double[] rewards = {};
    private double[] paid = {};
    private int[] skipped = {};

    /** Empty unless a joint-action critic learns from the rollout. */
    private @Nullable JointMove[] jointMoves = {};

    /** The recurrent state before each step with which an earlier segment's episode goes on. */
    private final Map<Integer, float[]> memory = new HashMap<>();

    /** An empty rollout over these rows, for actions of so many components. */
    public Rollout(Observations observations, int components) {
        this.observations = observations;
        this.components = components;
    }

    /** Appends an {@link #OPEN} step, whose action begins at {@code at}, and returns its number. */
    public int add(int episode, int row, float[] action, int at, float logProbability, float value) {
        reserve(1);
        episodes[size] = episode;
        rows[size] = row;
        next[size] = OPEN;
        for (int component = 0; component < components; component++) {
            actions[size * components + component] = action[at + component];
        }
        logProbabilities[size] = logProbability;
        values[size] = value;
        return size++;
    }

    /** Says what followed a step: a reward, and then a later step or {@link #TERMINAL}. */
    public void close(int step, double reward, int nextStep) {
        rewards[step] = reward;
        next[step] = nextStep;
    }

    void setJointMove(int step, @Nullable JointMove move) {
        if (move != null) {
            jointMoves = step < jointMoves.length ? jointMoves : Arrays.copyOf(jointMoves, rows.length);
            jointMoves[step] = move;
        }
    }

    /** Makes room for so many more steps. */
    void reserve(int more) {
        if (size + more > rows.length) {
            int capacity = Math.max(size + more, 2 * size);
            episodes = Arrays.copyOf(episodes, capacity);
            rows = Arrays.copyOf(rows, capacity);
            next = Arrays.copyOf(next, capacity);
            actions = Arrays.copyOf(actions, Math.multiplyExact(capacity, components));
            logProbabilities = Arrays.copyOf(logProbabilities, capacity);
            values = Arrays.copyOf(values, capacity);
            rewards = Arrays.copyOf(rewards, capacity);
            paid = Arrays.copyOf(paid, capacity);
            skipped = Arrays.copyOf(skipped, capacity);
        }
    }

    /** Appends a step of another rollout, to be closed here, and returns its number. */
    int carry(Rollout other, int step, int row, float[] state) {
        if (state.length > 0) {
            memory.put(size, state);
        }
        int carried = add(
                other.episodes[step],
                row,
                other.actions,
                step * components,
                other.logProbabilities[step],
                other.values[step]);
        paid[carried] = other.paid[step];
        skipped[carried] = other.skipped[step];
        setJointMove(carried, other.jointMove(step));
        return carried;
    }

    /** Several rollouts of one network as one. A single one is not copied. */
    public static Rollout joined(List<Rollout> parts) {
        Rollout first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Rollout all = new Rollout(
                new Observations(first.observations.width(), first.observations.actions()), first.components);
        all.reserve(parts.stream().mapToInt(Rollout::size).sum());
        all.observations.reserve(
                parts.stream().mapToInt(part -> part.observations.rows()).sum());
        parts.forEach(all::append);
        return all;
    }

    /** Appends the steps of a rollout that has the same rows, or else also its rows. */
    void append(Rollout part) {
        int firstRow = part.observations == observations ? 0 : observations.rows();
        if (part.observations != observations) {
            observations.addAll(part.observations);
        }
        reserve(part.size);
        System.arraycopy(part.episodes, 0, episodes, size, part.size);
        System.arraycopy(part.actions, 0, actions, size * components, part.size * components);
        System.arraycopy(part.logProbabilities, 0, logProbabilities, size, part.size);
        System.arraycopy(part.values, 0, values, size, part.size);
        System.arraycopy(part.rewards, 0, rewards, size, part.size);
        System.arraycopy(part.paid, 0, paid, size, part.size);
        System.arraycopy(part.skipped, 0, skipped, size, part.size);
        for (int step = 0; step < part.size; step++) {
            rows[size + step] = firstRow + part.rows[step];
            next[size + step] = part.next[step] + (part.next[step] < 0 ? 0 : size);
            setJointMove(size + step, part.jointMove(step));
        }
        part.memory.forEach((step, state) -> memory.put(size + step, state));
        size += part.size;
    }

    public Observations observations() {
        return observations;
    }

    /** The number of steps. */
    public int size() {
        return size;
    }

    /** A step's episode, by its number in the batch. */
    public int episode(int step) {
        return episodes[step];
    }

    public int row(int step) {
        return rows[step];
    }

    public int next(int step) {
        return next[step];
    }

    public boolean isOpen(int step) {
        return next[step] == OPEN;
    }

    /** In the network's units. */
    public float action(int step, int component) {
        return actions[step * components + component];
    }

    /** Of the action, under the policy that drew it. */
    public float logProbability(int step) {
        return logProbabilities[step];
    }

    /** The value head's output. */
    public float value(int step) {
        return values[step];
    }

    /** All that the player was paid between this step and their next. */
    public double reward(int step) {
        return rewards[step];
    }

    /** All that the player had been paid before the step. The tree's simulator leaves it at 0. */
    public double paid(int step) {
        return paid[step];
    }

    void setPaid(int step, double payoff) {
        paid[step] = payoff;
    }

    /** Counts a step of the player's after this one that is not recorded, because it had one legal action. */
    void skipAfter(int step) {
        skipped[step]++;
    }

    /** The discount from a step to the {@link #next}, where each of the player's steps has {@code gamma}. */
    public double discount(int step, double gamma) {
        return skipped[step] == 0 ? gamma : StrictMath.pow(gamma, 1 + skipped[step]);
    }

    public void setReward(int step, double reward) {
        rewards[step] = reward;
    }

    /** Null unless the simulator records those. */
    public @Nullable JointMove jointMove(int step) {
        return step < jointMoves.length ? jointMoves[step] : null;
    }

    /** The recurrent state before a step that no other of this rollout precedes. */
    public float[] memory(int step, int width) {
        float[] state = memory.get(step);
        return state == null ? new float[width] : state;
    }
}
