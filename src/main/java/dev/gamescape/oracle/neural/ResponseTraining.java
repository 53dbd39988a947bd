package dev.gamescape.oracle.neural;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.psro.Response;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import dev.gamescape.rl.rollout.Rollout;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The training loop of one request: a single response, or with self-play one for each population. */
record ResponseTraining(
        List<ResponseLearner> learners, SegmentStream segments, ResponseSettings.Sampling sampling, Workers workers) {
    /**
     * Collects and learns until the response is done, or until a batch ends after the time is up.
     *
     * <p>With overlap, a segment is played while the one before is learned from, by the weights from before that
     * update. The lag is always one update, so neither threads nor checkpoints change the result.
     */
    void train(BooleanSupplier timeIsUp) {
        SegmentStream.Segment played = segments.next();
        while (true) {
            SegmentStream.Segment current = played;
            learners.forEach(ResponseLearner::refreshActor);
            if (segments.isBetweenBatches() && (isDone() || timeIsUp.getAsBoolean())) {
                learn(current);
                return;
            }
            if (sampling.overlaps()) {
                played = workers.map(2, task -> task == 0 ? learn(current) : segments.next())
                        .get(1);
            } else {
                learn(current);
                played = segments.next();
            }
        }
    }

    private SegmentStream.Segment learn(SegmentStream.Segment segment) {
        List<ResponseLearner> owners =
                learners.stream().filter(ResponseLearner::ownsNetwork).toList();
        workers.forEach(owners.size(), index -> {
            ResponseLearner owner = owners.get(index);
            Rollout rollout = requireNonNull(segment.rollouts().get(owner.actor()));
            workers.timeUse()
                    .time(
                            TimeUse.Phase.LEARNING,
                            () -> owner.learn(rollout, segment.importance(), segment.batch(), segment.number()));
        });
        return segment;
    }

    boolean isDone() {
        return segments.batches() >= sampling.updates();
    }

    Response<Policy> response() {
        List<PpoDiagnostics> diagnostics = learners.stream()
                .map(learner -> learner.ppo().diagnostics())
                .filter(updates -> !updates.isEmpty())
                .map(PpoDiagnostics::mean)
                .toList();
        return new Response<>(
                learners.get(0).policy(),
                learners.stream().skip(1).<Policy>map(ResponseLearner::policy).toList(),
                (long) segments.batches() * segments.episodes(),
                segments.steps(),
                diagnostics.isEmpty() ? null : PpoDiagnostics.mean(diagnostics),
                diversityShare(),
                learners.stream().map(ResponseLearner::log).toList());
    }

    /** An episode of self-play counts for payoff alone, once in each seat. */
    private @Nullable Double diversityShare() {
        List<GradientWeights> measured = learners.stream()
                .flatMap(learner -> learner.diversity().gradientWeights().stream())
                .toList();
        return measured.isEmpty()
                ? null
                : measured.stream()
                        .reduce(new GradientWeights(segments.selfPlaySeats(), 0), GradientWeights::plus)
                        .diversityShare();
    }

    LearnerCheckpoint checkpoint() {
        List<LearnerCheckpoint> partners = learners.stream()
                .skip(1)
                .map(learner -> learner.checkpoint(segments.batches(), segments.steps(), List.of()))
                .toList();
        return learners.get(0).checkpoint(segments.batches(), segments.steps(), partners);
    }

    void restore(LearnerCheckpoint checkpoint) {
        segments.restore(checkpoint);
        for (int index = 0; index < learners.size(); index++) {
            learners.get(index)
                    .restore(index == 0 ? checkpoint : checkpoint.partners().get(index - 1));
        }
    }
}
