package dev.gamescape.oracle.neural;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ObservationRange;
import dev.gamescape.nn.model.TrainingState;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.OpponentProfiles;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.UpdateLog;
import dev.gamescape.rl.ppo.Coefficients;
import dev.gamescape.rl.ppo.JointCritic;
import dev.gamescape.rl.ppo.PpoLearner;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One population's response in training: a PPO learner with its objective and its schedule. */
final class ResponseLearner {
    /**
     * A softened learner that explores less than this in its first batch begins afresh. Its parent's logits are then so
     * large that softening left it deterministic, and there neither the payoff nor the entropy has any gradient.
     */
    private static final double MIN_EXPLORATION = 0.3;

    private final OracleRequest<Policy> request;
    private final ResponseSettings settings;
    private final PpoLearner learner;
    private final @Nullable JointCritic critic;
    private final boolean ownsNetwork;
    private final OpponentProfiles opponents;
    private final DiversityTerm diversity;

    /** The network that plays: the learner's own, or with overlap a copy that lags by one update. */
    private final Network actor;

    private final @Nullable WeightAverage average;
    private final boolean newOptimiser;

    /** Whether the learner began afresh, and so has no use for the rest of its first batch. */
    private boolean restarted;

    /**
     * Unless it is given a start, a learner begins as a member drawn from its own population. With a {@code mate} it
     * keeps its own opponents and objective, and plays with the mate's network, which the mate trains.
     */
    ResponseLearner(
            Tensors tensors,
            OracleRequest<Policy> request,
            ResponseSettings settings,
            @Nullable ResponseLearner mate,
            BatchLimits limits,
            Workers workers) {
        this.request = request;
        this.settings = settings;
        Mixture<Policy> own = request.own();
        NeuralPolicy parent = (NeuralPolicy)
                Objects.requireNonNullElse(request.start(), own.draw(Seeds.derive(request.seed(), "parent")));
        TrainingState earlier = parent.training();
        newOptimiser = earlier == null;
        ownsNetwork = mate == null;
        if (mate == null) {
            critic = settings.critics().isEmpty()
                    ? null
                    : new JointCritic(
                            tensors,
                            criticStart(parent),
                            parent.architecture().head().outputs(),
                            settings.ppo().optimisation(),
                            limits,
                            workers);
            learner = new PpoLearner(
                    tensors, parent.softened(settings.initialLogitScale()), critic, settings.ppo(), limits, workers);
            if (earlier != null) {
                learner.restore(new PpoLearner.State(earlier.parameters(), earlier.moments(), null, List.of()));
            }
            average =
                    settings.continuation().averagedShare() > 0 ? new WeightAverage(tensors, learner.network()) : null;
            actor = settings.sampling().overlaps() ? new Network(tensors, learner.policy()) : learner.network();
        } else {
            learner = mate.learner;
            average = mate.average;
            actor = mate.actor;
            critic = mate.critic;
        }
        opponents = request.opponentProfiles();
        diversity = diversityTerm(tensors, parent);
    }

    /**
     * The parent's critic, or else the newest member's. A new one would take many updates to carry the payoffs back.
     */
    private NeuralPolicy criticStart(NeuralPolicy parent) {
        Architecture shape = settings.critics().get(player());
        List<Policy> oldestFirst = new ArrayList<>(request.populations().get(player()));
        oldestFirst.add(parent);
        for (int index = oldestFirst.size() - 1; index >= 0; index--) {
            if (oldestFirst.get(index) instanceof NeuralPolicy member && member.critic().length == shape.parameters()) {
                return new NeuralPolicy(shape, member.critic());
            }
        }
        return NeuralPolicy.random(shape, Seeds.derive(request.seed(), "critic"));
    }

    private DiversityTerm diversityTerm(Tensors tensors, NeuralPolicy parent) {
        Bonus bonus = request.bonus();
        Mixture<Policy> own = request.own();
        if (bonus.divergence() > 0) {
            return new PolicyDivergence(
                    tensors,
                    own.policies().stream()
                            .filter(NeuralPolicy.class::isInstance)
                            .map(NeuralPolicy.class::cast)
                            .toList(),
                    opponents.weights(),
                    bonus.divergence()
                            * Vectors.standardDeviation(request.payoffs().toArray()));
        }
        if (bonus.diversity().weight() == 0) {
            // Payoff alone needs no table, so it can also be sought against members that have left the table.
            return new DiversityTerm.None(opponents.weights());
        }
        Matrix payoffs = opponents.payoffs(request.table());
        int member = own.policies().indexOf(parent);
        double[] guess = member < 0 ? payoffs.mixRows(own.weights()) : payoffs.row(member);
        return new PayoffDiversity(tensors, payoffs, opponents.weights(), guess, bonus.diversity());
    }

    int player() {
        return request.player();
    }

    PpoLearner ppo() {
        return learner;
    }

    /** The response as it is now. */
    NeuralPolicy policy() {
        NeuralPolicy last = learner.policy();
        NeuralPolicy playing =
                average == null ? last : new NeuralPolicy(last.architecture(), average.mean(), last.returnScale());
        playing = critic == null ? playing : playing.withCritic(critic.parameters());
        return settings.continuation().keepsState()
                ? playing.with(
                        new TrainingState(last.parameters(), learner.state().moments()))
                : playing;
    }

    /** False where a team mate trains the network. */
    boolean ownsNetwork() {
        return ownsNetwork;
    }

    OpponentProfiles opponents() {
        return opponents;
    }

    DiversityTerm diversity() {
        return diversity;
    }

    UpdateLog log() {
        return new UpdateLog(player(), request.effort().role(), learner.diagnostics());
    }

    long seedOf(int update) {
        return Seeds.derive(request.seed(), update);
    }

    Network actor() {
        return actor;
    }

    void refreshActor() {
        if (settings.sampling().overlaps()) {
            actor.copy(learner.network());
        }
    }

    LearnerCheckpoint checkpoint(int update, long steps, List<LearnerCheckpoint> partners) {
        PpoLearner.State state = learner.state();
        float[] lagged = settings.sampling().overlaps() ? actor.freeze().parameters() : new float[0];
        return new LearnerCheckpoint(
                update,
                steps,
                state.parameters(),
                lagged,
                state.moments(),
                diversity.stored(),
                state.scale(),
                state.diagnostics(),
                partners,
                average == null ? null : average.stored(),
                critic == null ? null : critic.state());
    }

    void restore(LearnerCheckpoint stored) {
        Optional.ofNullable(stored.row()).ifPresent(diversity::restore);
        if (!ownsNetwork) {
            return;
        }
        learner.restore(
                new PpoLearner.State(stored.parameters(), stored.moments(), stored.scale(), stored.diagnostics()));
        if (average != null && stored.averaged() != null) {
            average.restore(stored.averaged());
        }
        if (critic != null) {
            critic.restore(Objects.requireNonNull(stored.jointCritic()));
        }
        if (settings.sampling().overlaps()) {
            actor.load(stored.actor().length == 0 ? stored.parameters() : stored.actor());
        }
    }

    /** Learns from a segment of the batch of an update. */
    void learn(Rollout rollout, double[] importance, int update, int segment) {
        int updates = settings.sampling().updates();
        boolean first = update == 0
                && segment == 0
                && updates > 1
                && !settings.schedule().spansRun();
        if (first && learner.exploration(rollout, importance) < MIN_EXPLORATION) {
            learner.restart(NeuralPolicy.random(actor.architecture(), Seeds.derive(seedOf(update), "afresh")));
            restarted = true;
        }
        if (restarted && update == 0) {
            return;
        }
        Coefficients scheduled = settings.schedule().at(request.iteration(), update, updates, newOptimiser);
        Coefficients coefficients = new Coefficients(
                scheduled.learningRate(),
                scheduled.entropyWeight() + request.bonus().smoothing());
        long seed = Seeds.derive(Seeds.derive(seedOf(update), "minibatches"), segment);
        try {
            diversity.addRewards(rollout, learner.network());
            learner.learn(rollout, importance, coefficients, seed, /* diagnose= */ true);
        } catch (ArithmeticException e) {
            throw new WorkFailedException(
                    e.getMessage() + " at iteration " + request.iteration() + ", update " + (update + 1) + " of player "
                            + player() + "; "
                            + ObservationRange.fault(rollout.observations())
                                    .orElse("train again with a lower oracle.learningRate"),
                    e);
        }
        if (average != null
                && updates - update <= Math.ceil(settings.continuation().averagedShare() * updates)) {
            average.add();
        }
    }
}
