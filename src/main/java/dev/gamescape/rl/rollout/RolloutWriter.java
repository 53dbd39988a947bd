package dev.gamescape.rl.rollout;

import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Inference;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes a learner's steps in a shard to its {@link Rollout}, and links each to the next of its seat.
 *
 * <p>When a segment ends, the last step of an episode that goes on has no reward yet. It stays open there, and is the
 * first step of the next segment, with the probability under which it was drawn.
 */
final class RolloutWriter {
    private static final int NONE = -1;

    private final Architecture architecture;
    private final int components;
    private Rollout rollout;

    /** Per seat, its open step. */
    private final int[] openStep;

    RolloutWriter(Architecture architecture, int seats) {
        this.architecture = architecture;
        components = architecture.actions().components();
        rollout = new Rollout(architecture.newRows(), components);
        openStep = new int[seats];
        Arrays.fill(openStep, NONE);
    }

    Rollout rollout() {
        return rollout;
    }

    /** Records the choice at an index, of a seat whose rewards so far sum to {@code payoff}. */
    void record(int seat, int episode, int row, Inference.Choices choices, int at, double payoff) {
        int step = rollout.add(
                episode, row, choices.actions(), at * components, choices.logProbabilities()[at], choices.values()[at]);
        close(seat, payoff, step);
        openStep[seat] = step;
        rollout.setPaid(step, payoff);
    }

    /** Adds what both players did to the step that a seat has just taken. */
    void record(int seat, JointMove move) {
        rollout.setJointMove(openStep[seat], move);
    }

    /** Counts a step of a seat's that is not recorded. */
    void skip(int seat) {
        if (openStep[seat] != NONE) {
            rollout.skipAfter(openStep[seat]);
        }
    }

    void terminate(int seat, double payoff) {
        close(seat, payoff, Rollout.TERMINAL);
    }

    /** Ends a seat's steps with one that has nothing but the value of its last observation. */
    void truncate(int seat, double payoff, float value) {
        int last = openStep[seat];
        if (last != NONE) {
            int end = rollout.add(rollout.episode(last), rollout.row(last), new float[components], 0, 0, value);
            rollout.setPaid(end, payoff);
            close(seat, payoff, end);
        }
    }

    private void close(int seat, double payoff, int nextStep) {
        if (openStep[seat] != NONE) {
            rollout.close(openStep[seat], payoff - rollout.paid(openStep[seat]), nextStep);
            openStep[seat] = NONE;
        }
    }

    /** Hands over the rollout, and begins the next. It is given each seat's recurrent state before its last step. */
    Rollout endSegment(IntFunction<float[]> previousState) {
        Rollout ended = rollout;
        rollout = new Rollout(architecture.newRows(), components);
        // Each open step beside its seat, so that sorting puts the seats in the order of time.
        long[] open = IntStream.range(0, openStep.length)
                .filter(seat -> openStep[seat] != NONE)
                .mapToLong(seat -> (long) openStep[seat] << Integer.SIZE | seat)
                .sorted()
                .toArray();
        int[] carriedRow = new int[open.length == 0 ? 0 : ended.observations().rows()];
        Arrays.fill(carriedRow, NONE);
        for (long stepAndSeat : open) {
            int seat = (int) stepAndSeat;
            int row = ended.row(openStep[seat]);
            if (carriedRow[row] == NONE) {
                carriedRow[row] = rollout.observations().add(ended.observations(), row);
            }
            openStep[seat] = rollout.carry(ended, openStep[seat], carriedRow[row], previousState.apply(seat));
        }
        return ended;
    }
}
