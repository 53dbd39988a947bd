package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.percent;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.TraitNames;
import dev.gamescape.behaviour.Usage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What one policy does, in the game's words.
 *
 * @param picks the options that are offered once an episode, and that it takes in most
 * @param habits the other options that it takes at most of their chances, the most used first
 * @param sequence its commonest first choices, with the share of its episodes that begin so
 * @param fixed the share of its play that does not vary: of its episodes that are all the same or, if that is more, of
 *     its choices that go to options which it nearly always takes
 */
record Plan(List<Share> picks, List<Share> habits, Share sequence, double fixed) {
    static final double NEARLY_ALWAYS = 0.9;
    private static final int MAX_NAMED = 3;

    /** Some play, and how often it occurs. */
    record Share(String name, double share) {}

    /** Empty if it never had a discrete choice. */
    static Optional<Plan> of(BehaviourProfile profile, TraitNames words) {
        Collection<Usage> usages = profile.usages().values();
        double habitual = usages.stream()
                        .filter(usage -> usage.rate().mean() >= NEARLY_ALWAYS)
                        .mapToDouble(Usage::taken)
                        .sum()
                / Math.max(1, usages.stream().mapToDouble(Usage::taken).sum());
        return profile.commonestSequence()
                .map(opening -> new Plan(
                        favourites(profile, words, true),
                        favourites(profile, words, false),
                        new Share(
                                words.sequence(opening.choices()),
                                (double) opening.payoff().count() / profile.episodes()),
                        Math.max(profile.repetition(), habitual)));
    }

    private static List<Share> favourites(BehaviourProfile profile, TraitNames words, boolean picks) {
        return profile.usages().entrySet().stream()
                .filter(option -> profile.isPick(option.getKey()) == picks
                        && option.getValue().rate().mean() > 0.5
                        && 2 * option.getValue().episodesTaken() > profile.episodes())
                .sorted(Comparator.comparingLong(option -> -option.getValue().taken()))
                .limit(MAX_NAMED)
                .map(option -> new Share(
                        words.label(option.getKey()), option.getValue().rate().mean()))
                .toList();
    }

    boolean isFixed() {
        return fixed >= NEARLY_ALWAYS;
    }

    /** In a few words, as in "pick_golem, then throw". */
    String brief() {
        List<String> always = habits.stream()
                .filter(habit -> habit.share() >= NEARLY_ALWAYS)
                .map(Share::name)
                .toList();
        String picked = picks.stream().map(Share::name).collect(Collectors.joining(" and "));
        return always.isEmpty()
                ? sequence.name()
                : (picked.isEmpty() ? "" : picked + ", then ") + String.join(" and ", always);
    }

    /** In sentences. */
    String words() {
        List<String> parts = new ArrayList<>();
        picks.forEach(pick -> parts.add(pick.name() + " in " + percent(pick.share()) + " of its episodes"));
        habits.forEach(habit -> parts.add(habit.name() + " " + percent(habit.share()) + " of the times that it can"));
        return (parts.isEmpty() ? "" : "It takes " + String.join(", and ", parts) + ". ")
                + "Its commonest sequence, in " + percent(sequence.share()) + " of its episodes, begins: "
                + sequence.name() + ".";
    }
}
