package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.PolicyOutputs;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a learner saw, did and was paid in one segment of a batch of episodes.
 *
 * @param observations decisions of the learner's, among them all that it met
 * @param outputs the network that played, on those rows
 * @param actions per row and component, the action that was drawn, in the network's units; empty with one discrete
 *     choice, which a move's number holds
 * @param criticInputs per row, its {@link CriticInputs}, where a centralised critic is trained
 */
public record Rollout(
        Architecture architecture,
        Observations observations,
        PolicyOutputs outputs,
        float[] actions,
        List<Trajectory> trajectories,
        @Nullable Observations criticInputs) {

    /** A rollout without a centralised critic. */
    public Rollout(
            Architecture architecture,
            Observations observations,
            PolicyOutputs outputs,
            float[] actions,
            List<Trajectory> trajectories) {
        this(architecture, observations, outputs, actions, trajectories, null);
    }

    /** The numbers that the moves of one row take up. */
    public int movesPerRow() {
        return architecture.isDiscrete() ? observations.actions() : 1;
    }

    /** The same rows with other trajectories over them, as where the rewards are changed. */
    public Rollout with(List<Trajectory> others) {
        return new Rollout(architecture, observations, outputs, actions, others, criticInputs);
    }

    /** The rollouts of one network, from several shards or seats, as one. */
    public static Rollout joined(List<Rollout> parts) {
        return parts.size() == 1 ? parts.get(0) : copyOf(parts);
    }

    /** The same, in arrays of its own. */
    static Rollout copyOf(List<Rollout> parts) {
        Architecture architecture = parts.get(0).architecture;
        Observations rows = architecture.newRows();
        rows.reserve(parts.stream().mapToInt(part -> part.observations.rows()).sum());
        List<Trajectory> trajectories = new ArrayList<>();
        for (Rollout part : parts) {
            int offset = Math.multiplyExact(rows.rows(), part.movesPerRow());
            part.trajectories.forEach(
                    trajectory -> trajectories.add(offset == 0 ? trajectory : trajectory.shifted(offset)));
            rows.addAll(part.observations);
        }
        ActionHead head = architecture.head();
        return new Rollout(
                architecture,
                rows,
                new PolicyOutputs(
                        concatenated(parts, head.outputs(), part -> part.outputs.distributions()),
                        concatenated(parts, 1, part -> part.outputs.values())),
                concatenated(parts, architecture.isDiscrete() ? 0 : head.components(), Rollout::actions),
                trajectories,
                criticInputsOf(parts));
    }

    private static @Nullable Observations criticInputsOf(List<Rollout> parts) {
        Observations first = parts.get(0).criticInputs;
        if (first == null) {
            return null;
        }
        Observations all = new Observations(first.width(), first.actions());
        parts.forEach(part -> all.addAll(Objects.requireNonNull(part.criticInputs)));
        return all;
    }

    private static float[] concatenated(List<Rollout> parts, int width, Function<Rollout, float[]> field) {
        FloatBuffer all = FloatBuffer.allocate(Math.multiplyExact(
                width, parts.stream().mapToInt(part -> part.observations.rows()).sum()));
        parts.forEach(part -> all.put(field.apply(part), 0, width * part.observations.rows()));
        return all.array();
    }
}
