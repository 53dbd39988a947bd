package dev.gamescape.env.loading;

import dev.gamescape.base.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a game differs from the one that a run was trained on.
 *
 * @param findings a phrase for each difference; none if the game counts as the same
 * @param edited the definitions in its code that have been edited, whether or not that shows in play
 */
public record GameChange(List<String> findings, List<String> edited) {
    public static final GameChange NONE = new GameChange(List.of(), List.of());

    private static final int MAX_LISTED = 4;

    public static GameChange of(String finding) {
        return new GameChange(List.of(finding), List.of());
    }

    public boolean isChange() {
        return !findings.isEmpty();
    }

    /** The findings and the edits, safe to print. */
    public String text() {
        List<String> parts = new ArrayList<>(first(findings));
        if (!edited.isEmpty()) {
            parts.add(String.join(", ", first(edited)) + (edited.size() == 1 ? " has" : " have") + " been edited");
        }
        return Text.printable(String.join("; ", parts));
    }

    private static List<String> first(List<String> all) {
        return all.size() <= MAX_LISTED + 1
                ? all
                : Stream.concat(all.stream().limit(MAX_LISTED), Stream.of("and " + (all.size() - MAX_LISTED) + " more"))
                        .toList();
    }
}
