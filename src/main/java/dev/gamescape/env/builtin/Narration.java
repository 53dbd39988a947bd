package dev.gamescape.env.builtin;

import dev.gamescape.base.Text;
import java.util.List;

/** The words in which the built-in games tell a person what has happened. */
final class Narration {
    private Narration() {}

    static String move(boolean own, String verb) {
        return (own ? " You " : " They ") + verb + ".";
    }

    /** The same for any number of players. The verb is a regular one. */
    static String move(int mover, int reader, int players, String verb) {
        return mover == reader || players == 2
                ? move(mover == reader, verb)
                : " The " + Text.ordinal(mover) + " player " + verb + "s.";
    }

    /** Another player's card at the showdown. */
    static String shows(int holder, int players, String card) {
        return (players == 2 ? " They show " : " The " + Text.ordinal(holder) + " player shows ") + card + ".";
    }

    /** A rank from 0, in a deck of so many that end with the king. */
    static String rank(int rank, int ranks) {
        List<String> falling = List.of("king", "queen", "jack", "10", "9", "8", "7", "6", "5", "4", "3");
        return falling.get(ranks - 1 - rank);
    }
}
