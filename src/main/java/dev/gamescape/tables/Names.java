package dev.gamescape.tables;

import dev.gamescape.base.Text;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** Another of the names that differs from this one only so. */
    public static Optional<String> variant(String name, Collection<String> names) {
        String folded = folded(name);
        return names.stream()
                .filter(other -> !other.equals(name) && folded(other).equals(folded))
                .findFirst();
    }

    /** Each group of names that differ only so, in the order of their first appearance. */
    public static List<List<String>> variants(Stream<String> names) {
        return names
                .distinct()
                .collect(Collectors.groupingBy(Names::folded, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.size() > 1)
                .toList();
    }

    public static String differ(String one, String other) {
        return Text.quoted(one) + " differs from " + Text.quoted(other) + " only in case or spaces";
    }

    /** Notes the first two names that differ only so, though the table is whole with both. */
    public static void noteVariants(List<List<String>> labels, ReadingLog log) {
        variants(labels.stream().flatMap(List::stream)).stream()
                .findFirst()
                .ifPresent(group -> log.note(differ(group.get(1), group.get(0)) + ", and is taken as another name"));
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
