package dev.gamescape.rl.rollout;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.nn.model.Network;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A part of a batch of episodes, which one thread plays at a time. */
final class RolloutShard implements AutoCloseable {
    /** Far beyond any game that can be learned, so that one which never ends is reported. */
    private static final int MAX_LENGTH = 1_000_000;

    private final EpisodeSource source;
    private final int first;
    private final int count;
    private final long seed;
    private final TimeUse timeUse;
    private final EpisodeRandom random;
    private final List<SeatActor> actors = new ArrayList<>();
    private final List<LearnerActor> learners = new ArrayList<>();
    private final float[][] actions;
    private final double[][] payoffs;
    private final CriticInputs.@Nullable Tracker critic;
    private @Nullable Episodes episodes;
    private boolean over;
    private int length;
    private long steps;

    /** The episodes from {@code from} up to, but without, {@code to}. */
    RolloutShard(EpisodeSource source, int from, int to, long seed, TimeUse timeUse, @Nullable CriticInputs inputs) {
        critic = inputs == null ? null : inputs.track(to - from);
        this.timeUse = timeUse;
        this.source = source;
        this.seed = seed;
        first = from;
        count = to - from;
        random = new EpisodeRandom(seed, source.players());
        actions = new float[source.players()][];
        Arrays.setAll(
                actions, player -> new float[count * source.actionSpace(player).components()]);
        payoffs = new double[source.players()][count];
    }

    /** Seats frozen policies. {@code policyOf} gives one for an episode of the batch, unless it is the learner's. */
    void seat(FrozenPolicies frozen, int[] policyOf) {
        actors.addAll(frozen.actors(source, policyOf, first, count, seed));
    }

    /** Seats a learner in the other episodes. */
    void seat(int player, Network network, SegmentBuffer.Pool buffers, int[] policyOf) {
        int[] own = IntStream.range(0, count)
                .filter(episode -> policyOf[first + episode] == RolloutCollector.LEARNER)
                .toArray();
        LearnerActor learner = new LearnerActor(network, buffers, player, own, critic);
        actors.add(learner);
        learners.add(learner);
    }

    /**
     * Plays until the learners have made so many steps, or to the end. Returns their rollouts by player, as views that
     * last until {@link #recycle}.
     */
    Map<Integer, Rollout> play(long maxSteps) {
        Map<Integer, Rollout> rollouts = new HashMap<>();
        if (over) {
            return rollouts;
        }
        Episodes live = episodes == null
                ? timeUse.timed(TimeUse.Phase.STEPPING, () -> source.begin(first, count, seed))
                : episodes;
        episodes = live;
        do {
            advance(live);
        } while (!over && learners.stream().mapToLong(LearnerActor::steps).sum() < maxSteps);
        IntPredicate ended = episode ->
                over || IntStream.range(0, payoffs.length).noneMatch(player -> live.isActing(episode, player));
        learners.forEach(learner -> rollouts.put(learner.player, learner.endSegment(live, first, ended)));
        if (over) {
            Arrays.setAll(payoffs, player -> Vectors.of(count, episode -> live.payoff(episode, player)));
            close();
        }
        return rollouts;
    }

    void recycle() {
        learners.forEach(LearnerActor::recycle);
    }

    /** Plays the actions that were drawn last, and draws the next. */
    private void advance(Episodes live) {
        if (length++ > 0) {
            timeUse.time(TimeUse.Phase.STEPPING, () -> live.step(actions));
        }
        if (length > MAX_LENGTH) {
            throw new WorkFailedException("an episode has not ended after " + MAX_LENGTH + " steps");
        }
        if (critic != null) {
            critic.update(live, actions);
        }
        long before = steps;
        for (SeatActor actor : actors) {
            steps += timeUse.timed(TimeUse.Phase.INFERENCE, () -> actor.act(live, random, first, actions));
        }
        over = steps == before;
    }

    /** This shard for another process, once it has ended with these rollouts. */
    PlayedShard played(Map<Integer, Rollout> rollouts) {
        Map<Integer, PlayedShard.Steps> sent = new HashMap<>();
        rollouts.forEach((player, rollout) -> sent.put(player, PlayedShard.Steps.of(Rollout.copyOf(List.of(rollout)))));
        return new PlayedShard(sent, payoffs, steps);
    }

    /** Ends this shard as another process has played it, in place of {@link #play}. */
    Map<Integer, Rollout> adopt(PlayedShard played) {
        over = true;
        steps = played.steps();
        Arrays.setAll(payoffs, player -> played.payoffs()[player]);
        Map<Integer, Rollout> rollouts = new HashMap<>();
        learners.forEach(learner -> rollouts.put(
                learner.player,
                Objects.requireNonNull(played.learners().get(learner.player)).playedBy(learner.architecture)));
        return rollouts;
    }

    boolean isOver() {
        return over;
    }

    long steps() {
        return steps;
    }

    /** Copies the player's payoffs into those of the batch. */
    void payoffsInto(double[] batch, int player) {
        System.arraycopy(payoffs[player], 0, batch, first, count);
    }

    @Override
    public void close() {
        actors.forEach(SeatActor::close);
        if (episodes != null) {
            episodes.close();
            episodes = null;
        }
    }
}
