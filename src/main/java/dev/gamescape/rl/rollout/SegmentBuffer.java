package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.PolicyOutputs;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The rows that a learner has met in one shard's segment, with the network's outputs and the actions. */
record SegmentBuffer(
        InferenceBatch batch,
        FloatList distributions,
        FloatList values,
        FloatList actions,
        @Nullable Observations criticInputs) {
    /** One learner's buffers, which keep their size from batch to batch. Any thread may use it. */
    static final class Pool {
        private final Architecture architecture;
        private final @Nullable CriticInputs critic;
        private final Queue<SegmentBuffer> free = new ConcurrentLinkedQueue<>();

        Pool(Architecture architecture, @Nullable CriticInputs critic) {
            this.critic = critic;
            this.architecture = architecture;
        }

        SegmentBuffer borrow() {
            SegmentBuffer buffer = free.poll();
            return buffer != null
                    ? buffer
                    : new SegmentBuffer(
                            new InferenceBatch(architecture),
                            new FloatList(),
                            new FloatList(),
                            new FloatList(),
                            critic == null ? null : new Observations(critic.size(), 1));
        }

        void giveBack(SegmentBuffer buffer) {
            buffer.batch.clear();
            buffer.distributions.clear();
            buffer.values.clear();
            buffer.actions.clear();
            if (buffer.criticInputs != null) {
                buffer.criticInputs.truncate(0);
            }
            free.add(buffer);
        }
    }

    /** Appends a row of another buffer, and returns its number here. */
    int add(SegmentBuffer other, int row, Architecture architecture) {
        ActionHead head = architecture.head();
        distributions.add(other.distributions.array(), row * head.outputs(), head.outputs());
        values.add(other.values.array(), row, 1);
        if (!architecture.isDiscrete()) {
            actions.add(other.actions.array(), row * head.components(), head.components());
        }
        if (criticInputs != null) {
            criticInputs.add(Objects.requireNonNull(other.criticInputs), row);
        }
        return batch.rows().add(other.batch.rows(), row);
    }

    /** A rollout that lives in this buffer, for {@link Rollout#copyOf}. Its arrays may be longer than its rows. */
    Rollout view(Architecture architecture, List<Trajectory> trajectories) {
        return new Rollout(
                architecture,
                batch.rows(),
                new PolicyOutputs(distributions.array(), values.array()),
                actions.array(),
                trajectories,
                criticInputs);
    }
}
