package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.tools.replay.Replay;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What was learned by playing a run's policies. It is empty where the game cannot be played.
 *
 * @param mixtures each seat's, when the mixtures meet
 * @param profiles each member's, against the other seats' mixtures
 * @param hasWinners false for a table from a file, whose payoffs are often shares of wins already
 * @param replayOf the place among the replays of one that shows a member
 * @param notes what was left out or cut short, and how to get it
 */
record Playtest(
        MemberNames names,
        List<BehaviourProfile> mixtures,
        Map<Seated, BehaviourProfile> profiles,
        boolean hasWinners,
        List<ActionUse> actions,
        List<Replay> replays,
        Map<Seated, Integer> replayOf,
        List<String> notes) {
    static Playtest none(MemberNames names, List<String> notes) {
        return new Playtest(names, List.of(), Map.of(), false, List.of(), List.of(), Map.of(), notes);
    }

    Optional<BehaviourProfile> mixture(int player) {
        return mixtures.isEmpty() ? Optional.empty() : Optional.of(mixtures.get(player));
    }

    Optional<BehaviourProfile> profile(Seated member) {
        return Optional.ofNullable(profiles.get(member));
    }
}
