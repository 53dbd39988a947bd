package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.Endings;
import dev.gamescape.tools.replay.Replay;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What was learned by playing a run's policies. It is empty where the game cannot be played.
 *
 * @param mixtures each seat's, when the mixtures meet
 * @param profiles each member's, against the other seats' mixtures
 * @param hasWinners false for a table from a file, whose payoffs are often shares of wins already
 * @param endings of each match that was played, the mixtures' first
 * @param replayOf the place among the replays of one that shows a member
 * @param notes what was left out or cut short, and how to get it
 */
record Playtest(
        MemberNames names,
        List<BehaviourProfile> mixtures,
        Map<Seated, BehaviourProfile> profiles,
        boolean hasWinners,
        List<ActionUse> actions,
        List<Endings> endings,
        List<Replay> replays,
        Map<Seated, Integer> replayOf,
        List<String> notes) {
    static Playtest none(MemberNames names, List<String> notes) {
        return new Playtest(names, List.of(), Map.of(), false, List.of(), List.of(), List.of(), Map.of(), notes);
    }

    Optional<BehaviourProfile> mixture(int player) {
        return mixtures.isEmpty() ? Optional.empty() : Optional.of(mixtures.get(player));
    }

    /** What a member clearly gains over its seat's mixture; 0 if nothing, or if it has not been played. */
    double clearGain(Seated member) {
        return profile(member)
                .filter(own -> own.episodes() >= Estimate.MIN_EPISODES)
                .map(own -> Estimate.of(own.payoff())
                        .minus(Estimate.of(mixtures.get(member.player()).payoff()))
                        .atLeast())
                .orElse(0.0);
    }

    /** What the best members clearly gain, summed over the players: NashConv is at least that. */
    double clearGain() {
        RunTable table = names.table();
        return IntStream.range(0, table.players())
                .mapToDouble(player -> table.population(table.isShared() ? 0 : player)
                        .mapToDouble(this::clearGain)
                        .max()
                        .orElse(0))
                .sum();
    }

    Optional<BehaviourProfile> profile(Seated member) {
        return Optional.ofNullable(profiles.get(member));
    }
}
