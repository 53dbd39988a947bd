package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.PolicyOutputs;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shard that another process has played to its end.
 *
 * @param learners by player
 * @param payoffs per player and episode of the shard
 */
public record PlayedShard(Map<Integer, Steps> learners, double[][] payoffs, long steps) implements Serializable {
    /** A {@link Rollout} without its architecture, which both processes know. */
    public record Steps(
            Observations observations,
            PolicyOutputs outputs,
            float[] actions,
            List<Trajectory> trajectories,
            @Nullable Observations criticInputs)
            implements Serializable {
        static Steps of(Rollout rollout) {
            return new Steps(
                    rollout.observations(),
                    rollout.outputs(),
                    rollout.actions(),
                    rollout.trajectories(),
                    rollout.criticInputs());
        }

        Rollout playedBy(Architecture architecture) {
            return new Rollout(architecture, observations, outputs, actions, trajectories, criticInputs);
        }
    }
}
