package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourNames.Description;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.Role;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a report calls a run's seats and members.
 *
 * @param seats the game's names for them, or their places
 * @param descriptions of the members that were played
 */
record MemberNames(RunTable table, List<String> seats, Map<Seated, Description> descriptions) {
    /** What stands before a script's, a class's or a file's own name. The settings have it in full. */
    private static final Pattern PLACE = Pattern.compile("^(python:[^(]*:|java:[^(]*\\.|[^(]*[/\\\\])(?=.)");

    /** The name that the member was given, or else one after its behaviour, or else its role and id. */
    String of(Seated seated) {
        Member<Integer> member = table.member(seated);
        if (member.role() == Role.OPPONENT) {
            return PLACE.matcher(member.name()).replaceFirst("");
        }
        Description description = descriptions.get(seated);
        boolean own = !member.name().equals(member.role() + "-" + member.id());
        return own || description == null ? member.name() : description.name();
    }

    /** A seat in a sentence. */
    String seat(int player) {
        return (seats.get(player).equals(GameWords.numberedSeat(player)) ? "the " : "") + seats.get(player);
    }

    String withSeat(Seated seated) {
        return of(seated) + (table.isShared() ? "" : " (" + seats.get(seated.player()) + ")");
    }
}
