package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.DeviceNetworks;
import dev.gamescape.nn.model.Network;
import dev.gamescape.policy.PolicyRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** A part of a batch of episodes, which one thread plays at a time. This is the loop over steps. */
final class Shard implements AutoCloseable {
    /** Far beyond any game that can be learned, so that one which never ends is reported. */
    private static final int MAX_LENGTH = 1_000_000;

    /** Episodes are replaced once one in so many has ended, since each cohort of new ones costs a little per step. */
    private static final int REFILLED_SHARE = 8;

    private final int players;
    private final int first;
    private final int count;
    private final int waves;
    private final int learners;
    private final TimeUse timeUse;
    private final EpisodeRandom random;
    private final Seats seats;
    private final EpisodeStream episodes;
    private final List<NetworkActor> actors = new ArrayList<>();
    private final List<Script> scripts = new ArrayList<>();

    /** Per seat, an index into the actors, unless a script plays it. */
    private final int[] actorOf;

    private final float[][] actions;
    private final double[][] payoffs;

    /** The episodes that have begun and not ended, in a place for each environment. */
    private final int[] running;

    private int live;
    private int ended;
    private int wavesPlayed;
    private long clock;
    private long stepsWithoutEnd;
    private long steps;
    private long learnerSteps;

    /** A policy that is no network, with the episodes that it plays for one player. */
    private record Script(PolicyRunner runner, int player) {}

    Shard(EpisodeSource source, Lineup lineup, BatchPlan plan, int index, TimeUse timeUse) {
        this.timeUse = timeUse;
        players = source.players();
        first = plan.firstOf(index);
        count = plan.firstOf(index + 1) - first;
        waves = plan.waves();
        learners = lineup.learners().size();
        random = new EpisodeRandom(plan.seed(), players);
        seats = new Seats(players, first, plan.episodesOf(index), random);
        episodes = new EpisodeStream(source, first, count, plan.seed());
        running = new int[(count + waves - 1) / waves];
        actions = new float[players][];
        Arrays.setAll(
                actions, player -> new float[count * source.actionSpace(player).components()]);
        payoffs = new double[players][count];
        JointMoves joint = plan.jointMoves() && learners > 0 ? new JointMoves(source, seats, plan) : null;
        for (DeviceNetworks networks : lineup.networks()) {
            RolloutWriter writer =
                    networks instanceof Network ? new RolloutWriter(networks.architecture(), seats.count()) : null;
            actors.add(new NetworkActor(networks, seats, writer, joint));
        }
        actorOf = new int[seats.count()];
        IntStream.range(0, players).forEach(player -> seat(source, lineup, plan, player));
    }

    private void seat(EpisodeSource source, Lineup lineup, BatchPlan plan, int player) {
        IdentityHashMap<Policy, IntStream.Builder> scripted = new IdentityHashMap<>();
        List<Policy> inOrder = new ArrayList<>();
        int learner = lineup.learner(player);
        for (int episode = 0; episode < count; episode++) {
            int seat = seats.of(episode, player);
            int policy = plan.policyOf()[player][seats.inBatch(episode)];
            if (policy == RolloutCollector.LEARNER) {
                actorOf[seat] = learner;
                continue;
            }
            Policy drawn = lineup.drawn(player, policy, plan.seed(), seats.inBatch(episode));
            Lineup.Member member = lineup.placeOf(player, drawn);
            actorOf[seat] = member.actor();
            seats.assign(seat, member.network());
            if (member.actor() == Lineup.Member.ALONE) {
                scripted.computeIfAbsent(drawn, script -> {
                            inOrder.add(script);
                            return IntStream.builder();
                        })
                        .add(episode);
            }
        }
        for (Policy script : inOrder) {
            int[] own = requireNonNull(scripted.get(script)).build().toArray();
            scripts.add(new Script(new PolicyRunner(script, source, player, own), player));
        }
    }

    /** Plays a segment: until the learners have made so many steps, or a wave is played. Returns their rollouts. */
    List<Rollout> play(long maxSteps, Workers workers) {
        learnerSteps = 0;
        do {
            workers.throwIfCancelled();
            step();
        } while (!isOver() && !isWavePlayed() && learnerSteps < maxSteps);
        wavesPlayed += isWavePlayed() ? 1 : 0;
        List<Rollout> rollouts =
                actors.stream().limit(learners).map(NetworkActor::endSegment).toList();
        if (isOver()) {
            close();
        }
        return rollouts;
    }

    /** When half of a wave has ended, the episodes have about a whole wave's steps between them. */
    private boolean isWavePlayed() {
        return wavesPlayed < waves - 1 && ended >= (wavesPlayed + 0.5) * running.length;
    }

    /** Plays the actions that were drawn last, replaces the episodes that have ended, and draws the next actions. */
    private void step() {
        long start = System.nanoTime();
        episodes.step(actions);
        retire(0);
        // Where players take turns, new episodes wait for the first player's turn, so that one network acts for all.
        clock = live == 0 ? 0 : clock + 1;
        int free = running.length - live;
        if (clock % players == 0 && free * REFILLED_SHARE >= running.length && !isWavePlayed()) {
            refill(Math.min(free, count - episodes.begun()));
        }
        long stepped = System.nanoTime();
        timeUse.add(TimeUse.Phase.STEPPING, stepped - start);
        act();
        timeUse.add(TimeUse.Phase.INFERENCE, System.nanoTime() - stepped);
        if (++stepsWithoutEnd > MAX_LENGTH) {
            throw new WorkFailedException("an episode has not ended after " + MAX_LENGTH + " steps");
        }
    }

    private void refill(int more) {
        if (more > 0) {
            int before = live;
            for (int episode = episodes.begun(); live < before + more; episode++) {
                running[live++] = episode;
            }
            episodes.begin(more);
            retire(before);
        }
    }

    /** Takes the episodes that have ended out of the running ones, from a place on. */
    private void retire(int from) {
        int[] over = new int[live - from];
        int found = 0;
        for (int place = from; place < live; place++) {
            int episode = running[place];
            if (isRunning(episode)) {
                running[place - found] = episode;
            } else {
                over[found++] = episode;
                end(episode);
            }
        }
        if (found > 0) {
            actors.forEach(actor -> actor.valueTruncated(episodes));
            Arrays.stream(over, 0, found).forEach(episodes::release);
            live -= found;
            ended += found;
            stepsWithoutEnd = 0;
        }
    }

    private boolean isRunning(int episode) {
        for (int player = 0; player < players; player++) {
            if (episodes.isActing(episode, player)) {
                return true;
            }
        }
        return false;
    }

    private void end(int episode) {
        for (int player = 0; player < players; player++) {
            payoffs[player][seats.inBatch(episode) - first] = episodes.payoff(episode, player);
            int seat = seats.of(episode, player);
            if (actorOf[seat] != Lineup.Member.ALONE) {
                actors.get(actorOf[seat]).end(episodes, seat);
            }
        }
    }

    private void act() {
        for (int player = 0; player < players; player++) {
            for (int place = 0; place < live; place++) {
                int seat = seats.of(running[place], player);
                if (actorOf[seat] != Lineup.Member.ALONE && episodes.isActing(running[place], player)) {
                    actors.get(actorOf[seat]).add(seat);
                }
            }
        }
        int[] acted = new int[actors.size()];
        for (int index = 0; index < acted.length; index++) {
            acted[index] = actors.get(index).act(episodes, actions);
            steps += acted[index];
        }
        for (Script script : scripts) {
            steps += script.runner.act(episodes, random, first, actions[script.player]);
        }
        for (int index = 0; index < learners; index++) {
            learnerSteps += acted[index];
            actors.get(index).recordJointMoves(episodes, actions);
        }
    }

    /** This shard for another process, once it has ended with these rollouts. */
    PlayedShard played(List<Rollout> rollouts) {
        return new PlayedShard(rollouts, payoffs, steps);
    }

    /** Ends this shard as another process has played it, in place of {@link #play}. */
    List<Rollout> adopt(PlayedShard played) {
        ended = count;
        steps = played.steps();
        Arrays.setAll(payoffs, player -> played.payoffs()[player]);
        return played.rollouts();
    }

    boolean isOver() {
        return ended == count;
    }

    int wavesPlayed() {
        return isOver() ? waves : wavesPlayed;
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
        actors.forEach(NetworkActor::close);
        scripts.forEach(script -> script.runner.close());
        episodes.close();
    }
}
