package dev.gamescape.oracle.neural;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.LearnerCheckpoint;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import dev.gamescape.rl.ppo.PpoLearner;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The training loop of one request: a single response, or with self-play one for each population.
 *
 * <p>A batch begins with its episodes of self-play, in which every seat learns. The others are shared between the
 * learners, each against frozen opponents that its {@link DiverseObjective} draws.
 */
final class ResponseTraining {
    private final OracleRequest<NeuralPolicy> request;
    private final List<ResponseLearner> learners;
    private final ResponseSettings.Sampling sampling;
    private final Workers workers;
    private final int selfPlayEpisodes;
    private int update;
    private long steps;

    ResponseTraining(
            OracleRequest<NeuralPolicy> request,
            List<ResponseLearner> learners,
            ResponseSettings.Sampling sampling,
            Workers workers) {
        this.request = request;
        this.learners = learners;
        this.sampling = sampling;
        this.workers = workers;
        selfPlayEpisodes = (int) Math.round(request.selfPlay().share() * episodes());
    }

    private int episodes() {
        return learners.size() * sampling.episodes();
    }

    /** The learners' networks, by the seats that they take. A shared population's takes both in self-play. */
    Map<Integer, Network> networks() {
        Map<Integer, Network> networks = new TreeMap<>();
        learners.forEach(learner -> seatsOf(learner)
                .forEach(seat -> networks.put(seat, learner.ppo().network())));
        return networks;
    }

    private IntStream seatsOf(ResponseLearner learner) {
        return learners.size() == 1 && selfPlayEpisodes > 0 ? IntStream.range(0, 2) : IntStream.of(learner.player());
    }

    /** Per seat, the frozen policies that some learner meets. */
    List<List<NeuralPolicy>> frozen() {
        return IntStream.range(0, 2)
                .mapToObj(seat ->
                        selfPlayEpisodes < episodes() && learners.stream().anyMatch(learner -> learner.player() != seat)
                                ? request.populations().get(seat)
                                : List.<NeuralPolicy>of())
                .toList();
    }

    /** Plays one batch of episodes, and learns from each of its segments. */
    void update(RolloutCollector collector) {
        int[][] policyOf = new int[2][episodes()];
        Arrays.stream(policyOf).forEach(seat -> Arrays.fill(seat, RolloutCollector.LEARNER));
        List<OpponentAssignment> assignments = new ArrayList<>();
        for (ResponseLearner learner : learners) {
            int from = firstEpisode(assignments.size());
            int count = firstEpisode(assignments.size() + 1) - from;
            OpponentAssignment assignment = learner.objective().assignment(count, learner.seedOf(update));
            System.arraycopy(assignment.opponentOf(), 0, policyOf[1 - learner.player()], from, count);
            assignments.add(assignment);
        }
        try (RolloutCollector.Batch batch =
                collector.begin(policyOf, learners.get(0).seedOf(update), sampling.segmentSteps())) {
            learnFrom(batch, assignments);
            for (int index = 0; index < learners.size(); index++) {
                int player = learners.get(index).player();
                learners.get(index)
                        .objective()
                        .observe(
                                batch.traces(player),
                                batch.payoffs(player),
                                firstEpisode(index),
                                firstEpisode(index + 1));
            }
            steps += batch.steps();
        }
        update++;
    }

    private void learnFrom(RolloutCollector.Batch batch, List<OpponentAssignment> assignments) {
        double[] importance = new double[episodes()];
        Arrays.fill(importance, 1);
        boolean[] restarted = new boolean[learners.size()];
        for (int played = 0; !batch.isOver(); played++) {
            int segment = played;
            Map<Integer, Rollout> rollouts = batch.nextSegment();
            for (int index = 0; segment == 0 && index < learners.size(); index++) {
                ResponseLearner learner = learners.get(index);
                learner.objective()
                        .weigh(assignments.get(index), batch.traces(learner.player()), firstEpisode(index), importance);
            }
            workers.forEach(learners.size(), index -> {
                ResponseLearner learner = learners.get(index);
                Rollout own = Rollout.joined(seatsOf(learner)
                        .mapToObj(seat -> requireNonNull(rollouts.get(seat)))
                        .toList());
                restarted[index] = restarted[index] || !learner.learn(own, importance, update, segment);
            });
        }
    }

    /** Where a learner's episodes against frozen opponents begin. */
    private int firstEpisode(int learner) {
        return selfPlayEpisodes + Workers.cut(episodes() - selfPlayEpisodes, learners.size(), learner);
    }

    boolean isDone() {
        return update >= sampling.updates();
    }

    Response<NeuralPolicy> response() {
        List<PpoDiagnostics> diagnostics = learners.stream()
                .flatMap(learner -> learner.ppo().diagnostics().stream())
                .toList();
        return new Response<>(
                learners.get(0).ppo().policy(),
                learners.stream().skip(1).map(learner -> learner.ppo().policy()).toList(),
                (long) update * episodes(),
                steps,
                diagnostics.isEmpty() ? null : PpoDiagnostics.mean(diagnostics));
    }

    LearnerCheckpoint checkpoint() {
        return checkpoint(
                learners.get(0),
                learners.stream()
                        .skip(1)
                        .map(learner -> checkpoint(learner, List.of()))
                        .toList());
    }

    private LearnerCheckpoint checkpoint(ResponseLearner learner, List<LearnerCheckpoint> partners) {
        PpoLearner.State state = learner.ppo().state();
        return new LearnerCheckpoint(
                update,
                steps,
                state.parameters(),
                state.moments(),
                learner.objective().stored(),
                state.scale(),
                state.diagnostics(),
                partners);
    }

    void restore(LearnerCheckpoint checkpoint) {
        update = checkpoint.update();
        steps = checkpoint.steps();
        for (int index = 0; index < learners.size(); index++) {
            LearnerCheckpoint own =
                    index == 0 ? checkpoint : checkpoint.partners().get(index - 1);
            learners.get(index)
                    .ppo()
                    .restore(new PpoLearner.State(own.parameters(), own.moments(), own.scale(), own.diagnostics()));
            learners.get(index).objective().restore(own.row());
        }
    }
}
