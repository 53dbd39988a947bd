package dev.gamescape.env.builtin;

/** The words in which the built-in games tell a person what has happened. */
final class Narration {
    private Narration() {}

    static String move(boolean own, String verb) {
        return (own ? " You " : " They ") + verb + ".";
    }
}
