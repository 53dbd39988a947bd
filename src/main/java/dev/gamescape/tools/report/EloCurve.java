package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.Profiler;
import dev.gamescape.solver.Elo;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The main learner's Elo over training, from a round robin of its checkpoints. The payoff table would not do: it counts
 * no wins, and in a slow game it has only a few episodes an entry.
 *
 * @param ratings by the checkpoints' iterations, with the first at 0
 * @param episodes how many each two of them played
 */
public record EloCurve(List<Integer> iterations, double[] ratings, int episodes) {
    private static final int MAX_CHECKPOINTS = 9;
    private static final int EPISODES_A_SEAT = 20;
    private static final int MIN_EPISODES_A_SEAT = 2;
    private static final int MIN_CHECKPOINTS_FOR_TREND = 4;

    /** Three standard errors of the gap between two ratings from one even game each: 3 · √2 · 2 · 400 / ln 10. */
    private static final double CLEAR_RISE = 1474;

    /** Empty without a main learner, two players, winners, or the time to play. */
    static Optional<EloCurve> of(Players players, Duration time) {
        NavigableMap<Integer, List<Seated>> all = players.table().checkpoints();
        if (players.table().players() != 2 || all.size() < 2 || players.game().isTableFile()) {
            return Optional.empty();
        }
        int size = Math.min(MAX_CHECKPOINTS, all.size());
        List<Integer> stored = List.copyOf(all.keySet());
        List<Integer> iterations = IntStream.range(0, size)
                .mapToObj(place -> stored.get(place * (stored.size() - 1) / (size - 1)))
                .toList();
        List<List<Seated>> checkpoints = iterations.stream().map(all::get).toList();
        Profiler profiler = new Profiler(players.source(), roundRobin(players, checkpoints));
        int played = profiler.play(EPISODES_A_SEAT, Playtester.SEED, players.after(time));
        if (played < MIN_EPISODES_A_SEAT) {
            return Optional.empty();
        }
        // One more draw between each two keeps a checkpoint that never loses at a finite rating.
        double[] ratings = Elo.ratings(new Matrix(
                size,
                size,
                (own, other) -> own == other
                        ? 0
                        : 0.5
                                + points(profiler.profile(match(own, other, size), 0))
                                + points(profiler.profile(match(other, own, size), 1))));
        return Optional.of(
                new EloCurve(iterations, Vectors.of(size, place -> ratings[place] - ratings[0]), 2 * played));
    }

    /** Each checkpoint in the first seat against each other in the second, in the order of {@link #match}. */
    private static List<Profiler.Match> roundRobin(Players players, List<List<Seated>> checkpoints) {
        return checkpoints.stream()
                .flatMap(first -> checkpoints.stream()
                        .filter(second -> !second.equals(first))
                        .map(second -> new Profiler.Match(
                                List.of(
                                        seed -> players.policy(first.get(0)),
                                        seed -> players.policy(second.get(second.size() - 1))),
                                1)))
                .toList();
    }

    private static int match(int first, int second, int size) {
        return first * (size - 1) + (second < first ? second : second - 1);
    }

    private static double points(BehaviourProfile profile) {
        return profile.outcomes()[0] + profile.outcomes()[1] / 2.0;
    }

    /** Adds the curve to a finding on progress. It answers the question where the run's own measures cannot. */
    Finding addedTo(Finding progress) {
        int last = ratings.length - 1;
        double recent = ratings[last] - ratings[last / 2];
        String words = String.format(
                Locale.ROOT,
                "The main learner's Elo changed by %+d over the run, and by %+d since iteration %d.",
                Math.round(ratings[last]),
                Math.round(recent),
                iterations.get(last / 2));
        if (progress.tone() != Finding.Tone.UNKNOWN || last < MIN_CHECKPOINTS_FOR_TREND) {
            return progress.and(words);
        }
        return recent > CLEAR_RISE / Math.sqrt((double) episodes * last)
                ? new Finding(progress.topic(), Finding.Tone.NEUTRAL, "Still getting stronger", words)
                : new Finding(
                        progress.topic(),
                        Finding.Tone.UNKNOWN,
                        "No clear gain in the second half",
                        words + " A learner that is stuck, or goes in circles, looks the same as one that is done.");
    }
}
