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

/** Behaviour cloning: fits a new network to the actions of any policy. */
public record Imitation(EpisodeSource source, Backend backend, Workers workers) {
    private static final int ROUNDS = 30;
    private static final int ROWS_PER_ROUND = 4096;
    private static final int MIN_EPISODES = 4;
    private static final double LEARNING_RATE = 0.004;
    private static final PpoSettings.Optimisation OPTIMISATION = new PpoSettings.Optimisation(5, 8, 1);

    /** A clone, with the episodes and the decisions of all players that were played for it. */
    public record Clone(NeuralPolicy policy, long episodes, long steps) {}

    public Clone of(Policy teacher, Architecture architecture, int player, long seed) {
        int episodes = (int) Math.max(
                MIN_EPISODES,
                ROWS_PER_ROUND
                        * source.players()
                        / Math.max(1, EpisodeProfile.of(source).steps()));
        long played = 0;
        try (Tensors tensors = backend.open()) {
            NeuralPolicy start = NeuralPolicy.random(architecture, seed);
            Network student = new Network(tensors, start);
            GradientSteps steps = new GradientSteps(
                    student, new Adam(student.parameters()), OPTIMISATION, backend.batchLimits(), workers);
            for (int round = 0; round < ROUNDS; round++) {
                long roundSeed = Seeds.derive(seed, "round " + round);
                Demonstrations demonstrations = new Demonstrations(source, architecture, player, episodes);
                demonstrations.play(teacher, MIN_EPISODES * ROWS_PER_ROUND, roundSeed);
                played += demonstrations.steps();
                Rollout rollout = demonstrations.rollout();
                if (rollout.observations().rows() == 0) {
                    continue;
                }
                if (start.lacksStatistics()) {
                    start = start.standardising(rollout.observations());
                    student.load(start.parameters());
                }
                TrainingBatch batch = new TrainingBatch(architecture, rollout, Vectors.of(episodes, episode -> 1));
                float[] targets = demonstrations.targets();
                steps.take(
                        tensors,
                        steps.minibatches(batch, roundSeed),
                        (scope, slice) -> architecture.actions().isContinuous()
                                ? new SquaredError(scope, batch, targets, slice)
                                : new CrossEntropy(scope, batch, targets, slice),
                        LEARNING_RATE * (1 - (double) round / ROUNDS));
            }
            return new Clone(
                    new NeuralPolicy(architecture, student.freeze().parameters(), new ReturnScale(0, 1)),
                    (long) ROUNDS * episodes,
                    played);
        }
    }
}
