package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.Limits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The tokens of Gambit's text formats: quoted strings, braces, and words between spaces or commas. */
public final class GambitText {
    private static final int LONGEST_WORD = 1000;

    private final String name;
    private final String text;
    private int at;
    private int line = 1;
    private int tokenLine = 1;

    GambitText(String name, String text) {
        this.name = name;
        this.text = text;
    }

    /** Whether a file begins with the mark of this format, such as {@code NFG 1}. */
    public static boolean begins(byte[] bytes, String format) {
        // The mark is ASCII, so the bytes of a byte order mark and the zeros of UTF-16 can be passed over.
        String start = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1)
                .replaceAll("[\\x00\\x80-\\xFF]", "");
        return Pattern.compile("\\s*" + format + "\\s+[0-9]+\\s+[A-Z]\\s")
                .matcher(start)
                .lookingAt();
    }

    /** Reads the format, its version, the title and the players' names, and returns the number of players. */
    int prologue(String version) {
        word("the format");
        String found = word("the format's version");
        if (!found.equals(version)) {
            throw problem("this is version " + found + " of the format, and only version " + version + " is read");
        }
        word("R or D");
        string("the title");
        return strings("a player's name").size();
    }

    /** The first character of the next token, or 0 at the end. */
    char peek() {
        while (at < text.length() && isGap(text.charAt(at))) {
            advance();
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    private static boolean isGap(char letter) {
        return letter <= ' ' || letter == ',' || letter == '\u00a0';
    }

    private char advance() {
        char letter = text.charAt(at++);
        if (letter == '\n' || (letter == '\r' && !text.startsWith("\n", at))) {
            line++;
        }
        return letter;
    }

    /** Takes a brace, if it is next. */
    boolean take(char brace) {
        if (peek() != brace) {
            return false;
        }
        tokenLine = line;
        at++;
        return true;
    }

    void expect(char brace) {
        if (!take(brace)) {
            throw unexpected("\"" + brace + "\"");
        }
    }

    String string(String what) {
        if (!take('"')) {
            throw unexpected(what + " in quotes");
        }
        StringBuilder string = new StringBuilder();
        while (at < text.length()) {
            char letter = advance();
            if (letter == '"') {
                return string.toString();
            }
            boolean escape = letter == '\\' && (text.startsWith("\"", at) || text.startsWith("\\", at));
            string.append(escape ? advance() : letter);
        }
        throw problem("the quote that opens here is never closed; the file may be cut off");
    }

    /** A string that may be left out. */
    String optionalString() {
        return peek() == '"' ? string("a name") : "";
    }

    /** Strings in braces. */
    List<String> strings(String what) {
        expect('{');
        List<String> strings = new ArrayList<>();
        while (!take('}')) {
            strings.add(string(what));
            requireFew(strings.size());
        }
        return strings;
    }

    void requireFew(int items) {
        if (items > Limits.MAX_STRATEGIES) {
            throw problem("the list is longer than the limit of " + Limits.MAX_STRATEGIES);
        }
    }

    String word(String what) {
        if ("{}\"\0".indexOf(peek()) >= 0) {
            throw unexpected(what);
        }
        tokenLine = line;
        int from = at;
        while (at < text.length() && !isGap(text.charAt(at)) && "{}\"".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        if (at - from > LONGEST_WORD) {
            throw problem("expected " + what + ", not a word of " + (at - from) + " characters");
        }
        return text.substring(from, at);
    }

    /** A decimal or a ratio. */
    double number(String what) {
        String word = word(what);
        double number = Text.ratio(word);
        if (!Limits.isUsablePayoff(number)) {
            throw problem("expected " + what + ", such as 0.25 or 1/4, not " + Text.quoted(word));
        }
        return number;
    }

    long whole(String what) {
        String word = word(what);
        if (word.length() > 18 || !word.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            throw problem("expected " + what + ", not " + Text.quoted(word));
        }
        return Long.parseLong(word);
    }

    /** One payoff per player, up to and with the closing brace. */
    double[] payoffs(int players) {
        double[] payoffs = new double[players];
        int count = 0;
        for (; !take('}'); count++) {
            payoffs[Math.min(count, players - 1)] = number("a payoff");
        }
        if (count != players) {
            throw problem("this outcome has " + count + " payoffs, and the game has " + players + " players");
        }
        return payoffs;
    }

    private BadInputException unexpected(String what) {
        if (peek() == 0) {
            return problem("the file is cut off: it ends where " + what + " should come");
        }
        tokenLine = line;
        return problem("expected " + what + ", not "
                + Text.quoted(text.substring(at, Math.min(text.length(), at + 20))
                        .lines()
                        .findFirst()
                        .orElse("")));
    }

    /** Runs a check whose refusal belongs to the last token. */
    void checking(Runnable check) {
        try {
            check.run();
        } catch (BadInputException e) {
            throw e.at(name + ":" + tokenLine);
        }
    }

    BadInputException problem(String cause) {
        return new BadInputException(name + ":" + tokenLine + ": " + cause);
    }
}
