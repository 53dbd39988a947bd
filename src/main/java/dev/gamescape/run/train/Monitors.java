package dev.gamescape.run.train;

import dev.gamescape.base.Seeds;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.MixturePolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** The policies that a run's mixture is scored against, and never trains on. */
record Monitors(Settings settings, List<LoadedPolicy> monitors) {
    private static final int MIN_MONITOR_EPISODES = 32;

    /** A monitor's episodes, as a share of an iteration's training. */
    private static final double MONITOR_SHARE = 0.03;

    /**
     * A mixture's mean payoff over the seats against each monitored policy, on the same deals at every iteration. A
     * seat plays at most {@code most} episodes.
     */
    <P> List<Double> scores(RunComponents<P> components, List<Mixture<P>> mixtures, double length, double most) {
        if (monitors.isEmpty() || !(components.family() instanceof NeuralFamily family)) {
            return List.of();
        }
        int players = mixtures.size();
        List<Mixture<P>> seats = mixtures.stream().map(Mixture::onSupport).toList();
        Policy own = new MixturePolicy(
                "the mixture",
                seats.stream()
                        .map(mixture -> mixture.policies().stream()
                                .map(Policy.class::cast)
                                .toList())
                        .toList(),
                seats.stream().map(Mixture::weights).toList());
        double usual = Math.max(
                MIN_MONITOR_EPISODES,
                Math.min(
                        settings.get(MetaSchema.EPISODES),
                        MONITOR_SHARE * length * settings.trainingEpisodesPerIteration(players) / players));
        int episodes = (int) Math.max(1, Math.min(most, usual));
        long seed = Seeds.derive(settings.get(RunSchema.SEED), "monitor");
        return monitors.stream()
                .map(monitor -> Vectors.sum(Vectors.of(
                                players,
                                seat -> family.simulator()
                                        .match(
                                                IntStream.range(0, players)
                                                        .mapToObj(other -> other == seat ? own : monitor.policy())
                                                        .toList(),
                                                episodes,
                                                seed)
                                        .mean()[seat]))
                        / players)
                .toList();
    }
}
