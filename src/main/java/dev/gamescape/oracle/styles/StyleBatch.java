package dev.gamescape.oracle.styles;

import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Trajectory;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One batch of a style's episodes: it rewrites their rewards, and keeps what the population learns from them. */
final class StyleBatch {
    private final Arena arena;
    private final StylePopulation population;
    private final StyleReward reward;
    private final Pairing pairing;
    private final BehaviourRecorder recorder;
    private final List<StyleClassifier.Reading> readings;

    /** What a batch has shown. The lists and arrays have an entry for each episode. */
    record Result(int[] opponentOf, double[] payoffs, List<StyleClassifier.Reading> readings, long steps) {}

    StyleBatch(Arena arena, StylePopulation population, StyleReward reward, Pairing pairing) {
        recorder = new BehaviourRecorder(arena.source());
        this.arena = population.scale().namesBehaviour() ? arena.on(recorder) : arena;
        this.population = population;
        this.reward = reward;
        this.pairing = pairing;
        readings = Stream.generate(population.classifier()::read)
                .limit(pairing.seatOf().length)
                .toList();
    }

    /**
     * Plays the batch, and hands each segment with its number to {@code learn}. The game's own features come at an
     * episode's end, so with those a batch is one segment.
     */
    Result play(Network network, long seed, int segmentSteps, ObjIntConsumer<Rollout> learn) {
        Map<Integer, Network> seats = new TreeMap<>();
        Arrays.stream(pairing.seatOf()).forEach(seat -> seats.put(seat, network));
        try (Tensors scope = arena.backend().open();
                RolloutCollector.Batch playing = arena.simulator()
                        .collector(seats, pairing.frozen(), scope)
                        .begin(pairing.policyOf(), seed, population.scale().namesBehaviour() ? 0 : segmentSteps)) {
            for (int segment = 0; !playing.isOver(); segment++) {
                learn.accept(
                        rewarded(
                                Rollout.joined(List.copyOf(playing.nextSegment().values()))),
                        segment);
            }
            return result(playing);
        }
    }

    /** A segment with the style's rewards in place of the game's. */
    private Rollout rewarded(Rollout rollout) {
        return rollout.with(rollout.trajectories().stream()
                .filter(trajectory -> trajectory.moves().length > 0)
                .map(trajectory -> rewarded(rollout, trajectory))
                .toList());
    }

    private Trajectory rewarded(Rollout rollout, Trajectory trajectory) {
        int episode = trajectory.episode();
        StyleClassifier.Reading reading = readings.get(episode);
        double factor = reward.factor(pairing.opponentOf()[episode]);
        int last = trajectory.moves().length - 1;
        double[] paid = new double[last + 1];
        double before = reward.potential(reading);
        for (int step = 0; step <= last; step++) {
            paid[step] = factor * (step < last ? trajectory.reward(step) : trajectory.lastReward());
            if (!population.scale().namesBehaviour()) {
                StepFeatures features = population.stepFeatures();
                reading.add(
                        features.phase(reading.steps()),
                        features.of(rollout, trajectory.moves()[step]));
            } else if (step == last) {
                Map<String, Double> named = recorder.behaviour(episode, pairing.seatOf()[episode]);
                reading.add(0, NamedFeature.encode(population.scale().features(), named));
            } else {
                continue;
            }
            double after = reward.potential(reading);
            paid[step] += after - before;
            before = after;
        }
        return new Trajectory(
                episode,
                trajectory.moves(),
                Arrays.copyOf(paid, last),
                paid[last],
                trajectory.nextValue(),
                trajectory.memory());
    }

    private Result result(RolloutCollector.Batch ended) {
        double[][] bySeat = IntStream.range(0, pairing.policyOf().length)
                .mapToObj(ended::payoffs)
                .toArray(double[][]::new);
        return new Result(
                pairing.opponentOf(),
                Vectors.of(readings.size(), episode -> bySeat[pairing.seatOf()[episode]][episode]),
                readings,
                ended.steps());
    }
}
