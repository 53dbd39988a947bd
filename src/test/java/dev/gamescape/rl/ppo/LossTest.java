package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Trajectory;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Autograd's gradient of each network's loss, against finite differences of the textbook's loss in plain Java. */
class LossTest {
    private static final double CLIP = 0.05;
    private static final double ENTROPY = 0.3;
    private static final double MAGNET = 0.7;

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void theGradientIsThatOfTheStepsOneByOne(Architecture architecture) {
        NeuralPolicy played = Networks.policy(architecture, 0);
        NeuralPolicy moved = played.softened(0.7);
        NeuralPolicy magnet = Networks.policy(architecture, 1);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Rollout rollout = Played.of(
                            new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers),
                            tensors,
                            0,
                            new Network(tensors, played),
                            List.of(played),
                            new int[5],
                            4)
                    .rollout();
            TrainingBatch batch = Advantages.estimate(
                    rollout,
                    new double[] {1, -0.5, 1, 2, 1},
                    new ReturnScale(9, 5),
                    new PpoSettings.Discount(0.9, 0.8));
            PpoLoss loss = new PpoLoss(
                    tensors,
                    batch,
                    batch.slice(batch.units()),
                    new PpoSettings.Objective(CLIP, 0, MAGNET),
                    ENTROPY,
                    new Network(tensors, magnet));
            float[] gradient = tensors.read(new Network(tensors, moved).gradient(loss.inputs(), loss::of));

            for (ParameterBlock block : architecture.layout().all()) {
                int steepest = block.offset()
                        + Vectors.argMax(Vectors.of(block.size(), i -> Math.abs(gradient[block.offset() + i])));
                double slope = (textbook(batch, nudged(moved, steepest, 1e-5f), magnet)
                                - textbook(batch, nudged(moved, steepest, -1e-5f), magnet))
                        / 2e-5;
                if (block.name().startsWith("observation")) {
                    assertThat(gradient[steepest]).isZero();
                } else {
                    assertThat((double) gradient[steepest])
                            .as(block.name())
                            .isNotZero()
                            .isCloseTo(slope, within(1e-5 + 0.04 * Math.abs(slope)));
                }
            }
        }
    }

    private static NeuralPolicy nudged(NeuralPolicy policy, int parameter, float step) {
        float[] parameters = policy.parameters();
        parameters[parameter] += step;
        return new NeuralPolicy(policy.architecture(), parameters);
    }

    private static double textbook(TrainingBatch batch, NeuralPolicy policy, NeuralPolicy magnet) {
        Rollout rollout = batch.rollout();
        int outputs = rollout.architecture().head().outputs();
        double loss = 0;
        for (Trajectory trajectory : rollout.trajectories()) {
            double[] memory = new double[rollout.architecture().memory()];
            double[] magnetMemory = memory;
            for (int move : trajectory.moves()) {
                int row = move / rollout.movesPerRow();
                float[] seen = Networks.features(rollout.observations(), row);
                NeuralPolicy.Decision now =
                        policy.act(seen, rollout.observations().legalActions(row), memory);
                NeuralPolicy.Decision pull =
                        magnet.act(seen, rollout.observations().legalActions(row), magnetMemory);
                memory = now.memory();
                magnetMemory = pull.memory();
                double ratio = density(rollout, move, now.distribution())
                        / density(
                                rollout,
                                move,
                                Vectors.of(outputs, i -> rollout.outputs().distributions()[row * outputs + i]));
                AdvantageSums sums = batch.targets().advantages();
                int entry = sums.entry(row, move % rollout.movesPerRow());
                double advantage = sums.positive(entry) + sums.negative(entry);
                loss -= Math.min(ratio * advantage, Math.max(1 - CLIP, Math.min(1 + CLIP, ratio)) * advantage);
                loss += batch.targets().shares()[row]
                        * regulariser(rollout.architecture().actions(), now.distribution(), pull.distribution());
            }
        }
        return loss;
    }

    private static double density(Rollout rollout, int move, double[] distribution) {
        ActionSpace space = rollout.architecture().actions();
        if (rollout.architecture().isDiscrete()) {
            return distribution[move % space.maskSize()];
        }
        int count = space.components();
        double density = 1;
        for (int i = 0; i < count; i++) {
            double action = rollout.actions()[move * count + i];
            density *= space.isContinuous()
                    ? new org.apache.commons.math3.distribution.NormalDistribution(
                                    null, distribution[i], distribution[count + i])
                            .density(action)
                    : distribution[i * distribution.length / count + (int) action];
        }
        return density;
    }

    /** Minus the entropy, and KL(own ‖ other), with their weights and but for constants. */
    private static double regulariser(ActionSpace space, double[] own, double[] other) {
        if (!space.isContinuous()) {
            return Vectors.sum(Vectors.of(
                    own.length,
                    i -> own[i] == 0
                            ? 0
                            : own[i] * (ENTROPY * Math.log(own[i]) + MAGNET * Math.log(own[i] / other[i]))));
        }
        int count = space.components();
        return Vectors.sum(Vectors.of(
                count,
                i -> -ENTROPY * Math.log(own[count + i])
                        + MAGNET
                                * (Math.log(other[count + i] / own[count + i])
                                        + (Math.pow(own[count + i], 2) + Math.pow(own[i] - other[i], 2))
                                                / (2 * Math.pow(other[count + i], 2)))));
    }
}
