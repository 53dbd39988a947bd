package dev.gamescape.env.tree;

import dev.gamescape.base.BadInputException;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One player's information states, numbered so that each comes after those on the way to it.
 *
 * <p>A <i>move</i> is an action at an information state, numbered {@code state * actions + action}. A policy is then a
 * table with one probability per move.
 */
public final class InformationStates {
    /** Stands for the last move of a player who has not moved yet. */
    public static final int NO_MOVE = -1;

    private final Observations observations;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Integer> previousMoves = new ArrayList<>();

    InformationStates(Game game) {
        observations = new Observations(game.observationSize(), game.actionCount());
    }

    /** The number of the player's information state, which is added if it is new. */
    int register(State state, int player, int previousMove) {
        String name = state.informationState(player);
        int number = numbers.computeIfAbsent(name, added -> {
            names.add(added);
            previousMoves.add(previousMove);
            return observations.add(state.observation(player), state.legalActions(player));
        });
        if (previousMove(number) != previousMove) {
            throw new BadInputException("the game has imperfect recall: player " + player + " reaches \"" + name
                    + "\" by different moves of their own");
        }
        return number;
    }

    public int size() {
        return names.size();
    }

    public int actions() {
        return observations.actions();
    }

    /** The length of a table with one entry per move. */
    public int moves() {
        return size() * actions();
    }

    public String name(int state) {
        return names.get(state);
    }

    /** The player's own last move before this state, or {@link #NO_MOVE}. */
    public int previousMove(int state) {
        return previousMoves.get(state);
    }

    /** One row per information state. */
    public Observations observations() {
        return observations;
    }

    /** The number of the state with this name, or -1. */
    public int numberOf(String name) {
        return numbers.getOrDefault(name, -1);
    }
}
