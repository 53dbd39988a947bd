package dev.gamescape.oracle.neural;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.rl.rollout.OpponentTraces;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The segments that a request's learners play, batch after batch.
 *
 * <p>A batch begins with its episodes of self-play, in which every seat learns. The others are shared between the
 * learners, each against frozen opponents that its {@link DiversityTerm} draws, as a whole profile for an episode.
 *
 * <p>Where finished episodes are replaced, the collector gets several batches at once, and plays them as its waves.
 */
final class SegmentStream implements AutoCloseable {
    private final List<ResponseLearner> learners;
    private final ResponseSettings.Sampling sampling;
    private final int players;
    private final int selfPlayEpisodes;
    private final RolloutCollector collector;
    private RolloutCollector.@Nullable Batch batch;
    private double[] importance = {};
    private List<OpponentTraces> traces = List.of();

    /** The batches in play. */
    private int waves;

    private int segment;
    private int batches;
    private long steps;

    /**
     * What the learners played between two updates.
     *
     * @param rollouts by the network that played
     * @param importance what each of their episodes counts for
     */
    record Segment(int batch, int number, Map<Network, Rollout> rollouts, double[] importance) {}

    SegmentStream(
            OracleRequest<Policy> request,
            List<ResponseLearner> learners,
            ResponseSettings.Sampling sampling,
            Simulator simulator,
            Tensors tensors) {
        this.learners = learners;
        this.sampling = sampling;
        players = request.populations().size();
        selfPlayEpisodes = (int) Math.round(request.selfPlay().share() * episodes());
        Map<Integer, Network> actors = new TreeMap<>();
        learners.forEach(learner -> seatsOf(learner).forEach(seat -> actors.put(seat, learner.actor())));
        List<List<Policy>> frozen = IntStream.range(0, players)
                .mapToObj(seat ->
                        selfPlayEpisodes < episodes() && learners.stream().anyMatch(learner -> learner.player() != seat)
                                ? request.populations().get(seat)
                                : List.<Policy>of())
                .toList();
        collector = simulator.collector(actors, frozen, tensors);
    }

    /** The episodes of a batch. */
    int episodes() {
        return learners.size() * sampling.episodes();
    }

    /** In self-play a shared population's learner takes both seats. */
    private IntStream seatsOf(ResponseLearner learner) {
        return learners.size() == 1 && selfPlayEpisodes > 0
                ? IntStream.range(0, players)
                : IntStream.of(learner.player());
    }

    /** Plays on, and begins a batch if none is in progress. */
    Segment next() {
        int update = batches + (batch == null ? 0 : batch.waves());
        Map<Network, Rollout> rollouts = batch == null ? begin() : batch.nextSegment();
        Segment played = new Segment(update, segment++, rollouts, importance);
        if (requireNonNull(batch).isOver()) {
            finish(batch);
        }
        return played;
    }

    private Map<Network, Rollout> begin() {
        waves = Math.min(sampling.waves() - batches % sampling.waves(), sampling.updates() - batches);
        int[][] policyOf = new int[players][waves * episodes()];
        int[] profileOf = new int[waves * episodes()];
        Arrays.stream(policyOf).forEach(seat -> Arrays.fill(seat, RolloutCollector.LEARNER));
        List<OpponentAssignment> assignments = new ArrayList<>();
        for (ResponseLearner learner : learners) {
            int from = firstEpisode(assignments.size());
            int count = firstEpisode(assignments.size() + 1) - from;
            OpponentAssignment assignment = learner.diversity().assignment(count, waves, learner.seedOf(batches));
            System.arraycopy(assignment.opponentOf(), 0, profileOf, from, count);
            int[][] members = learner.opponents().members();
            for (int seat = 0; seat < players; seat++) {
                for (int episode = from; seat != learner.player() && episode < from + count; episode++) {
                    policyOf[seat][episode] = members[profileOf[episode]][seat];
                }
            }
            assignments.add(assignment);
        }
        RolloutCollector.Batch begun =
                collector.begin(policyOf, learners.get(0).seedOf(batches), sampling.segmentSteps(), waves);
        batch = begun;
        Map<Network, Rollout> first = begun.nextSegment();
        traces = learners.stream()
                .map(learner ->
                        begun.traces(learner.player(), learner.opponents().members(), profileOf))
                .toList();
        segment = 0;
        importance = new double[profileOf.length];
        Arrays.fill(importance, 1);
        for (int index = 0; index < learners.size(); index++) {
            learners.get(index)
                    .diversity()
                    .weigh(assignments.get(index), traces.get(index), firstEpisode(index), importance);
        }
        return first;
    }

    private void finish(RolloutCollector.Batch ended) {
        for (int index = 0; index < learners.size(); index++) {
            int player = learners.get(index).player();
            learners.get(index)
                    .diversity()
                    .observe(traces.get(index), ended.payoffs(player), firstEpisode(index), firstEpisode(index + 1));
        }
        steps += ended.steps();
        batches += waves;
        close();
    }

    /** Where a learner's episodes against frozen opponents begin. */
    private int firstEpisode(int learner) {
        return waves * (selfPlayEpisodes + Workers.cut(episodes() - selfPlayEpisodes, learners.size(), learner));
    }

    /** Live episodes cannot be stored, so only then can training be checkpointed. */
    boolean isBetweenBatches() {
        return batch == null;
    }

    /** The batches that have ended. */
    int batches() {
        return batches;
    }

    /** The episodes of self-play in those, times their players. */
    long selfPlaySeats() {
        return (long) batches * selfPlayEpisodes * players;
    }

    /** The decisions of all players in the batches that have ended. */
    long steps() {
        return steps;
    }

    void restore(LearnerCheckpoint checkpoint) {
        batches = checkpoint.update();
        steps = checkpoint.steps();
    }

    @Override
    public void close() {
        if (batch != null) {
            batch.close();
            batch = null;
        }
    }
}
