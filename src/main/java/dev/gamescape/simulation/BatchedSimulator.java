package dev.gamescape.simulation;

import dev.gamescape.base.Workers;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.Tensors;
import dev.gamescape.episode.EpisodeSource;
import dev.gamescape.policy.Decisions;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.policy.PolicyStack;
import dev.gamescape.tree.Observations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Plays any game, by stepping thousands of live episodes together. A batch is cut into lanes, each for a thread of its
 * own, so the rules of one are stepped while the device works on another.
 */
public final class BatchedSimulator implements Simulator {
    private final EpisodeSource source;
    private final Backend backend;
    private final Workers workers;

    public BatchedSimulator(EpisodeSource source, Backend backend, Workers workers) {
        this.source = source;
        this.backend = backend;
        this.workers = workers;
    }

    @Override
    public PayoffEstimate match(NeuralPolicy first, NeuralPolicy second, int episodes, long seed) {
        double[][] payoffs = new double[2][episodes];
        try (Tensors tensors = backend.open()) {
            List<Seat> seats = List.of(frozen(tensors, List.of(first)), frozen(tensors, List.of(second)));
            // The matches of a table run side by side, so one match needs no more lanes than its size calls for.
            int lanes = lanesOf(episodes, 1);
            workers.forEach(lanes, index -> {
                Lane lane = lane(index, lanes, episodes, seed).play(seats, (player, episode) -> 0);
                lane.payoffsInto(payoffs[0], 0);
                lane.payoffsInto(payoffs[1], 1);
            });
        }
        return PayoffEstimate.of(payoffs);
    }

    @Override
    public Arena seat(int player, List<NeuralPolicy> opponents, Tensors tensors) {
        Seat frozen = frozen(tensors, opponents);
        return (network, opponentOf, seed) -> {
            int episodes = opponentOf.length;
            int count = lanesOf(episodes, source.lanes());
            List<Seat.Learner> learners = Stream.generate(() -> new Seat.Learner(network))
                    .limit(count)
                    .toList();
            List<Lane> lanes = workers.map(
                    count,
                    index -> lane(index, count, episodes, seed)
                            .play(
                                    player == 0
                                            ? List.of(learners.get(index), frozen)
                                            : List.of(frozen, learners.get(index)),
                                    (mover, episode) -> mover == player ? 0 : opponentOf[episode]));

            Observations seen = new Observations(source.observationSize(), source.actionCount());
            List<Decisions> decisions = new ArrayList<>();
            int[][] moves = new int[episodes][];
            double[] payoffs = new double[episodes];
            for (int index = 0; index < count; index++) {
                lanes.get(index).movesInto(moves, player, seen.rows() * seen.actions());
                lanes.get(index).payoffsInto(payoffs, player);
                seen.addAll(learners.get(index).seen());
                decisions.addAll(learners.get(index).decisions());
            }
            return new Rollout(
                    seen, Decisions.joined(decisions), moves, payoffs, Traces.named(opponentOf, opponents.size()));
        };
    }

    private static Seat frozen(Tensors tensors, List<NeuralPolicy> policies) {
        return new PolicyStack(tensors, policies)::probabilities;
    }

    private int lanesOf(int episodes, int least) {
        return Math.min(
                episodes, Math.max(least, (episodes - 1) / backend.portions().episodes() + 1));
    }

    private Lane lane(int index, int lanes, int episodes, long seed) {
        return new Lane(source, Workers.cut(episodes, lanes, index), Workers.cut(episodes, lanes, index + 1), seed);
    }
}
