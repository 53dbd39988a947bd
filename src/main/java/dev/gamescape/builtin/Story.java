package dev.gamescape.builtin;

/** The words in which the built-in games tell a person what has happened. */
final class Story {
    private Story() {}

    static String move(boolean own, String verb) {
        return (own ? " You " : " They ") + verb + ".";
    }
}
