package dev.gamescape.env.conformance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.Violation;
import dev.gamescape.env.tree.RepeatedGame;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.Game;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/** The conformance suite. Random play can show that a rule is broken, and never that it is kept everywhere. */
public final class Conformance {
    private static final int EPISODES = 300;
    private static final int MAX_DECISIONS = 50_000;
    private static final int SYMMETRY_EPISODES = 5000;

    private final Game game;
    private final Map<Rule, String> violations = new TreeMap<>();
    private final Map<String, Playout.Decision> byName = new HashMap<>();
    private final Map<String, Playout.Decision> byObservation = new HashMap<>();

    private Conformance(Game game) {
        this.game = game;
    }

    /** The first violation of each rule that is broken, with the moves that lead to it. */
    public static Map<Rule, String> check(Game game) {
        Conformance suite = new Conformance(game);
        Random random = new Random(0);
        for (int episode = 0;
                episode < EPISODES
                        && suite.byName.size() < MAX_DECISIONS
                        && !suite.violations.containsKey(Rule.TERMINATION);
                episode++) {
            Playout playout = new Playout(game, suite.violations::putIfAbsent);
            try {
                suite.check(playout, random);
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                playout.holds(false, Rule.NO_EXCEPTION, () -> Violation.describe(e));
            }
        }
        if (suite.violations.isEmpty() && game.isSymmetric()) {
            suite.checkSymmetry();
        }
        return suite.violations;
    }

    private void check(Playout playout, Random random) {
        if (!playout.play(random)) {
            return;
        }
        for (Playout.Decision seen : playout.decisions()) {
            Playout.Decision first = byName.computeIfAbsent(seen.name(), name -> seen);
            Playout.Decision other = byObservation.computeIfAbsent(seen.observation(), observation -> seen);
            playout.holds(
                    first.observation().equals(seen.observation())
                            && first.mask().equals(seen.mask()),
                    Rule.CONSISTENT_OBSERVATIONS,
                    () -> seen.name() + " has looked different from before");
            playout.holds(
                    first.ownLast().equals(seen.ownLast()),
                    Rule.PERFECT_RECALL,
                    () -> seen.name() + " has followed both [" + first.ownLast() + "] and [" + seen.ownLast() + "]");
            playout.holds(
                    other.name().equals(seen.name())
                            || game instanceof RepeatedGame
                            || Transpositions.transpose(
                                    game,
                                    other.movesBefore().get(),
                                    seen.movesBefore().get()),
                    Rule.DISTINCT_OBSERVATIONS,
                    () -> seen.name() + " has looked like " + other.name());
        }
        Optional<String> trace = replay(playout.moves(), false);
        if (playout.holds(
                trace.isPresent() && trace.equals(replay(playout.moves(), false)),
                Rule.DETERMINISM,
                () -> "a second episode went another way")) {
            playout.holds(
                    trace.equals(replay(playout.moves(), true)),
                    Rule.COPY,
                    () -> "a move in a state has changed its copy, or the copy began unequal");
        }
    }

    /**
     * All that the moves show, or nothing if they cannot be played. With copies, each is made in a state and its copy.
     */
    private Optional<String> replay(List<Integer> moves, boolean copying) {
        StringBuilder trace = new StringBuilder();
        SequentialState episode = new SequentialState(game.newState());
        try {
            for (int move : moves) {
                int mover = episode.mover();
                trace.append(
                        mover < SequentialState.CHANCE
                                ? episode.state().informationState(mover)
                                        + Arrays.toString(episode.state().observation(mover))
                                : mover);
                SequentialState original = episode;
                episode = copying ? original.after(move) : original;
                original.apply(move);
            }
            return episode.mover() == SequentialState.NOBODY
                    ? Optional.of(
                            trace + " " + Arrays.toString(Vectors.of(game.playerCount(), episode.state()::payoff)))
                    : Optional.empty();
        } catch (RuntimeException diverged) {
            return Optional.empty();
        }
    }

    /** Two arbitrary policies, which depend on the observation alone, must do as well in either seat. */
    private void checkSymmetry() {
        if (game.playerCount() > 2) {
            violations.put(Rule.SYMMETRY, "only two players can share a population, and it has " + game.playerCount());
            return;
        }
        Random random = new Random(1);
        for (int pair = 0; pair < 3; pair++) {
            long[] policies = {random.nextLong(), random.nextLong()};
            double[] gaps =
                    Vectors.of(SYMMETRY_EPISODES, episode -> payoff(policies, 0, random) - payoff(policies, 1, random));
            asymmetry(gaps).ifPresent(finding -> violations.putIfAbsent(Rule.SYMMETRY, finding));
        }
    }

    /**
     * A finding, if a policy's payoffs as the first player less those as the second are five standard errors from 0.
     */
    static Optional<String> asymmetry(double[] gaps) {
        double mean = Vectors.sum(gaps) / gaps.length;
        return Math.abs(mean) > 5 * Vectors.standardDeviation(gaps) / Math.sqrt(gaps.length) + 1e-9
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "against the same opponent, a policy wins %.3g more as the first player than as the second",
                        mean))
                : Optional.empty();
    }

    private double payoff(long[] policies, int seatOfFirst, Random random) {
        SequentialState episode = new SequentialState(game.newState());
        for (int mover = episode.mover(); mover != SequentialState.NOBODY; mover = episode.mover()) {
            double[] weights;
            if (mover == SequentialState.CHANCE) {
                weights = episode.state().chanceProbabilities();
            } else {
                long preference = Seeds.derive(
                        policies[mover ^ seatOfFirst],
                        Arrays.toString(episode.state().observation(mover)));
                boolean[] legal = episode.state().legalActions(mover);
                weights = Vectors.normalised(Vectors.of(
                        legal.length,
                        action -> legal[action] ? Math.exp(6 * Seeds.uniform(Seeds.derive(preference, action))) : 0));
            }
            episode.apply(EpisodeRandom.pick(random.nextDouble(), weights.length, index -> weights[index]));
        }
        return episode.state().payoff(seatOfFirst);
    }
}
