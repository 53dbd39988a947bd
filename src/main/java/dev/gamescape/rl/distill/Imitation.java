package dev.gamescape.rl.distill;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.ppo.GradientSteps;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.solver.Vectors;

/**
 * Behaviour cloning: fits a new network to the actions of any policy.
 *
 * @param maxSteps the decisions that a clone may take, as {@code maxSeconds} is its time; 0 for no limit
 */
public record Imitation(EpisodeSource source, Backend backend, Workers workers, long maxSteps, double maxSeconds) {
    public static final int ROUNDS = 30;

    /** Of a round. */
    public static final int MIN_EPISODES = 4;

    private static final int ROWS_PER_ROUND = 4096;
    private static final double LEARNING_RATE = 0.004;
    private static final PpoSettings.Optimisation OPTIMISATION = new PpoSettings.Optimisation(5, 8, 1);

    /** A clone, with the episodes and the decisions of all players that were played for it. */
    public record Clone(NeuralPolicy policy, long episodes, long steps) {}

    /**
     * Under a limit the rounds are smaller, and then fewer. {@code roundDone} runs {@link #ROUNDS} times all the same.
     */
    public Clone of(Policy teacher, Architecture architecture, int player, long seed, Runnable roundDone) {
        long began = System.nanoTime();
        double episodeSteps = Math.max(1, EpisodeProfile.of(source).steps());
        int usual = (int) Math.max(MIN_EPISODES, ROWS_PER_ROUND * source.players() / episodeSteps);
        long episodes = 0;
        long played = 0;
        double episodeCost = 0;
        try (Tensors tensors = backend.open()) {
            Network student = new Network(tensors, NeuralPolicy.random(architecture, seed));
            GradientSteps steps = new GradientSteps(
                    student, new Adam(student.parameters()), OPTIMISATION, backend.batchLimits(), workers);
            for (int round = 0; round < ROUNDS; round++) {
                double used = share((double) played, began);
                int count = round == 0 && maxSeconds > 0
                        ? MIN_EPISODES
                        : episodesFor(
                                (1 - used) / (ROUNDS - round),
                                round == 0 ? share(episodeSteps, System.nanoTime()) : episodeCost,
                                usual);
                if (round == 0 || used + count * episodeCost <= 1) {
                    long roundSeed = Seeds.derive(seed, "round " + round);
                    long roundBegan = System.nanoTime();
                    Demonstrations demonstrations = new Demonstrations(source, architecture, player, count);
                    demonstrations.play(teacher, MIN_EPISODES * ROWS_PER_ROUND, roundSeed);
                    episodeCost = share((double) demonstrations.steps(), roundBegan) / count;
                    episodes += count;
                    played += demonstrations.steps();
                    double rate = LEARNING_RATE * Math.max(1.0 / ROUNDS, 1 - Math.max(used, (double) round / ROUNDS));
                    fit(tensors, student, steps, demonstrations, count, rate, roundSeed);
                }
                roundDone.run();
            }
            return new Clone(
                    new NeuralPolicy(architecture, student.freeze().parameters(), new ReturnScale(0, 1)),
                    episodes,
                    played);
        }
    }

    private static int episodesFor(double share, double episodeCost, int usual) {
        return (int) Math.max(MIN_EPISODES, Math.min(usual, share / episodeCost));
    }

    /** The share of the tighter limit that so many steps, and the time since then, have taken. */
    private double share(double steps, long since) {
        return Math.max(
                maxSteps > 0 ? steps / maxSteps : 0,
                maxSeconds > 0 ? (System.nanoTime() - since) / 1e9 / maxSeconds : 0);
    }

    private static void fit(
            Tensors tensors,
            Network student,
            GradientSteps steps,
            Demonstrations shown,
            int episodes,
            double rate,
            long seed) {
        Rollout rollout = shown.rollout();
        if (rollout.observations().rows() == 0) {
            return;
        }
        if (student.freeze().lacksStatistics()) {
            student.load(student.freeze().standardising(rollout.observations()).parameters());
        }
        TrainingBatch batch = new TrainingBatch(student.architecture(), rollout, Vectors.of(episodes, episode -> 1));
        float[] targets = shown.targets();
        steps.take(
                tensors,
                steps.minibatches(batch, seed),
                (scope, slice) -> student.architecture().actions().isContinuous()
                        ? new SquaredError(scope, batch, targets, slice)
                        : new CrossEntropy(scope, batch, targets, slice),
                rate);
    }
}
