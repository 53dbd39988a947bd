package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourNames.Description;
import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.TraitNames.Contrast;
import dev.gamescape.oracle.styles.StyleResult;
import dev.gamescape.psro.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The profile of one member, which stands for all that play like it.
 *
 * @param policy how a command names it, if that is not by {@code DIR#name}
 * @param alike the ids of the others in its group
 * @param weight that of the whole group
 * @param payoff against the other seats' mixtures: from the table or the report's own episodes, whichever errs less
 * @param outcomes its wins, draws and losses in those episodes
 * @param differences how it differs from the other members that have a profile; null if that was not measured
 * @param withinMargin for a style, whether it kept its margin; null where that is open
 * @param replay the place of a replay that shows it
 */
record MemberCard(
        int player,
        int id,
        String name,
        @Nullable String policy,
        Role role,
        List<Integer> alike,
        double weight,
        @Nullable Plan plan,
        @Nullable Estimate payoff,
        int @Nullable [] outcomes,
        List<Result> beats,
        List<Result> losesTo,
        @Nullable List<Contrast> differences,
        @Nullable Boolean withinMargin,
        @Nullable Integer replay) {
    /** A clear win or loss against another member that has a profile. */
    record Result(int player, int id, Estimate margin) {}

    static MemberCard of(Seated member, List<Seated> roster, Playtest playtest, List<StyleResult> styles) {
        RunTable table = playtest.names().table();
        Description description = playtest.names().descriptions().get(member);
        return new MemberCard(
                member.player(),
                member.id(),
                playtest.names().of(member),
                table.member(member).role() == Role.OPPONENT
                        ? table.member(member).name()
                        : null,
                table.member(member).role(),
                playtest.names()
                        .group(member)
                        .map(Seated::id)
                        .filter(id -> id != member.id())
                        .toList(),
                playtest.names().weight(member),
                playtest.names().plans().get(member),
                payoff(member, playtest).orElse(null),
                playtest.profile(member)
                        .filter(profile -> playtest.hasWinners())
                        .map(BehaviourProfile::outcomes)
                        .orElse(null),
                results(table, member, roster, margin -> margin),
                results(table, member, roster, Estimate::negated),
                description == null ? null : description.contrasts(),
                styles.stream()
                        .filter(style -> member.equals(new Seated(style.player(), style.member())))
                        .findFirst()
                        .map(StyleResult::withinMargin)
                        .orElse(null),
                playtest.replayOf().get(member));
    }

    private static Optional<Estimate> payoff(Seated member, Playtest playtest) {
        Optional<Estimate> tabled =
                playtest.names().table().matchups().map(matchups -> matchups.againstMixture(member));
        return playtest.profile(member)
                .map(BehaviourProfile::payoff)
                .filter(played -> tabled.isEmpty() || Estimate.of(played).isBetterThan(tabled.get(), played.count()))
                .map(Estimate::of)
                .or(() -> tabled);
    }

    private static List<Result> results(
            RunTable table, Seated member, List<Seated> roster, Function<Estimate, Estimate> side) {
        return table.matchups().stream()
                .flatMap(matchups -> table.opponents(member)
                        .filter(roster::contains)
                        .map(other ->
                                new Result(other.player(), other.id(), side.apply(matchups.margin(member, other)))))
                .filter(result -> result.margin().isClearlyPositive())
                .sorted(Comparator.comparingDouble(result -> -result.margin().mean()))
                .toList();
    }
}
