package dev.gamescape.tools.play;

import dev.gamescape.base.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks a person for actions until they give a legal one, or leave. */
public record ActionPrompt(BufferedReader in, PrintWriter out) {
    private static final int MAX_LISTED = 80;

    /** Text from a game may break lines, and do nothing else to the terminal. */
    void say(String text) {
        out.println(text.lines().map(Text::printable).collect(Collectors.joining(System.lineSeparator())));
    }

    /** The index of the chosen one among the names. Empty if the person leaves. */
    OptionalInt choose(List<String> names, Supplier<String> hint) {
        // Numbers would be mistaken for names that are numbers themselves.
        boolean numbered =
                Set.copyOf(names).size() < names.size() || names.stream().noneMatch(name -> name.matches("[0-9].*"));
        String menu = menu(names, numbered);
        while (true) {
            out.print("Your move: " + menu + " > ");
            out.flush();
            String typed = readLine();
            if (typed == null) {
                out.println();
                return OptionalInt.empty();
            }
            int[] meant = meant(typed, names, numbered);
            boolean spelledOut = meant.length == 1 && names.get(meant[0]).equalsIgnoreCase(typed);
            if (!spelledOut && typed.matches("(?i)q|quit|exit")) {
                return OptionalInt.empty();
            } else if (!spelledOut && typed.matches("(?i)\\?|hint|help")) {
                say(hint.get());
            } else if (meant.length == 1) {
                return OptionalInt.of(meant[0]);
            } else {
                say(Text.quoted(typed) + (meant.length == 0 ? " is not one of your moves." : " could be several moves.")
                        + " Type one of them, ? for a hint, or quit.");
            }
        }
    }

    private static String menu(List<String> names, boolean numbered) {
        return IntStream.range(0, Math.min(MAX_LISTED, names.size()))
                .mapToObj(index -> (numbered ? (index + 1) + ") " : "") + Text.printable(names.get(index)))
                .collect(Collectors.joining(
                        "  ", "", names.size() > MAX_LISTED ? "  and " + (names.size() - MAX_LISTED) + " more" : ""));
    }

    private static int[] meant(String typed, List<String> names, boolean numbered) {
        if (numbered && typed.matches("[1-9][0-9]{0,8}") && Integer.parseInt(typed) <= names.size()) {
            return new int[] {Integer.parseInt(typed) - 1};
        }
        int[] whole = IntStream.range(0, names.size())
                .filter(index -> names.get(index).equalsIgnoreCase(typed))
                .toArray();
        // A number is never cut short: 1 is not 13.
        return whole.length > 0 || typed.matches("[0-9]*")
                ? whole
                : IntStream.range(0, names.size())
                        .filter(index -> names.get(index).regionMatches(true, 0, typed, 0, typed.length()))
                        .toArray();
    }

    private @Nullable String readLine() {
        try {
            String line = in.readLine();
            return line == null ? null : Text.trimmed(line);
        } catch (IOException ended) {
            return null;
        }
    }
}
