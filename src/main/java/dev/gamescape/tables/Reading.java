package dev.gamescape.tables;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a game's source was read, as {@code solve} and {@code train} report it.
 *
 * @param format the kind of file, such as {@code Markdown}
 * @param form the layout of its cells, such as {@code matrix} or {@code long}
 * @param columns the heading of each column that was used, by its role in {@code table.columns}
 * @param notes other choices and warnings
 * @param game where the second player's payoffs come from
 * @param noEffect the settings that were given and changed nothing
 */
public record Reading(
        String format,
        String form,
        Map<String, String> columns,
        List<String> ignored,
        List<String> pooled,
        List<String> filled,
        List<String> notes,
        String game,
        @JsonProperty("constant_sum") boolean constantSum,
        @JsonProperty("no_effect") List<String> noEffect) {

    /** The reading of a source that states every player's payoffs, and so leaves nothing open. */
    public static Reading explicit(String format, String form, boolean constantSum) {
        ReadingLog log = new ReadingLog();
        log.format(format);
        log.form(form);
        return log.finish(statedGame(constantSum), constantSum);
    }

    public static String statedGame(boolean constantSum) {
        return (constantSum ? "constant-sum" : "general-sum") + ", with each player's payoffs as given";
    }

    public Reading withGame(String description, boolean isConstantSum) {
        return new Reading(format, form, columns, ignored, pooled, filled, notes, description, isConstantSum, noEffect);
    }

    public Reading withNoEffect(List<String> settings) {
        return new Reading(format, form, columns, ignored, pooled, filled, notes, game, constantSum, settings);
    }

    /** All but the game and the settings, on one line that is safe to print. */
    @JsonProperty
    public String summary() {
        String roles = columns.entrySet().stream()
                .map(column -> column.getKey() + "=" + column.getValue())
                .collect(Collectors.joining(", "));
        List<String> parts =
                new ArrayList<>(List.of(format + ", " + form + (roles.isEmpty() ? "" : " (" + roles + ")")));
        parts.addAll(notes);
        addList(parts, "ignored ", ignored);
        addList(parts, "pooled ", pooled);
        addList(parts, "filled in ", filled);
        return Text.printable(String.join("; ", parts));
    }

    private static void addList(List<String> parts, String verb, List<String> items) {
        if (!items.isEmpty()) {
            parts.add(verb + String.join(", ", items));
        }
    }
}
