package dev.gamescape.tables;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers a {@link Reading} while a file is read. */
public final class ReadingLog {
    private final Map<String, String> columns = new LinkedHashMap<>();
    private final Set<String> ignored = new LinkedHashSet<>();
    private final Set<String> pooled = new LinkedHashSet<>();
    private final Set<String> filled = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private String format = "text";
    private String form = "matrix";

    public void format(String name) {
        format = name;
    }

    public void form(String name) {
        form = name;
    }

    public void column(String role, String heading) {
        columns.put(role, heading);
    }

    public void ignored(String what) {
        ignored.add(what);
    }

    public void pooled(String what) {
        pooled.add(what);
    }

    public void filled(String what) {
        filled.add(what);
    }

    public void note(String what) {
        notes.add(what);
    }

    public Reading finish(String game, boolean constantSum) {
        return new Reading(
                format,
                form,
                Collections.unmodifiableMap(columns),
                List.copyOf(ignored),
                List.copyOf(pooled),
                List.copyOf(filled),
                List.copyOf(notes),
                game,
                constantSum,
                List.of());
    }

    /** As in "1 pair" and "3 pairs". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
