package dev.gamescape.tables;

import dev.gamescape.base.Text;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names that differ only in letter case or spaces, and the one spelling that stands for each group of them. */
public final class Spellings {
    /** Kept in a key, since agent_1_2 is not agent_12. */
    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=[0-9])[\\s\\p{Z}_]+(?=[0-9])");

    private static final int MAX_SHOWN = 5;

    /** Each group has its commonest spelling first. */
    private final List<List<String>> groups;

    private final List<String> rows;
    private final List<String> columns;

    /** Takes the names of each side, as often as the file has them. */
    public Spellings(List<String> rows, List<String> columns) {
        this.rows = rows;
        this.columns = columns;
        Map<String, Integer> uses = new LinkedHashMap<>();
        Stream.concat(rows.stream(), columns.stream()).forEach(name -> uses.merge(name, 1, Integer::sum));
        groups = uses.keySet().stream()
                .collect(Collectors.groupingBy(Spellings::key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.size() > 1)
                .map(group -> group.stream()
                        .sorted(Comparator.comparingInt(name -> -uses.getOrDefault(name, 0)))
                        .toList())
                .toList();
    }

    /** The names of a matrix, whose rows give the spelling. */
    public static Spellings preferringRows(List<String> rows, List<String> columns) {
        return new Spellings(Stream.concat(rows.stream(), rows.stream()).toList(), columns);
    }

    private static String key(String name) {
        return Names.folded(BETWEEN_DIGITS.matcher(name).replaceAll("\0").toUpperCase(Locale.ROOT));
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    /** Whether one player has two spellings of a name, as with the plans Ll and LL of a game in strategic form. */
    public boolean differOnOneSide() {
        return Stream.of(Set.copyOf(rows), Set.copyOf(columns))
                .anyMatch(side -> groups.stream()
                        .anyMatch(group -> group.stream().filter(side::contains).count() > 1));
    }

    /** Whether they are single letters, as where a textbook gives one player A and B, and the other a and b. */
    public boolean areLetters() {
        return groups.stream().allMatch(group -> key(group.get(0)).length() == 1);
    }

    /** The spelling that replaces each of the others. */
    public Map<String, String> merge(ReadingLog log) {
        Map<String, String> merged = new LinkedHashMap<>();
        groups.forEach(group -> group.stream().skip(1).forEach(other -> merged.put(other, group.get(0))));
        if (!merged.isEmpty()) {
            log.note("merged the spellings "
                    + merged.entrySet().stream()
                            .limit(MAX_SHOWN)
                            .map(each -> Text.quoted(each.getKey()) + " into " + Text.quoted(each.getValue()))
                            .collect(Collectors.joining(", "))
                    + (merged.size() > MAX_SHOWN ? " and " + (merged.size() - MAX_SHOWN) + " more" : "")
                    + " (table.literal=true keeps them apart)");
        }
        return merged;
    }

    /** Notes the first two names that differ only so, though the table is whole with both. */
    public static void noteKeptApart(List<List<String>> labels, ReadingLog log) {
        new Spellings(labels.get(0), labels.get(1))
                .groups.stream()
                        .findFirst()
                        .ifPresent(group -> log.note(Text.quoted(group.get(1)) + " differs from "
                                + Text.quoted(group.get(0)) + " only in case or spaces, and is taken as another name"));
    }
}
