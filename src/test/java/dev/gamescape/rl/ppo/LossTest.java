package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.HostNetwork;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The loss and autograd's gradient, against the paper's loss of the steps one by one in plain Java. */
class LossTest {
    private static final double CLIP = 0.05;
    private static final double VALUE = 0.01;
    private static final double ENTROPY = 0.3;
    private static final double MAGNET = 0.7;
    private static final float STEP = 1e-4f;

    /** Some episodes of the first player's, whose weights differ in size and sign. */
    private record Case(Played played, NeuralPolicy behaviour, NeuralPolicy magnet, double[] importance) {
        static Case of(Simulator simulator, NeuralPolicy behaviour, NeuralPolicy magnet, int episodes) {
            try (Tensors tensors = Backend.cpu().open()) {
                Network network = new Network(tensors, behaviour);
                return new Case(
                        Played.of(simulator, tensors, 0, network, List.of(behaviour), new int[episodes], 4),
                        behaviour,
                        magnet,
                        Vectors.of(episodes, episode -> episode % 3 == 1 ? -0.5 : 1 + episode % 2));
            }
        }

        TrainingBatch batch() {
            return new TrainingBatch(behaviour.architecture(), played.rollout(), importance);
        }

        Advantages advantages() {
            return Advantages.estimate(batch(), new ReturnScale(1, 5), new PpoSettings.Discount(0.9, 0.8), 0);
        }

        PpoLoss loss(Tensors tensors, double valueWeight) {
            TrainingBatch batch = batch();
            return new PpoLoss(
                    tensors,
                    batch,
                    advantages(),
                    batch.slice(batch.units()),
                    CLIP,
                    new RowLoss.Terms(valueWeight, ENTROPY, MAGNET, new Network(tensors, magnet)));
        }

        double textbook(NeuralPolicy policy, double valueWeight) {
            Rollout rollout = played.rollout();
            ActionSpace space = policy.architecture().actions();
            float[] returns = advantages().returns();
            List<HostNetwork> networks = List.of(policy.onHost(), behaviour.onHost(), magnet.onHost());
            double surrogate = 0;
            double others = 0;
            double squares = 0;
            double steps = 0;
            for (int episode = 0; episode < importance.length; episode++) {
                double weight = Math.abs(importance[episode]);
                float[][] memory = new float[3][policy.architecture().memory()];
                for (int step : played.steps(episode)) {
                    HostNetwork.Decision[] of = new HostNetwork.Decision[3];
                    for (int each = 0; each < 3; each++) {
                        of[each] = networks.get(each)
                                .act(
                                        rollout.observations().features(rollout.row(step)),
                                        rollout.observations().legalActions(rollout.row(step)),
                                        memory[each]);
                        memory[each] = of[each].memory();
                    }
                    double ratio = density(space, rollout, step, of[0].distribution())
                            / density(space, rollout, step, of[1].distribution());
                    double advantage = Math.signum(importance[episode]) * (returns[step] - of[1].value());
                    double clipped = Math.max(1 - CLIP, Math.min(1 + CLIP, ratio));
                    surrogate += weight * Math.min(ratio * advantage, clipped * advantage);
                    others += weight * valueWeight * Math.pow(of[0].value() - returns[step], 2)
                            + weight * regulariser(space, of[0].distribution(), of[2].distribution());
                    squares += weight * advantage * advantage;
                    steps += weight;
                }
            }
            return (others - surrogate / Math.sqrt(squares / steps)) / steps;
        }
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void theGradientIsThatOfTheStepsOneByOne(Architecture architecture) {
        try (Workers workers = new Workers(1)) {
            Simulator simulator = new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers);

            hasTheTextbooksGradient(
                    Case.of(simulator, Networks.policy(architecture, 0), Networks.policy(architecture, 1), 5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "batched"})
    void stepsThatShareARowLeaveTheLossAndItsGradientAsTheyAre(String simulator) {
        Table table = Table.of("leduc");
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Case merged = Case.of(table.simulator(simulator, workers), table.policy(1), table.policy(2), 300);
            NeuralPolicy moved = merged.behaviour.softened(0.7);
            PpoLoss loss = merged.loss(tensors, 0);

            assertThat(merged.batch().rows()).isLessThan(merged.played.rollout().size() / 2);
            assertThat((double) tensors.read(loss.of(new Network(tensors, moved).run(loss.inputs())))[0])
                    .isCloseTo(merged.textbook(moved, 0), within(1e-5));
            hasTheTextbooksGradient(merged);
        }
    }

    private static void hasTheTextbooksGradient(Case played) {
        NeuralPolicy moved = played.behaviour.softened(0.7);
        try (Tensors tensors = Backend.cpu().open()) {
            PpoLoss loss = played.loss(tensors, VALUE);

            float[] gradient = tensors.read(new Network(tensors, moved).gradient(loss.inputs(), loss::of));

            for (ParameterBlock block : moved.architecture().layout().all()) {
                int steepest = block.offset()
                        + Vectors.argMax(Vectors.of(block.size(), i -> Math.abs(gradient[block.offset() + i])));
                double slope = (played.textbook(nudged(moved, steepest, STEP), VALUE)
                                - played.textbook(nudged(moved, steepest, -STEP), VALUE))
                        / (2 * STEP);
                if (block.name().matches("(observation|logits)\\..*")) {
                    assertThat(gradient[steepest]).isZero();
                } else {
                    assertThat((double) gradient[steepest])
                            .as(block.name())
                            .isNotZero()
                            .isCloseTo(slope, within(1e-3 + 0.04 * Math.abs(slope)));
                }
            }
        }
    }

    private static NeuralPolicy nudged(NeuralPolicy policy, int parameter, float step) {
        float[] parameters = policy.parameters();
        parameters[parameter] += step;
        return new NeuralPolicy(policy.architecture(), parameters);
    }

    private static double density(ActionSpace space, Rollout rollout, int step, float[] distribution) {
        int count = space.components();
        double density = 1;
        for (int i = 0; i < count; i++) {
            double action = rollout.action(step, i);
            density *= space.isContinuous()
                    ? new NormalDistribution(null, distribution[i], distribution[count + i]).density(action)
                    : distribution[i * distribution.length / count + (int) action];
        }
        return density;
    }

    /** Minus the entropy, and KL(own ‖ other), with their weights and but for constants. */
    private static double regulariser(ActionSpace space, float[] own, float[] other) {
        if (!space.isContinuous()) {
            return Vectors.sum(Vectors.of(
                    own.length,
                    i -> own[i] == 0
                            ? 0
                            : own[i] * (ENTROPY * Math.log(own[i]) + MAGNET * Math.log((double) own[i] / other[i]))));
        }
        int count = space.components();
        return Vectors.sum(Vectors.of(
                count,
                i -> -ENTROPY * Math.log(own[count + i])
                        + MAGNET
                                * (Math.log((double) other[count + i] / own[count + i])
                                        + (Math.pow(own[count + i], 2) + Math.pow(own[i] - other[i], 2))
                                                / (2 * Math.pow(other[count + i], 2)))));
    }
}
