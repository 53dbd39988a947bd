package dev.gamescape.tools.report;

import static java.util.Objects.requireNonNull;

import dev.gamescape.behaviour.BehaviourNames;
import dev.gamescape.behaviour.BehaviourNames.Description;
import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.Difference;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.Role;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a report calls a run's seats and members. Members that play alike are one group, which has the name of its
 * leader, the heaviest of them.
 *
 * @param seats the game's names for them, or their places
 * @param leaders of the members that were played
 * @param descriptions of those leaders
 * @param plans of the members that were played: what each does, in sentences
 */
record MemberNames(
        RunTable table,
        List<String> seats,
        Map<Seated, Seated> leaders,
        Map<Seated, Description> descriptions,
        Map<Seated, Plan> plans) {
    /** What stands before a script's, a class's or a file's own name. The settings have it in full. */
    private static final Pattern PLACE = Pattern.compile("^(python:[^(]*:|java:[^(]*\\.|[^(]*[/\\\\])(?=.)");

    /** Results against one opponent count as different from this part of the spread of payoffs. */
    private static final double DIFFERENT_RESULT = 0.1;

    /** For members that have not been played. */
    static MemberNames of(RunTable table, IntFunction<String> seat) {
        return new MemberNames(
                table, IntStream.range(0, table.players()).mapToObj(seat).toList(), Map.of(), Map.of(), Map.of());
    }

    /**
     * The profiles come heaviest first. Those that the verdict names lead a group, so that it is true of their names.
     */
    static MemberNames of(RunTable table, GameWords words, Map<Seated, BehaviourProfile> profiles, List<Seated> named) {
        MemberNames names = new MemberNames(
                table, of(table, words::seat).seats, new LinkedHashMap<>(), new HashMap<>(), new HashMap<>());
        profiles.forEach((member, profile) -> {
            Seated leader = names.leaders.values().stream()
                    .filter(other -> other.player() == member.player()
                            && !names.hasOwnName(member)
                            && !names.hasOwnName(other)
                            && !named.contains(member)
                            && Difference.areAlike(profile, requireNonNull(profiles.get(other)))
                            && names.fareAlike(member, other, profiles.keySet()))
                    .findFirst()
                    .orElse(member);
            names.leaders.put(member, leader);
            Plan.of(profile, words.traits(member.player())).ifPresent(plan -> names.plans.put(member, plan));
        });
        table.owners().forEach(player -> {
            List<Seated> own = profiles.keySet().stream()
                    .filter(member -> member.player() == player && names.leads(member))
                    .toList();
            List<Description> described =
                    BehaviourNames.of(own.stream().map(profiles::get).toList(), words.traits(player));
            // A member that is alone in its seat is not typical of anything, and so keeps its role as its name.
            if (own.size() != 1 || !described.get(0).name().equals(BehaviourNames.TYPICAL)) {
                IntStream.range(0, own.size())
                        .forEach(place -> names.descriptions.put(own.get(place), described.get(place)));
            }
        });
        return names;
    }

    /** Policies may take each action equally often, but at other times. The table shows that. */
    private boolean fareAlike(Seated member, Seated other, Set<Seated> played) {
        return table.matchups().stream()
                .allMatch(matchups -> played.stream()
                        .filter(opponent -> table.isShared() || opponent.player() != member.player())
                        .map(opponent -> matchups.margin(member, opponent).minus(matchups.margin(other, opponent)))
                        .allMatch(gap -> gap.size().atLeast() <= DIFFERENT_RESULT * matchups.spread()));
    }

    private boolean hasOwnName(Seated seated) {
        Member<Integer> member = table.member(seated);
        return !member.name().equals(member.role() + "-" + member.id());
    }

    Seated leader(Seated member) {
        return leaders.getOrDefault(member, member);
    }

    boolean leads(Seated member) {
        return leader(member).equals(member);
    }

    /** The member and those that play like it. */
    Stream<Seated> group(Seated member) {
        return table.population(member.player()).filter(other -> leader(other).equals(leader(member)));
    }

    /** The weight of the member's group in the mixture. */
    double weight(Seated member) {
        return group(member).mapToDouble(table::weight).sum();
    }

    /** The name that the member was given, or else its leader's behaviour or role, with the id that commands go by. */
    String of(Seated seated) {
        Seated leader = leader(seated);
        Member<Integer> member = table.member(leader);
        if (member.role() == Role.OPPONENT) {
            return PLACE.matcher(member.name()).replaceFirst("");
        }
        Description description = descriptions.get(leader);
        return hasOwnName(leader) || description == null
                ? member.name()
                : description.name().replaceFirst("-v[0-9]+$", "") + "-" + member.id();
    }

    /** A seat in a sentence. */
    String seat(int player) {
        return (seats.get(player).equals(GameWords.numberedSeat(player)) ? "the " : "") + seats.get(player);
    }

    /** Text about a player's population, with the seat where there are several. */
    String inSeat(String text, int player) {
        return text + (table.isShared() ? "" : " (" + seats.get(player) + ")");
    }

    String withSeat(Seated seated) {
        return inSeat(of(seated), seated.player());
    }
}
