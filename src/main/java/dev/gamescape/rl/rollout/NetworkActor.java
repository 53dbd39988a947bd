package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.DeviceNetworks;
import dev.gamescape.nn.model.Inference;
import dev.gamescape.nn.model.PolicyOutputs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A learner, or a stack of frozen policies, in a shard. At each step it acts for all its waiting seats in one forward
 * pass. Seats that see the same share a row, and a learner also reuses its outputs on the segment's earlier rows.
 *
 * <p>A step with one legal action is no decision. Unless a memory has to see it, it gets no row and is not recorded.
 */
final class NetworkActor implements AutoCloseable {
    /** Once this share of a step's rows is new, episodes seldom meet again, so the segment's rows are not compared. */
    private static final double DIVERGED = 0.98;

    private final Architecture architecture;
    private final ActionHead head;
    private final Seats seats;
    private final Inference inference;
    private final @Nullable RolloutWriter writer;
    private final @Nullable JointMoves joint;
    private final boolean mayMerge;
    private final boolean skipsForced;
    private final DistinctRows distinct;
    private final Observations ownRows;

    /** The seats that wait at this step, and the row of each. */
    private int[] waiting = new int[1];

    private int[] rowOf = {};
    private int count;
    private int decided;
    private int mostWaiting;
    private boolean merges;

    /** The network's outputs on the rows from {@code firstKnown} on. */
    private PolicyOutputs known = new PolicyOutputs(new float[0], new float[0]);

    private int firstKnown;

    /** Only a learner has a {@code writer}. With {@code joint} moves, each of its steps has a row of its own. */
    NetworkActor(DeviceNetworks networks, Seats seats, @Nullable RolloutWriter writer, @Nullable JointMoves joint) {
        this.joint = joint;
        this.seats = seats;
        this.writer = writer;
        architecture = networks.architecture();
        head = architecture.head();
        inference = new Inference(networks, seats.count());
        ownRows = architecture.newRows();
        distinct = new DistinctRows(architecture);
        mayMerge = architecture.mergesRows() && (joint == null || writer == null);
        merges = mayMerge;
        skipsForced = !architecture.recurrent() && !architecture.actions().isContinuous();
    }

    /** Takes a seat that waits for an action, or whose episode was truncated. */
    void add(int seat) {
        if (count == waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * count);
        }
        waiting[count++] = seat;
    }

    /** Draws an action for each seat that was added, and returns their number. */
    int act(Episodes episodes, float[][] actions) {
        int added = count;
        decided = 0;
        if (added > 0) {
            Observations rows = writer == null ? emptyRows() : writer.rollout().observations();
            int firstNew = rows.rows();
            Inference.Rows fresh = observe(episodes, rows, actions);
            if (count > 0) {
                decide(episodes, fresh, firstNew, rows, actions);
            }
        }
        return added;
    }

    private void decide(Episodes episodes, Inference.Rows fresh, int firstNew, Observations rows, float[][] actions) {
        decided = count;
        Inference.Choices choices = !merges && joint == null && inference.samples(decided)
                ? sampleOnDevice(fresh, rows)
                : sample(fresh, firstNew, rows);
        int components = head.components();
        for (int at = 0; at < decided; at++) {
            int episode = seats.episode(waiting[at]);
            int player = seats.player(waiting[at]);
            for (int component = 0; component < components; component++) {
                actions[player][episode * components + component] =
                        head.toEnvironment(component, choices.actions()[at * components + component]);
            }
            if (writer != null) {
                writer.record(
                        waiting[at], seats.inBatch(episode), rowOf[at], choices, at, episodes.payoff(episode, player));
            }
        }
        mostWaiting = Math.max(mostWaiting, decided);
        merges &= fresh.count() <= DIVERGED * mostWaiting;
        count = 0;
    }

    private Observations emptyRows() {
        ownRows.truncate(0);
        distinct.clear();
        firstKnown = 0;
        return ownRows;
    }

    /** Finds each waiting seat's row, and returns those that are new. A seat with no choice acts at once. */
    private Inference.Rows observe(Episodes episodes, Observations rows, float[][] actions) {
        int firstNew = rows.rows();
        int[] networkOfNew = new int[count];
        int[] seatOfNew = new int[count];
        rowOf = rowOf.length < count ? new int[waiting.length] : rowOf;
        rows.reserve(count);
        int added = count;
        count = 0;
        for (int at = 0; at < added; at++) {
            int seat = waiting[at];
            networkOfNew[rows.rows() - firstNew] = seats.network(seat);
            seatOfNew[rows.rows() - firstNew] = seat;
            int row = add(episodes, seat, rows, null);
            if (skipsForced && rows.legalCount(row) == head.components()) {
                takeOnlyAction(seat, rows, row, actions[seats.player(seat)]);
            } else {
                waiting[count] = seat;
                rowOf[count++] = merges ? distinct.merge(rows, row, seats.network(seat)) : row;
            }
        }
        return new Inference.Rows(
                firstNew == 0 ? rows : rows.range(firstNew, rows.rows()),
                Arrays.copyOf(networkOfNew, rows.rows() - firstNew),
                seatOfNew);
    }

    private void takeOnlyAction(int seat, Observations rows, int row, float[] actions) {
        for (int component = 0; component < head.components(); component++) {
            actions[seats.episode(seat) * head.components() + component] = head.legal(component, 0, rows, row);
            // The seat's later numbers stay those of any other way of playing this episode.
            seats.nextUniform(seat);
        }
        rows.truncate(row);
        if (writer != null) {
            writer.skip(seat);
        }
        if (joint != null) {
            joint.hadNoChoice(seat);
        }
    }

    /** Appends what a seat sees. A seat that is not acting needs a {@code mask}. */
    private int add(Episodes episodes, int seat, Observations rows, boolean @Nullable [] mask) {
        int episode = seats.episode(seat);
        int player = seats.player(seat);
        if (architecture.observations().isBytes()) {
            return rows.add(
                    episodes.byteObservation(episode, player),
                    mask == null ? episodes.legalActions(episode, player) : mask);
        }
        return mask == null
                ? episodes.addDecision(episode, player, rows)
                : rows.add(episodes.observation(episode, player), mask);
    }

    private Inference.Choices sample(Inference.Rows fresh, int firstNew, Observations rows) {
        PolicyOutputs outputs = inference.act(fresh);
        if (merges && firstNew > firstKnown) {
            known = known.with(firstNew - firstKnown, outputs, head.outputs());
        } else {
            known = outputs;
            firstKnown = firstNew;
        }
        int components = head.components();
        Inference.Choices choices = new Inference.Choices(count, components);
        for (int at = 0; at < count; at++) {
            int offset = (rowOf[at] - firstKnown) * head.outputs();
            for (int component = 0; component < components; component++) {
                float drawn = head.sample(known.distributions(), offset, component, seats.nextUniform(waiting[at]));
                if (joint != null) {
                    drawn = joint.explore(waiting[at], component, drawn, rows, rowOf[at]);
                }
                choices.actions()[at * components + component] = head.legal(component, drawn, rows, rowOf[at]);
            }
            if (joint != null) {
                joint.drewFrom(waiting[at], known.distributions(), offset);
            }
            if (writer != null) {
                choices.logProbabilities()[at] =
                        (float) head.logProbability(known.distributions(), offset, choices.actions(), at * components);
                choices.values()[at] = known.values()[rowOf[at] - firstKnown];
            }
        }
        return choices;
    }

    private Inference.Choices sampleOnDevice(Inference.Rows fresh, Observations rows) {
        int components = head.components();
        float[] noise = new float[count * components];
        for (int at = 0; at < noise.length; at++) {
            noise[at] = head.noise(seats.nextUniform(waiting[at / components]));
        }
        Inference.Choices choices = inference.sample(fresh, noise);
        float[] drawn = choices.actions();
        for (int at = 0; at < drawn.length; at++) {
            drawn[at] = head.legal(at % components, drawn[at], rows, rowOf[at / components]);
        }
        return choices;
    }

    /** Once all have acted, records the joint move of each seat that a learner decided for. */
    void recordJointMoves(Episodes episodes, float[][] actions) {
        for (int at = 0; writer != null && joint != null && at < decided; at++) {
            writer.record(waiting[at], joint.of(waiting[at], episodes, actions));
        }
    }

    /** Hears that a seat's episode has ended. If it was truncated, {@link #valueTruncated} has to follow. */
    void end(Episodes episodes, int seat) {
        int episode = seats.episode(seat);
        int player = seats.player(seat);
        if (writer != null && episodes.isTruncated(episode, player)) {
            add(seat);
            return;
        }
        if (writer != null) {
            writer.terminate(seat, episodes.payoff(episode, player));
        }
        inference.forget(seat);
    }

    /** Records the value of each truncated seat's last observation. */
    void valueTruncated(Episodes episodes) {
        if (writer == null || count == 0) {
            return;
        }
        Observations last = architecture.newRows();
        boolean[] anyAction = new boolean[last.actions()];
        Arrays.fill(anyAction, true);
        for (int at = 0; at < count; at++) {
            add(episodes, waiting[at], last, anyAction);
        }
        float[] values =
                inference.act(new Inference.Rows(last, new int[count], waiting)).values();
        for (int at = 0; at < count; at++) {
            int seat = waiting[at];
            writer.truncate(seat, episodes.payoff(seats.episode(seat), seats.player(seat)), values[at]);
            inference.forget(seat);
        }
        count = 0;
    }

    /** Hands over a learner's rollout. The outputs that it has kept will not hold after the update. */
    Rollout endSegment() {
        RolloutWriter learner = requireNonNull(writer);
        Rollout ended = learner.endSegment(inference::previousState);
        inference.expectUpdate();
        distinct.clear();
        firstKnown = learner.rollout().observations().rows();
        merges = mayMerge;
        return ended;
    }

    @Override
    public void close() {
        inference.close();
    }
}
