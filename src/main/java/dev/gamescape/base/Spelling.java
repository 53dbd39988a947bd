package dev.gamescape.base;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How users spell names, and the nearest known name to a mistyped one. */
public final class Spelling {
    private static final int MAX_NAMES_TO_LIST = 12;

    private Spelling() {}

    /** A constant as users write it: {@code ZERO_ORDER} is {@code zero-order}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The error for a {@code typed} name that is not among the {@code known} names of its kind. */
    public static BadInputException unknown(String kind, String typed, Collection<String> known) {
        String prefix = "unknown " + kind + " \"" + typed + "\"; ";
        if (known.isEmpty()) {
            return new BadInputException(prefix + "there are none to choose from");
        }
        String nearest = Collections.min(known, Comparator.comparingInt(name -> distance(typed, name)));
        String guess = "did you mean \"" + nearest + "\"?";
        boolean farOff = distance(typed, nearest) > Math.max(2, typed.length() / 3);
        String choices = farOff && known.size() <= MAX_NAMES_TO_LIST ? " Choices: " + String.join(", ", known) : "";
        return new BadInputException(prefix + guess + choices);
    }

    /**
     * The edit distance, ignoring case. A dotted name is also near to its last part, as when a section was left out.
     */
    private static int distance(String typed, String name) {
        return Math.min(edits(typed, name), 1 + edits(lastPart(typed), lastPart(name)));
    }

    private static int edits(String one, String other) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
