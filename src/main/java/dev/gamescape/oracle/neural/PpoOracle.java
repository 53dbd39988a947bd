package dev.gamescape.oracle.neural;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceScopes;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Effort;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.rollout.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Trains responses by PPO, on payoff plus diversity. */
public final class PpoOracle implements Oracle<Policy> {
    /** A logit that lies 20 below the best, and so has no gradient left, then gives an action of about 2%. */
    private static final double PATCH_LOGIT_SCALE = 0.2;

    private final Initialiser initialiser;
    private final ResponseSettings settings;
    private final IntUnaryOperator firstMate;
    private final Simulator simulator;
    private final Backend backend;
    private final Workers workers;

    /** Makes the policy that a player's population starts from. */
    @FunctionalInterface
    public interface Initialiser {
        NeuralPolicy of(int player, long seed);
    }

    /**
     * {@code firstMate} gives the first player of a player's team. Where they train together, they have one network.
     */
    public PpoOracle(
            Initialiser initialiser,
            ResponseSettings settings,
            IntUnaryOperator firstMate,
            Simulator simulator,
            Backend backend,
            Workers workers) {
        this.firstMate = firstMate;
        this.initialiser = initialiser;
        this.settings = settings;
        this.simulator = simulator;
        this.backend = backend;
        this.workers = workers;
    }

    @Override
    public NeuralPolicy initial(int player, long seed) {
        return initialiser.of(player, seed);
    }

    @Override
    public Response<Policy> respond(OracleRequest<Policy> request) {
        return requireNonNull(work(request, null, Double.POSITIVE_INFINITY).response());
    }

    @Override
    public Policy softened(Policy member) {
        return member instanceof NeuralPolicy network
                ? network.softened(PATCH_LOGIT_SCALE).withCritic(network.critic())
                : member;
    }

    @Override
    public Policy frozen(Policy response) {
        return response instanceof NeuralPolicy network && network.training() != null ? network.with(null) : response;
    }

    /** Trains an exploiter for one stage. Its response holds what the next stage goes on from. */
    public Response<Policy> exploit(OracleRequest<Policy> request, ExploiterStage stage) {
        return new PpoOracle(initialiser, stage.of(settings), firstMate, simulator, backend, workers)
                .respond(request.with(new Effort(Role.MAIN, 1)));
    }

    @Override
    public OracleResult<Policy> work(OracleRequest<Policy> request, @Nullable Checkpoint checkpoint, double seconds) {
        long start = System.nanoTime();
        ResponseSettings asked = settings.of(request.effort());
        try (DeviceScopes scopes = new DeviceScopes(backend)) {
            List<ResponseLearner> learners = new ArrayList<>();
            for (OracleRequest<Policy> own : request.perLearner()) {
                int team = firstMate.applyAsInt(own.player());
                ResponseLearner mate = learners.stream()
                        .filter(earlier -> earlier.player() == team)
                        .findFirst()
                        .orElse(null);
                learners.add(new ResponseLearner(scopes.of(team), own, asked, mate, backend.batchLimits(), workers));
            }
            Tensors tensors = scopes.of(firstMate.applyAsInt(request.player()));
            try (SegmentStream segments = new SegmentStream(request, learners, asked.sampling(), simulator, tensors)) {
                ResponseTraining training = new ResponseTraining(learners, segments, asked.sampling(), workers);
                if (checkpoint != null) {
                    training.restore((LearnerCheckpoint) checkpoint);
                }
                training.train(() -> (System.nanoTime() - start) / 1e9 >= seconds);
                return training.isDone()
                        ? new OracleResult<>(training.response(), null)
                        : new OracleResult<>(null, training.checkpoint());
            }
        }
    }
}
