package dev.gamescape.simulation;

import static java.util.Objects.requireNonNull;

import dev.gamescape.game.Game;
import dev.gamescape.tree.Sequential;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One episode of the batched simulator. It runs by itself until a player has to decide, and then waits. */
final class LiveEpisode {
    private final int number;
    private final Draws draws;
    private final int[] policies;
    private final Sequential play;
    private final int[] counts = new int[3];
    private final int[][] moves = {new int[4], new int[4]};
    private int mover;
    private @Nullable View view;
    private int row;

    /** Begins episode {@code number} of a batch, between the two {@code policies} of their seats. */
    LiveEpisode(Game game, int number, Draws draws, int... policies) {
        this.number = number;
        this.draws = draws;
        this.policies = policies;
        play = new Sequential(game.newState());
        runToDecision();
    }

    /** The player who has to decide, or {@link Sequential#NOBODY}. */
    int mover() {
        return mover;
    }

    View view() {
        return requireNonNull(view);
    }

    /** Says in which row of its seat's table the answer to {@link #view} will stand. */
    void awaitRow(int answerRow) {
        row = answerRow;
    }

    /** Draws the mover's action from its row of the table, and goes on. */
    void act(float[] probabilities, int actions) {
        View seen = view();
        int firstMove = row * actions;
        int action = draw(actions, seen::isLegal, choice -> probabilities[firstMove + choice]);
        if (counts[mover] == moves[mover].length) {
            moves[mover] = Arrays.copyOf(moves[mover], 2 * counts[mover]);
        }
        moves[mover][counts[mover]++] = firstMove + action;
        play.apply(action);
        runToDecision();
    }

    private void runToDecision() {
        for (mover = play.mover(); mover == Sequential.CHANCE; mover = play.mover()) {
            double[] chances = play.state().chanceProbabilities();
            play.apply(draw(chances.length, outcome -> chances[outcome] > 0, outcome -> chances[outcome]));
            counts[mover]++;
        }
        view = mover == Sequential.NOBODY ? null : new View(policies[mover], play.state(), mover);
    }

    /** The last possible choice takes whatever rounding has left over, as it does on the tree. */
    private int draw(int choices, IntPredicate possible, IntToDoubleFunction probability) {
        double left = draws.uniform(number, mover, counts[mover]);
        int chosen = -1;
        for (int choice = 0; choice < choices && left >= 0; choice++) {
            if (possible.test(choice)) {
                chosen = choice;
                left -= probability.applyAsDouble(choice);
            }
        }
        return chosen;
    }

    int[] movesOf(int player) {
        return Arrays.copyOf(moves[player], counts[player]);
    }

    double payoff(int player) {
        return play.state().payoff(player);
    }
}
