package dev.gamescape.oracle.neural;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.LearnerCheckpoint;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.psro.Response;
import dev.gamescape.rl.ppo.Advantages;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.ppo.PpoUpdate;
import dev.gamescape.rl.ppo.ReturnScale;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.solver.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Trains responses by PPO (Schulman et al., 2017), on payoff plus diversity. */
public final class PpoOracle implements Oracle<NeuralPolicy> {
    /** Diagnostics take a forward pass of their own, so only one update in this many is measured. */
    private static final int UPDATES_PER_DIAGNOSIS = 10;

    /**
     * A learner that explores less than this in its first batch begins afresh. Its parent's logits are then so large
     * that softening left it deterministic, and there neither the payoff nor the entropy has any gradient.
     */
    private static final double MIN_EXPLORATION = 0.3;

    /** A factor on the logits that leaves only the likeliest action. */
    private static final double GREEDY = 1000;

    private final Architecture architecture;
    private final IntUnaryOperator firstAction;
    private final PpoSettings settings;
    private final Simulator simulator;
    private final Backend backend;
    private final PpoUpdate epochs;

    /** An oracle whose starting policy for a player favours {@code firstAction}, unless that is negative. */
    public PpoOracle(
            Architecture architecture,
            IntUnaryOperator firstAction,
            PpoSettings settings,
            Simulator simulator,
            Backend backend,
            Workers workers) {
        this.architecture = architecture;
        this.firstAction = firstAction;
        this.settings = settings;
        this.simulator = simulator;
        this.backend = backend;
        epochs = new PpoUpdate(settings, backend.batchLimits(), workers);
    }

    @Override
    public NeuralPolicy initial(int player, long seed) {
        NeuralPolicy policy = NeuralPolicy.random(architecture, seed);
        int action = firstAction.applyAsInt(player);
        return action < 0 ? policy : policy.favouring(action);
    }

    @Override
    public Response<NeuralPolicy> respond(OracleRequest<NeuralPolicy> request) {
        return Objects.requireNonNull(
                work(request, null, Double.POSITIVE_INFINITY).response());
    }

    /** A response that is only there to exploit: it trains for longer, and then explores no more. */
    public NeuralPolicy exploiter(OracleRequest<NeuralPolicy> request) {
        return new PpoOracle(architecture, firstAction, settings.patient(), simulator, backend, epochs.workers())
                .respond(request)
                .policy()
                .softened(GREEDY);
    }

    @Override
    public OracleResult<NeuralPolicy> work(
            OracleRequest<NeuralPolicy> request, @Nullable LearnerCheckpoint checkpoint, double seconds) {
        long start = System.nanoTime();
        try (Tensors tensors = backend.open()) {
            Learner learner = new Learner(tensors, request);
            if (checkpoint != null) {
                learner.restore(checkpoint);
            }
            do {
                learner.improve();
            } while (learner.update < settings.updates() && (System.nanoTime() - start) / 1e9 < seconds);
            return learner.result();
        }
    }

    /** One response in training. Unless it is given a start, it begins as a member drawn from its own population. */
    private final class Learner {
        private final Tensors tensors;
        private final OracleRequest<NeuralPolicy> request;
        private final DiverseObjective objective;
        private final Simulator.RolloutCollector collector;
        private Network network;
        private Adam optimiser;
        private final List<PpoDiagnostics> diagnostics = new ArrayList<>();
        private @Nullable ReturnScale scale;
        private int update;

        Learner(Tensors tensors, OracleRequest<NeuralPolicy> request) {
            this.tensors = tensors;
            this.request = request;
            Mixture<NeuralPolicy> own = request.own();
            NeuralPolicy parent =
                    Objects.requireNonNullElse(request.start(), own.draw(Seeds.derive(request.seed(), "parent")));
            network = new Network(tensors, parent.softened(settings.warmStart()));
            optimiser = new Adam(network.parameters());
            Matrix payoffs = request.payoffs();
            int member = own.policies().indexOf(parent);
            double[] guess = member < 0 ? payoffs.mixRows(own.weights()) : payoffs.row(member);
            objective = new DiverseObjective(
                    tensors,
                    payoffs,
                    request.opponents().weights(),
                    guess,
                    request.bonus().diversity());
            collector = simulator.seat(request.player(), request.opponents().policies(), tensors);
        }

        void restore(LearnerCheckpoint checkpoint) {
            network = new Network(tensors, new NeuralPolicy(architecture, checkpoint.parameters()));
            optimiser = new Adam(tensors, network.parameters(), checkpoint.moments());
            objective.restore(checkpoint.row());
            diagnostics.addAll(checkpoint.diagnostics());
            scale = checkpoint.scale();
            update = checkpoint.update();
        }

        /** One update: collect, estimate advantages, step. */
        void improve() {
            long seed = Seeds.derive(request.seed(), update);
            OpponentAssignment assignment = objective.assignment(settings.episodes(), seed);
            Rollout rollout = collector.play(network, assignment.opponentOf(), seed);
            double[] importance = objective.observe(assignment, rollout);
            scale = scale == null ? ReturnScale.of(rollout.payoffs()) : scale;
            TrainingBatch batch = Advantages.estimate(rollout, importance, scale, settings.lambda());
            if (update == 0 && settings.updates() > 1 && batch.exploration() < MIN_EXPLORATION) {
                network = new Network(tensors, NeuralPolicy.random(architecture, Seeds.derive(seed, "afresh")));
                optimiser = new Adam(network.parameters());
                scale = null;
            } else {
                step(batch);
            }
            update++;
        }

        private void step(TrainingBatch batch) {
            double entropyWeight = settings.entropyAt(request.iteration(), update)
                    + request.bonus().smoothing();
            requireFinite(
                    epochs.take(tensors, network, optimiser, batch, entropyWeight, settings.learningRateAt(update)),
                    "loss");
            if ((settings.updates() - 1 - update) % UPDATES_PER_DIAGNOSIS == 0) {
                float[] updated = network.decide(batch.observations()).probabilities();
                PpoDiagnostics measured = PpoDiagnostics.of(batch, updated, settings.clip());
                requireFinite(measured.entropy(), "entropy term of the loss");
                diagnostics.add(measured);
            }
        }

        OracleResult<NeuralPolicy> result() {
            NeuralPolicy policy = network.freeze();
            if (update < settings.updates()) {
                return new OracleResult<>(
                        null,
                        new LearnerCheckpoint(
                                update,
                                policy.parameters(),
                                optimiser.moments(tensors),
                                objective.stored(),
                                scale,
                                diagnostics));
            }
            return new OracleResult<>(
                    new Response<>(
                            policy, (long) settings.updates() * settings.episodes(), PpoDiagnostics.mean(diagnostics)),
                    null);
        }

        private void requireFinite(double value, String name) {
            if (!Double.isFinite(value)) {
                throw new WorkFailedException("the " + name + " is not finite (" + value + ") at iteration "
                        + request.iteration() + ", update " + (update + 1) + " of player " + request.player()
                        + "; train again with a lower oracle.learningRate");
            }
        }
    }
}
