package dev.gamescape.env.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The definitions in a game's source that play can reach, as gamescape_code.py digests them.
 *
 * @param definitions by a label such as {@code Skirmish.fight}
 */
public record CodeDigest(Map<String, Definition> definitions) {
    public static final CodeDigest NONE = new CodeDigest(Map.of());

    /**
     * One function, constant or parameter.
     *
     * @param syntax a hash of all but its numbers
     * @param numbers those with spaces between, or {@code #} and a hash where they are many
     */
    public record Definition(String syntax, String numbers) {}

    /** A phrase for each definition in which numbers have changed, and nothing else. */
    public List<String> retunedSince(CodeDigest earlier) {
        List<String> phrases = new ArrayList<>();
        definitions.forEach((label, now) -> {
            Definition was = earlier.definitions.get(label);
            if (was != null && was.syntax.equals(now.syntax) && !was.numbers.equals(now.numbers)) {
                phrases.add(
                        now.syntax.isEmpty()
                                ? label + " has changed"
                                : phrase(label, was.numbers.split(" ", -1), now.numbers.split(" ", -1)));
            }
        });
        return phrases;
    }

    private static String phrase(String label, String[] was, String[] now) {
        int first = Arrays.mismatch(was, now);
        if (was.length != now.length || was[first].startsWith("#")) {
            return "the numbers in " + label + " differ";
        }
        return was.length == 1
                ? label + " was " + was[0] + " and is " + now[0]
                : label + " has " + now[first] + " where it had " + was[first];
    }

    /** The labels of the definitions that are new, gone, or changed in more than their numbers. */
    public List<String> editedSince(CodeDigest earlier) {
        return Stream.concat(definitions.keySet().stream(), earlier.definitions.keySet().stream())
                .distinct()
                .filter(label -> !syntaxOf(label).equals(earlier.syntaxOf(label)))
                .toList();
    }

    private String syntaxOf(String label) {
        Definition own = definitions.get(label);
        return own == null ? "" : own.syntax;
    }
}
