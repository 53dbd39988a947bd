package dev.gamescape.rl.rollout;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.PolicyStack;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Plays any game, by stepping thousands of live episodes together. A batch is cut into shards, each for a thread of its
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
            List<BatchActor> seats = List.of(frozen(tensors, List.of(first)), frozen(tensors, List.of(second)));
            // The matches of a table run side by side, so one match needs no more shards than its size calls for.
            int shards = shardsOf(episodes, 1);
            workers.forEach(shards, index -> {
                RolloutShard shard = shard(index, shards, episodes, seed).play(seats, (player, episode) -> 0);
                shard.payoffsInto(payoffs[0], 0);
                shard.payoffsInto(payoffs[1], 1);
            });
        }
        return PayoffEstimate.of(payoffs);
    }

    @Override
    public RolloutCollector seat(int player, List<NeuralPolicy> opponents, Tensors tensors) {
        BatchActor frozen = frozen(tensors, opponents);
        return (network, opponentOf, seed) -> {
            int episodes = opponentOf.length;
            int count = shardsOf(episodes, source.shards());
            List<BatchActor.Learner> learners = Stream.generate(() -> new BatchActor.Learner(network))
                    .limit(count)
                    .toList();
            List<RolloutShard> shards = workers.map(
                    count,
                    index -> shard(index, count, episodes, seed)
                            .play(
                                    player == 0
                                            ? List.of(learners.get(index), frozen)
                                            : List.of(frozen, learners.get(index)),
                                    (mover, episode) -> mover == player ? 0 : opponentOf[episode]));

            Observations seen = new Observations(
                    source.observationSpace(0).size(), source.actionSpace(0).maskSize());
            List<PolicyOutputs> decisions = new ArrayList<>();
            int[][] moves = new int[episodes][];
            double[] payoffs = new double[episodes];
            for (int index = 0; index < count; index++) {
                shards.get(index).movesInto(moves, player, seen.rows() * seen.actions());
                shards.get(index).payoffsInto(payoffs, player);
                seen.addAll(learners.get(index).seen());
                decisions.addAll(learners.get(index).decisions());
            }
            return new Rollout(
                    seen,
                    PolicyOutputs.joined(decisions),
                    moves,
                    payoffs,
                    OpponentTraces.named(opponentOf, opponents.size()));
        };
    }

    private static BatchActor frozen(Tensors tensors, List<NeuralPolicy> policies) {
        return new PolicyStack(tensors, policies)::probabilities;
    }

    private int shardsOf(int episodes, int least) {
        return Math.min(
                episodes, Math.max(least, (episodes - 1) / backend.batchLimits().episodes() + 1));
    }

    private RolloutShard shard(int index, int shards, int episodes, long seed) {
        return new RolloutShard(
                source, Workers.cut(episodes, shards, index), Workers.cut(episodes, shards, index + 1), seed);
    }
}
