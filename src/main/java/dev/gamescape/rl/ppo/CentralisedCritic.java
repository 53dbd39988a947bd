package dev.gamescape.rl.ppo;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import java.io.Serializable;
import java.util.List;

/**
 * A second network, which sees a rollout's {@link Rollout#criticInputs} and is used in training only. It predicts the
 * error of the policy's own value head, so a step's value is the sum of the two. That keeps what the policy's encoder
 * and memory know of the player's history, and leaves the policy whole without it.
 */
public final class CentralisedCritic {
    private final Tensors tensors;
    private final Network network;
    private final GradientSteps steps;
    private final PpoSettings.Discount discount;
    private boolean lacksStatistics;

    /** All that its further training depends on. The names are part of a run's format. */
    public record State(float[] parameters, Adam.Moments moments) implements Serializable {}

    /** {@code start} has one action and no memory. Its value head gives the correction. */
    public CentralisedCritic(
            Tensors tensors, NeuralPolicy start, PpoSettings settings, BatchLimits limits, Workers workers) {
        this.tensors = tensors;
        network = new Network(tensors, start);
        steps = new GradientSteps(network, new Adam(network.parameters()), settings.optimisation(), limits, workers);
        discount = settings.discount();
        lacksStatistics = start.lacksStatistics();
    }

    /**
     * One update of a learner, with advantages from the corrected values, and then one of the critic.
     *
     * @throws ArithmeticException if a loss is not finite
     */
    public void learn(PpoLearner learner, Rollout rollout, double[] importance, Coefficients coefficients, long seed) {
        Observations inputs = requireNonNull(rollout.criticInputs());
        if (rollout.trajectories().stream().allMatch(trajectory -> trajectory.moves().length == 0)) {
            return;
        }
        if (lacksStatistics) {
            network.load(network.freeze().standardising(inputs).parameters());
            lacksStatistics = false;
        }
        Rollout corrected = corrected(rollout);
        learner.learn(corrected, importance, coefficients, seed, /* diagnose= */ true);
        ReturnScale scale = requireNonNull(learner.scale());
        TrainingBatch batch = Advantages.estimate(corrected, importance, scale, discount);
        if (batch.visited().length == 0) {
            return;
        }
        TrainingBatch own = new TrainingBatch(
                new Rollout(network.architecture(), inputs, rollout.outputs(), new float[0], List.of()),
                batch.visited(),
                batch.targets(),
                batch.explainedVariance());
        float loss = steps.take(
                tensors,
                steps.minibatches(own, seed),
                (scope, slice) -> new ResidualLoss(scope, own, slice),
                coefficients.learningRate());
        if (!Float.isFinite(loss)) {
            throw new ArithmeticException("the critic's loss is not finite (" + loss + ")");
        }
    }

    /** The rollout with the correction added to each row's value. */
    private Rollout corrected(Rollout rollout) {
        Observations inputs = requireNonNull(rollout.criticInputs());
        int rows = inputs.rows();
        float[] values = rollout.outputs().values().clone();
        int parts = steps.limits().partsOf(rows, network.architecture().widest());
        steps.workers().forEach(parts, part -> {
            int from = Workers.cut(rows, parts, part);
            float[] corrections = network.act(inputs.range(from, Workers.cut(rows, parts, part + 1)))
                    .values();
            for (int row = 0; row < corrections.length; row++) {
                values[from + row] += corrections[row];
            }
        });
        return new Rollout(
                rollout.architecture(),
                rollout.observations(),
                new PolicyOutputs(rollout.outputs().distributions(), values),
                rollout.actions(),
                rollout.trajectories());
    }

    public float[] parameters() {
        return network.freeze().parameters();
    }

    public State state() {
        return new State(parameters(), steps.optimiser().moments(tensors));
    }

    /** Resumes from a stored state, before the first update. */
    public void restore(State state) {
        network.load(state.parameters);
        lacksStatistics = new NeuralPolicy(network.architecture(), state.parameters).lacksStatistics();
        steps.optimiser().restore(tensors, state.moments);
    }

    /** The squared error of the correction, whose target is the λ-return less the policy's own value. */
    private static final class ResidualLoss implements Loss {
        private final NetworkInputs inputs;
        private final NDArray shares;
        private final NDArray targets;

        ResidualLoss(Tensors tensors, TrainingBatch batch, TrainingBatch.Slice slice) {
            Rollout rollout = batch.rollout();
            inputs = NetworkInputs.upload(
                    tensors, rollout.architecture(), rollout.observations().select(slice.rows()), slice.sequences());
            RowTensors perRow = new RowTensors(slice.rows());
            RowTensors.Tensor weights =
                    perRow.add((index, row) -> batch.targets().shares()[row]);
            RowTensors.Tensor residuals = perRow.add((index, row) ->
                    batch.targets().returns()[row] - rollout.outputs().values()[row]);
            perRow.upload(tensors);
            shares = weights.get();
            targets = residuals.get();
        }

        @Override
        public NetworkInputs inputs() {
            return inputs;
        }

        @Override
        public NDArray of(Network.Output output) {
            NDArray error = output.values().sub(targets);
            return error.mul(error).mul(shares).sum();
        }
    }
}
