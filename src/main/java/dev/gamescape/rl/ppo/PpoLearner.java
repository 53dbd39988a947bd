package dev.gamescape.rl.ppo;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One network in training by proximal policy optimisation (Schulman et al., 2017). The caller lets {@link #network}
 * play in a {@link RolloutCollector}, and hands each rollout to {@link #learn}. It lives as long as the scope that it
 * was made in, and one thread at a time may use it.
 */
public final class PpoLearner {
    /** An update is measured on about so many rows, which costs a few percent of the smallest updates. */
    private static final int MEASURED_ROWS = 256;

    private static final int EXPLORATION_STEPS = 1 << 12;

    private final Tensors tensors;
    private final PpoSettings settings;
    private final Network network;
    private final @Nullable Network magnet;
    private final @Nullable JointCritic critic;
    private final GradientSteps steps;
    private final List<PpoDiagnostics> diagnostics = new ArrayList<>();

    /** The units in which the start's value head was trained. */
    private final ReturnScale inheritedScale;

    private @Nullable ReturnScale scale;
    private boolean lacksStatistics;

    /**
     * All that a learner's further training depends on, beside how it began.
     *
     * @param scale null before the first update
     */
    public record State(
            float[] parameters,
            Adam.Moments moments,
            @Nullable ReturnScale scale,
            List<PpoDiagnostics> diagnostics) {}

    /** A learner that begins as {@code start}, which is also the magnet of its KL term. */
    public PpoLearner(Tensors tensors, NeuralPolicy start, PpoSettings settings, BatchLimits limits, Workers workers) {
        this(tensors, start, null, settings, limits, workers);
    }

    /** The same, where a {@code critic}'s values of all actions take the place of the sampled advantages. */
    public PpoLearner(
            Tensors tensors,
            NeuralPolicy start,
            @Nullable JointCritic critic,
            PpoSettings settings,
            BatchLimits limits,
            Workers workers) {
        this.critic = critic;
        this.tensors = tensors;
        this.settings = settings;
        network = new Network(tensors, start);
        magnet = settings.objective().magnetWeight() > 0 ? new Network(tensors, start) : null;
        steps = new GradientSteps(network, new Adam(network.parameters()), settings.optimisation(), limits, workers);
        inheritedScale = Objects.requireNonNullElse(start.returnScale(), new ReturnScale(0, 1));
        lacksStatistics = start.lacksStatistics();
    }

    public Network network() {
        return network;
    }

    /**
     * One update: estimate the advantages, then take the clipped steps.
     *
     * @param importance what each episode counts for, with its sign
     * @param diagnose whether to measure the update, which takes a forward pass of its own
     * @throws ArithmeticException if the loss is not finite
     */
    public void learn(Rollout rollout, double[] importance, Coefficients coefficients, long seed, boolean diagnose) {
        TrainingBatch batch = new TrainingBatch(network.architecture(), rollout, importance);
        if (batch.rows() == 0) {
            return;
        }
        if (lacksStatistics) {
            // The policy is still all but uniform, whatever it sees, so the rollout stays one of its own.
            network.load(network.freeze().standardising(rollout.observations()).parameters());
            lacksStatistics = false;
        }
        scale = scaleFor(rollout);
        Advantages advantages = Advantages.estimate(batch, scale, settings.discount(), coefficients.entropyWeight());
        float loss = steps.take(
                tensors,
                steps.minibatches(batch, seed),
                lossOf(batch, advantages, scale, coefficients, seed),
                coefficients.learningRate());
        requireFinite(loss, "loss");
        if (diagnose) {
            diagnostics.add(measure(batch, advantages));
        }
    }

    /** PPO's loss on a slice; or with a critic, which learns first, the loss of the expected value. */
    private BiFunction<Tensors, TrainingBatch.Slice, Loss> lossOf(
            TrainingBatch batch, Advantages advantages, ReturnScale units, Coefficients coefficients, long seed) {
        PpoSettings.Objective objective = settings.objective();
        RowLoss.Terms terms = new RowLoss.Terms(
                objective.valueWeight(), coefficients.entropyWeight(), objective.magnetWeight(), magnet);
        if (critic == null) {
            return (scope, slice) -> new PpoLoss(scope, batch, advantages, slice, objective.clip(), terms);
        }
        JointCritic.Estimate estimate =
                critic.learn(batch, units, settings.discount().gamma(), coefficients.learningRate(), seed);
        return (scope, slice) -> new ExpectedValueLoss(scope, batch, estimate, slice, terms);
    }

    private PpoDiagnostics measure(TrainingBatch batch, Advantages advantages) {
        TrainingBatch.Slice slice = batch.sample(MEASURED_ROWS);
        PpoDiagnostics measured = PpoDiagnostics.of(
                batch.architecture().head(),
                Samples.of(batch, advantages, slice.rows()),
                network.act(batch.rollout().observations().select(slice.rows()), slice.sequences()),
                settings.objective().clip(),
                advantages.explainedVariance());
        requireFinite(measured.entropy(), "entropy term of the loss");
        return measured;
    }

    /** The scale is taken from the first rollout, and then stays, so that the value head has a fixed target. */
    private ReturnScale scaleFor(Rollout rollout) {
        return scale != null
                ? scale
                : Advantages.scaleOf(
                        rollout, inheritedScale, settings.discount().gamma());
    }

    /** The entropy of the policy that played a rollout, as a share of that of uniform play; 1 for a box. */
    public double exploration(Rollout rollout, double[] importance) {
        if (!(network.architecture().head() instanceof CategoricalHead head)) {
            return 1;
        }
        double entropy = 0;
        double max = 0;
        for (int step = 0; step < rollout.size(); step += 1 + rollout.size() / EXPLORATION_STEPS) {
            double weight = rollout.isOpen(step) ? 0 : Math.abs(importance[rollout.episode(step)]);
            entropy -= weight * rollout.logProbability(step);
            max += weight * head.maxEntropy(rollout.observations().legalActions(rollout.row(step)));
        }
        return max > 0 ? entropy / max : 1;
    }

    /** Takes another policy's weights, before the first update. */
    public void restart(NeuralPolicy policy) {
        network.load(policy.parameters());
        lacksStatistics = policy.lacksStatistics();
    }

    /** The policy as it is now, with the units of its value head. */
    public NeuralPolicy policy() {
        return new NeuralPolicy(network.architecture(), network.freeze().parameters(), scale);
    }

    /** Those of each update that was measured, in order. */
    public List<PpoDiagnostics> diagnostics() {
        return List.copyOf(diagnostics);
    }

    public State state() {
        return new State(
                network.freeze().parameters(), steps.optimiser().moments(tensors), scale, List.copyOf(diagnostics));
    }

    /** Resumes from a stored state, before the first update. */
    public void restore(State state) {
        restart(new NeuralPolicy(network.architecture(), state.parameters));
        steps.optimiser().restore(tensors, state.moments);
        scale = state.scale;
        diagnostics.addAll(state.diagnostics);
    }

    private static void requireFinite(double value, String name) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("the " + name + " is not finite (" + value + ")");
        }
    }
}
