package dev.gamescape.simulation;

import dev.gamescape.base.Workers;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.Tensors;
import dev.gamescape.game.Game;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.policy.PolicyStack;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Plays any game, by stepping thousands of live states together. A step takes one forward pass per seat. */
public final class BatchedSimulator implements Simulator {
    /** Bounds the memory of a long match. */
    private static final int MOST_LIVE_EPISODES = 16_384;

    private final Game game;
    private final Backend backend;
    private final Workers workers;

    public BatchedSimulator(Game game, Backend backend, Workers workers) {
        this.game = game;
        this.backend = backend;
        this.workers = workers;
    }

    @Override
    public PayoffEstimate match(NeuralPolicy first, NeuralPolicy second, int episodes, long seed) {
        double[][] payoffs = new double[2][episodes];
        Draws draws = new Draws(seed);
        try (Tensors tensors = backend.open()) {
            Seat[] seats = {
                Seat.frozen(game, new PolicyStack(tensors, List.of(first))),
                Seat.frozen(game, new PolicyStack(tensors, List.of(second)))
            };
            for (int played = 0; played < episodes; played += MOST_LIVE_EPISODES) {
                int offset = played;
                int count = Math.min(MOST_LIVE_EPISODES, episodes - played);
                LiveEpisode[] batch = playOut(seats, count, i -> new LiveEpisode(game, offset + i, draws, 0, 0));
                for (int i = 0; i < count; i++) {
                    payoffs[0][offset + i] = batch[i].payoff(0);
                    payoffs[1][offset + i] = batch[i].payoff(1);
                }
            }
        }
        return PayoffEstimate.of(payoffs);
    }

    @Override
    public Arena seat(int player, List<NeuralPolicy> opponents, Tensors tensors) {
        Seat frozen = Seat.frozen(game, new PolicyStack(tensors, opponents));
        return (network, opponentOf, seed) -> {
            Seat.Learner learner = new Seat.Learner(game, network);
            Draws draws = new Draws(seed);
            LiveEpisode[] batch = player == 0
                    ? playOut(
                            new Seat[] {learner, frozen},
                            opponentOf.length,
                            i -> new LiveEpisode(game, i, draws, 0, opponentOf[i]))
                    : playOut(
                            new Seat[] {frozen, learner},
                            opponentOf.length,
                            i -> new LiveEpisode(game, i, draws, opponentOf[i], 0));
            return learner.rollout(
                    Arrays.stream(batch).map(episode -> episode.movesOf(player)).toArray(int[][]::new),
                    Arrays.stream(batch)
                            .mapToDouble(episode -> episode.payoff(player))
                            .toArray());
        };
    }

    /** Plays a batch to its end. The rules run on all threads, and the networks on this one. */
    private LiveEpisode[] playOut(Seat[] seats, int count, IntFunction<LiveEpisode> begin) {
        LiveEpisode[] batch = new LiveEpisode[count];
        workers.forEachRange(count, (from, to) -> {
            for (int i = from; i < to; i++) {
                batch[i] = begin.apply(i);
            }
        });
        boolean live = true;
        while (live) {
            boolean firstMoved = step(seats[0], 0, batch);
            live = step(seats[1], 1, batch) || firstMoved;
        }
        return batch;
    }

    /** Makes a move in every episode that waits for this player. False if none does. */
    private boolean step(Seat seat, int player, LiveEpisode[] batch) {
        List<LiveEpisode> waiting = Arrays.stream(batch)
                .filter(episode -> episode.mover() == player)
                .toList();
        if (waiting.isEmpty()) {
            return false;
        }
        float[] probabilities = seat.decide(waiting);
        workers.forEachRange(waiting.size(), (from, to) -> {
            for (int i = from; i < to; i++) {
                waiting.get(i).act(probabilities, game.actionCount());
            }
        });
        return true;
    }
}
