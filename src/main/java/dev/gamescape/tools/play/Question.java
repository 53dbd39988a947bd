package dev.gamescape.tools.play;

import dev.gamescape.base.Numbers;
import dev.gamescape.base.Text;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One part of an action, as a person is asked for it. */
sealed interface Question {
    /** The part's name; empty where the action has no other. */
    String name();

    /** What may be typed. */
    String menu();

    /** All that some typed text could mean. It is an answer if there is just one. */
    List<Float> meanings(String typed);

    /** Whether the text is an option's whole name, which then goes before any command. */
    default boolean spellsOut(String typed) {
        return false;
    }

    /** Why some text with no meaning is no answer. */
    String refusal();

    /** A choice among legal options, with their numbers in the action. */
    record Choice(String name, List<String> names, int[] options) implements Question {
        private static final int MAX_LISTED = 80;

        /** Places in the menu would be mistaken for names that are numbers themselves. */
        private boolean isNumbered() {
            return Set.copyOf(names).size() < names.size()
                    || names.stream().noneMatch(each -> each.matches("-?[0-9].*"));
        }

        @Override
        public String menu() {
            boolean numbered = isNumbered();
            return IntStream.range(0, Math.min(MAX_LISTED, names.size()))
                    .mapToObj(index -> (numbered ? (index + 1) + ") " : "") + names.get(index))
                    .collect(Collectors.joining(
                            "  ",
                            "",
                            names.size() > MAX_LISTED ? "  and " + (names.size() - MAX_LISTED) + " more" : ""));
        }

        @Override
        public List<Float> meanings(String typed) {
            if (isNumbered() && typed.matches("[1-9][0-9]{0,8}") && Integer.parseInt(typed) <= names.size()) {
                return List.of((float) options[Integer.parseInt(typed) - 1]);
            }
            // A number is never cut short: 1 is not 13.
            boolean whole = spellsOut(typed) || typed.matches("-?[0-9]*");
            return IntStream.range(0, names.size())
                    .filter(index -> whole
                            ? names.get(index).equalsIgnoreCase(typed)
                            : names.get(index).regionMatches(true, 0, typed, 0, typed.length()))
                    .mapToObj(index -> (float) options[index])
                    .toList();
        }

        @Override
        public boolean spellsOut(String typed) {
            return names.stream().anyMatch(typed::equalsIgnoreCase);
        }

        @Override
        public String refusal() {
            return "is not one of your moves";
        }
    }

    /** A component of a box. */
    record Amount(String name, float low, float high) implements Question {
        @Override
        public String menu() {
            return "a number" + (low > -Float.MAX_VALUE ? " from " + bound(low) : "")
                    + (high < Float.MAX_VALUE ? " up to " + bound(high) : "");
        }

        /** With the digits that give this very float, so that a bound can be typed as it is shown. */
        private static String bound(float value) {
            return Numbers.rounded(Double.parseDouble(Float.toString(value)), 9);
        }

        @Override
        public List<Float> meanings(String typed) {
            float value = (float) Text.ratio(typed);
            return Float.isFinite(value) && value >= low && value <= high ? List.of(value) : List.of();
        }

        @Override
        public String refusal() {
            return "is not " + menu();
        }
    }
}
