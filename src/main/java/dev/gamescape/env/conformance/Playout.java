package dev.gamescape.env.conformance;

import dev.gamescape.base.Text;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One random episode, which notes every violation that it meets. */
final class Playout {
    private static final int MAX_MOVES = 100_000;

    private final Game game;
    private final BiConsumer<Rule, String> violations;
    private final List<Integer> moves = new ArrayList<>();
    private final List<Decision> decisions = new ArrayList<>();

    /**
     * What a player saw.
     *
     * @param ownLast the state and the action of the player's move before
     * @param handedOut the arrays themselves, beside the text of what they held
     */
    record Decision(
            String name,
            String observation,
            String mask,
            String ownLast,
            Supplier<String> handedOut,
            Supplier<List<Integer>> movesBefore) {}

    Playout(Game game, BiConsumer<Rule, String> violations) {
        this.game = game;
        this.violations = violations;
    }

    List<Integer> moves() {
        return moves;
    }

    List<Decision> decisions() {
        return decisions;
    }

    /** Plays to the end, and returns whether it got there. */
    boolean play(Random random) {
        SequentialState episode = new SequentialState(game.newState());
        String[] ownLast = new String[game.playerCount()];
        Arrays.fill(ownLast, "");
        for (int mover = episode.mover(); mover != SequentialState.NOBODY; mover = episode.mover()) {
            int[] choices = mover == SequentialState.CHANCE
                    ? outcomes(episode.state())
                    : actions(episode.state(), mover, ownLast[mover]);
            if (choices.length == 0 || !holds(moves.size() < MAX_MOVES, Rule.TERMINATION, () -> "it has not ended")) {
                return false;
            }
            int move = choices[random.nextInt(choices.length)];
            if (mover != SequentialState.CHANCE) {
                ownLast[mover] = "action " + move + " at "
                        + decisions.get(decisions.size() - 1).name();
            }
            moves.add(move);
            episode.apply(move);
        }
        double[] payoffs = Vectors.of(game.playerCount(), episode.state()::payoff);
        Supplier<String> paid = () -> "the payoffs are " + Arrays.toString(payoffs);
        holds(Double.isFinite(Vectors.sum(payoffs)), Rule.TERMINATION, paid);
        holds(
                !game.isZeroSum()
                        || !(Math.abs(Vectors.sum(payoffs))
                                > 1e-9
                                        * Arrays.stream(payoffs)
                                                .map(Math::abs)
                                                .max()
                                                .orElse(0)),
                Rule.ZERO_SUM,
                paid);
        decisions.forEach(seen -> holds(
                seen.handedOut().get().equals(seen.observation() + seen.mask()),
                Rule.ARRAYS,
                () -> "an array from " + seen.name() + " holds other values"));
        return true;
    }

    private int[] outcomes(State state) {
        double[] chances = state.chanceProbabilities();
        holds(
                Math.abs(Vectors.sum(chances) - 1) < 1e-9
                        && Arrays.stream(chances).allMatch(chance -> chance >= 0),
                Rule.CHANCE,
                () -> "they are " + Arrays.toString(chances));
        return IntStream.range(0, chances.length)
                .filter(outcome -> chances[outcome] > 0)
                .toArray();
    }

    private int[] actions(State state, int player, String ownLast) {
        float[] observation = state.observation(player);
        boolean[] legal = state.legalActions(player);
        String name = Text.printable("player " + player + "'s \"" + state.informationState(player) + "\"");
        holds(
                observation.length == game.observationSize() && legal.length == game.actionCount(),
                Rule.SHAPES,
                () -> "the observation has " + observation.length + " features and the mask " + legal.length + ", not "
                        + game.observationSize() + " and " + game.actionCount());
        holds(
                IntStream.range(0, observation.length).allMatch(index -> Float.isFinite(observation[index])),
                Rule.SHAPES,
                () -> "the observation has NaN or infinity");
        checkActiveFeatures(state, player, observation);
        int depth = moves.size();
        decisions.add(new Decision(
                name,
                player + Arrays.toString(observation),
                Arrays.toString(legal),
                ownLast,
                () -> player + Arrays.toString(observation) + Arrays.toString(legal),
                () -> moves.subList(0, depth)));
        int[] actions =
                IntStream.range(0, legal.length).filter(action -> legal[action]).toArray();
        holds(actions.length > 0, Rule.LEGAL_ACTION, () -> name + " has none");
        return actions;
    }

    private void checkActiveFeatures(State state, int player, float[] observation) {
        Set<Integer> listed = new TreeSet<>();
        boolean lists = state.forEachActiveFeature(player, listed::add);
        Set<Integer> active = IntStream.range(0, observation.length)
                .filter(feature -> lists && observation[feature] != 0)
                .boxed()
                .collect(Collectors.toSet());
        holds(
                listed.equals(active) && active.stream().allMatch(feature -> observation[feature] == 1),
                Rule.ACTIVE_FEATURES,
                () -> "it lists " + listed + " and returns " + lists + " for " + Arrays.toString(observation));
    }

    boolean holds(boolean kept, Rule rule, Supplier<String> finding) {
        if (!kept) {
            violations.accept(
                    rule,
                    "after " + (moves.size() > 40 ? moves.size() + " moves" : "the moves " + moves) + ", "
                            + finding.get());
        }
        return kept;
    }
}
