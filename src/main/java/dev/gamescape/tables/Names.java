package dev.gamescape.tables;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares the names of strategies. */
public final class Names {
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?totals?:?|sum|mean|average|avg");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}_]+|\\.$");

    private Names() {}

    /** The same text for names that differ only in case, spaces or how their letters are encoded. */
    public static String folded(String name) {
        return SEPARATORS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The first name that is there twice. */
    public static Optional<String> firstRepeated(List<String> names) {
        Set<String> seen = new HashSet<>();
        return names.stream().filter(name -> !name.isEmpty() && !seen.add(name)).findFirst();
    }

    /** Whether it is the name of a row or column of totals. */
    public static boolean isSummary(String name) {
        return SUMMARY.matcher(name).matches();
    }

    /** The same, with words that could also name a strategy. */
    public static boolean maySummarise(String name) {
        return isSummary(name) || name.matches("(?i)all|overall.*|avg\\.|(total|mean|average|avg) .*");
    }
}
