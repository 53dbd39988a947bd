package dev.gamescape.oracle.styles;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A game in which policies meet a run's mixture.
 *
 * @param mixtures for each player
 * @param shared whether two players have one population, whose policies then take both seats
 */
public record Arena(
        EpisodeSource source, List<Mixture<Policy>> mixtures, boolean shared, Backend backend, Workers workers) {
    /** The members that one batch draws from a mixture. Each costs a copy of its weights at every step. */
    private static final int DRAWS = 32;

    /** The episodes that share those draws. */
    private static final int BATCH = 512;

    /** A population's payoff in each of some episodes, and the decisions of all players in them. */
    public record Sample(double[] payoffs, long steps) {
        public double mean() {
            return Vectors.sum(payoffs) / payoffs.length;
        }

        public double variance() {
            return Math.pow(Vectors.standardDeviation(payoffs), 2);
        }

        static Sample joined(List<Sample> parts) {
            return new Sample(
                    parts.stream()
                            .flatMapToDouble(part -> Arrays.stream(part.payoffs))
                            .toArray(),
                    parts.stream().mapToLong(Sample::steps).sum());
        }
    }

    /** Their number. Each has that of its first player. */
    public int populations() {
        return shared ? 1 : source.players();
    }

    /** The seats that a population's policies take. */
    int[] seats(int population) {
        return shared ? new int[] {0, 1} : new int[] {population};
    }

    /** The same on another form of the game. */
    Arena on(EpisodeSource other) {
        return new Arena(other, mixtures, shared, backend, workers);
    }

    /** Batches are small and run side by side, so one is a single shard unless its size calls for more. */
    Simulator simulator() {
        return new BatchedSimulator(source, backend, workers, 1, null);
    }

    /** Plays some policies in a population's seats against the run's mixture. A seat gets at least one episode. */
    public Sample play(Mixture<Policy> own, int population, int episodes, long seed) {
        return play(own, population, episodes, seed, seat -> source);
    }

    /** The same, in a form of the game that depends on their seat. */
    Sample play(Mixture<Policy> own, int population, int episodes, long seed, IntFunction<EpisodeSource> gameOf) {
        int[] seats = seats(population);
        int batches = seats.length * ((episodes - 1) / (seats.length * BATCH) + 1);
        int each = Math.max(1, episodes / batches);
        return Sample.joined(workers.map(batches, batch -> {
            int seat = seats[batch % seats.length];
            return on(gameOf.apply(seat)).playBatch(own, seat, each, Seeds.derive(seed, batch));
        }));
    }

    /** The same in one seat and one batch, whose episodes are numbered from 0. */
    Sample playBatch(Mixture<Policy> own, int seat, int episodes, long seed) {
        List<List<Policy>> frozen = new ArrayList<>();
        int[][] policyOf = new int[source.players()][episodes];
        for (int player = 0; player < policyOf.length; player++) {
            long drawSeed = Seeds.derive(seed, "member of " + player);
            List<Policy> drawn = draws(player == seat ? own : mixtures.get(player), DRAWS, drawSeed);
            List<Policy> distinct = drawn.stream().distinct().toList();
            Arrays.setAll(policyOf[player], episode -> distinct.indexOf(drawn.get(pick(DRAWS, drawSeed, episode))));
            frozen.add(distinct);
        }
        try (Tensors tensors = backend.open();
                RolloutCollector.Batch batch =
                        simulator().collector(Map.of(), frozen, tensors).begin(policyOf, seed, 0)) {
            batch.nextSegment();
            return new Sample(batch.payoffs(seat), batch.steps());
        }
    }

    /** Systematic sampling: each member is drawn its weight's share of the times, but for rounding. */
    static List<Policy> draws(Mixture<Policy> mixture, int count, long seed) {
        double offset = Seeds.uniform(seed);
        double[] weights = mixture.weights();
        return IntStream.range(0, count)
                .map(draw -> EpisodeRandom.pick((draw + offset) / count, weights.length, member -> weights[member]))
                .mapToObj(mixture.policies()::get)
                .toList();
    }

    /** One of so many, drawn uniformly for an episode. */
    static int pick(int count, long seed, int episode) {
        return (int) (Seeds.uniform(Seeds.derive(seed, episode)) * count);
    }

    /** A network of a population's mixture. */
    NeuralPolicy anyNetwork(int population) {
        return (NeuralPolicy) mixtures.get(population).draw(0);
    }
}
