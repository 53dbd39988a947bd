package dev.gamescape.oracle.styles;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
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
    private final WishRecorder wishRecorder;
    private final List<Wishes.Account> accounts;
    private final List<StyleClassifier.Reading> readings;

    /** Per episode, that of its reading so far. */
    private final double[] potentials;

    /** What a batch has shown. The lists and arrays have an entry for each episode. */
    record Result(int[] opponentOf, double[] payoffs, List<StyleClassifier.Reading> readings, long steps) {}

    StyleBatch(Arena arena, StylePopulation population, StyleReward reward, Pairing pairing, Wishes wishes) {
        IntUnaryOperator seatOf = episode -> pairing.seatOf()[episode];
        wishRecorder = new WishRecorder(wishes.forcedIn(arena.source(), seatOf), wishes.all(), seatOf);
        EpisodeSource game = wishes.all().isEmpty() ? arena.source() : wishRecorder;
        recorder = new BehaviourRecorder(game);
        this.arena = arena.on(population.scale().namesBehaviour() ? recorder : game);
        accounts = Stream.generate(() -> wishes.new Account())
                .limit(wishes.all().isEmpty() ? 0 : pairing.seatOf().length)
                .toList();
        this.population = population;
        this.reward = reward;
        this.pairing = pairing;
        readings = Stream.generate(population.classifier()::read)
                .limit(pairing.seatOf().length)
                .toList();
        potentials = new double[readings.size()];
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
                Rollout rollout = requireNonNull(playing.nextSegment().get(network));
                for (int step = 0; step < rollout.size(); step++) {
                    if (!rollout.isOpen(step)) {
                        rollout.setReward(step, reward(rollout, step));
                    }
                }
                learn.accept(rollout, segment);
            }
            return result(playing);
        }
    }

    /** The style's reward for a step, in place of the game's. An episode's steps have to come in order. */
    private double reward(Rollout rollout, int step) {
        int episode = rollout.episode(step);
        StyleClassifier.Reading reading = readings.get(episode);
        double paid = reward.factor(pairing.opponentOf()[episode]) * rollout.reward(step);
        boolean goesOn = rollout.next(step) >= 0 && !rollout.isOpen(rollout.next(step));
        boolean named = population.scale().namesBehaviour();
        if (!accounts.isEmpty()) {
            paid += reward.ofWishes() * accounts.get(episode).next(wishRecorder.notes(episode), named && !goesOn);
        }
        if (named && goesOn) {
            return paid;
        }
        double before = reading.steps() == 0 ? reward.potential(reading) : potentials[episode];
        if (named) {
            Map<String, Double> features = recorder.behaviour(episode, pairing.seatOf()[episode]);
            reading.add(0, NamedFeature.encode(population.scale().features(), features));
        } else {
            StepFeatures features = population.stepFeatures();
            reading.add(features.phase(reading.steps()), features.of(rollout, step));
        }
        potentials[episode] = reward.potential(reading);
        return paid + potentials[episode] - before;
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
