package dev.gamescape.run.train;

import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.run.cluster.Cluster;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.util.function.Consumer;

/**
 * Chooses where a run's work is done on a cluster: each response as one task, or the learners on the driver with their
 * episodes spread over the executors. Both give the same bits, so the choice may go by the clock.
 */
record Placement(Cluster cluster, Backend backend, String device, CodePermissions permissions) {
    private static final double SECONDS_PER_JOB = 0.05;
    private static final double SECONDS_PER_TASK = 0.005;

    /** Spreading has to save this share of a batch's time, since the estimate is rough. */
    private static final double MIN_SAVING = 0.2;

    @SuppressWarnings("unchecked") // A NeuralFamily's type of policy is Policy.
    <P> TaskRunner<P> runner(RunComponents<P> components, Consumer<String> notice) {
        ClusterTaskRunner<P> tasks = new ClusterTaskRunner<>(cluster, components, device, permissions);
        if (!(components.family() instanceof NeuralFamily family
                && family.simulator() instanceof BatchedSimulator simulator
                && spreads(components, simulator))) {
            return tasks;
        }
        NeuralFamily spread = new NeuralFamily(
                components.settings(), components.game(), backend, components.workers(), ((ClusterTaskRunner<Policy>)
                        tasks)::playShards);
        spread.requireTrainable();
        notice.accept("The game's steps take most of the time, so the driver learns, and Spark plays each batch in "
                + simulator.trainingShards() + " tasks.");
        return (TaskRunner<P>) new TaskRunner.Local<>(spread);
    }

    private boolean spreads(RunComponents<?> components, BatchedSimulator simulator) {
        // The driver learns on its CPU, which would not give a GPU's results.
        if (device.startsWith("cuda") || (!device.equals("cpu") && cluster.run(gpu -> gpu != null))) {
            return false;
        }
        Settings settings = components.settings();
        int populations = settings.get(RunSchema.SHARED) ? 1 : components.game().players();
        int responses = settings.selfPlay() > 0 ? 1 : populations;
        int episodes = settings.get(OracleSchema.EPISODES) * populations / responses;
        EpisodeProfile profile = EpisodeProfile.of(simulator.source());
        int segment = settings.get(OracleSchema.SEGMENT_STEPS);
        boolean replaces = settings.get(OracleSchema.REPLACE_EPISODES)
                && !components.game().isSlow();
        return !replaces
                && (segment == 0 || segment > episodes * profile.steps())
                && pays(
                        episodes * profile.seconds(),
                        Math.min(episodes, simulator.trainingShards()),
                        responses,
                        cluster.slots());
    }

    /** Whether batches that take one core so many seconds end sooner in shards, where some responses train at once. */
    static boolean pays(double seconds, int shards, int responses, int slots) {
        double whole = seconds * Math.ceil((double) responses / slots);
        double spread = seconds / shards * Math.ceil((double) responses * shards / slots)
                + SECONDS_PER_JOB
                + SECONDS_PER_TASK * responses * shards;
        return spread < (1 - MIN_SAVING) * whole;
    }
}
