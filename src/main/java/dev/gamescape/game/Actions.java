package dev.gamescape.game;

/** The actions of the players who act in one step of an {@link Episode}. */
@FunctionalInterface
public interface Actions {
    /**
     * One component of a player's action.
     *
     * @param player one who is acting
     * @param component from 0
     * @return a number within the box's bounds, or the number of the option that was chosen
     */
    float value(int player, int component);

    /**
     * One choice of a multi-discrete or multi-binary action.
     *
     * @param player one who is acting
     * @param component from 0
     * @return the option, from 0
     */
    default int choice(int player, int component) {
        return (int) value(player, component);
    }

    /**
     * A discrete action.
     *
     * @param player one who is acting
     * @return the action, from 0
     */
    default int choice(int player) {
        return choice(player, 0);
    }
}
