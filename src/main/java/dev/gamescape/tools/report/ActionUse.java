package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.Trait;
import dev.gamescape.behaviour.Trait.Kind;
import dev.gamescape.behaviour.TraitNames;
import dev.gamescape.behaviour.Usage;
import dev.gamescape.game.ActionSpace;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one seat's mixture does.
 *
 * @param choices one for each discrete part of its action
 * @param openings the commonest first choices, and then the commonest first few
 * @param measures the game's own features, the means of a box, and the length of an episode
 */
public record ActionUse(int episodes, List<Choice> choices, List<Openings> openings, List<Measure> measures) {
    /** An option is rare below this part of its rate in random play, if half of its episodes never take it, too. */
    private static final double RARE = 0.15;

    private static final int OPENING_CHOICES = 4;
    private static final int MAX_OPENINGS = 6;

    /** A part of the action. */
    public record Choice(String name, List<Option> options) {}

    /**
     * An option of a choice. Its chances are the decisions at which it was legal, and so was another.
     *
     * @param label the name, with that of its choice where it needs one
     * @param rate the share of its chances at which it was taken
     * @param legal whether it ever was, if only as a forced move
     * @param pick whether it is offered once in each episode
     * @param rare whether it is hardly taken, in enough chances to say so
     */
    public record Option(
            String name,
            String label,
            Estimate rate,
            long chances,
            long taken,
            boolean legal,
            boolean pick,
            boolean rare) {}

    /** The commonest ways to make the first so many choices. */
    public record Openings(int choices, List<Line> lines) {}

    /** One of those, with the share of the episodes that begin so, and their payoff. */
    public record Line(String name, double share, Estimate payoff) {}

    /** A number's mean over the episodes that have it. */
    public record Measure(String name, Estimate value) {}

    /** With {@code padded}, an option that is never legal is not this player's at all. */
    static ActionUse of(BehaviourProfile profile, ActionSpace space, TraitNames words, boolean padded) {
        int[] sizes = space.sizes();
        return new ActionUse(
                profile.episodes(),
                IntStream.range(0, sizes.length)
                        .mapToObj(component -> new Choice(
                                words.component(component),
                                IntStream.range(0, sizes[component])
                                        .mapToObj(option ->
                                                option(profile, words, Trait.of(Kind.RATE, component, option)))
                                        .filter(option -> !padded || option.legal())
                                        .toList()))
                        .toList(),
                profile.openings(1).equals(profile.openings(2))
                        ? List.of()
                        : List.of(openings(profile, words, 1), openings(profile, words, OPENING_CHOICES)),
                profile.traits().stream()
                        .filter(trait ->
                                List.of(Kind.FEATURE, Kind.MEAN, Kind.LENGTH).contains(trait.kind()))
                        .filter(trait -> !padded)
                        .map(trait -> new Measure(words.label(trait), Estimate.of(profile.of(trait))))
                        .toList());
    }

    /** The same with no rates for some options. */
    ActionUse without(Set<String> names) {
        return new ActionUse(
                episodes,
                choices.stream()
                        .map(choice -> new Choice(
                                choice.name(),
                                choice.options().stream()
                                        .filter(option -> !names.contains(option.name()))
                                        .toList()))
                        .toList(),
                openings,
                measures);
    }

    Stream<Option> options() {
        return choices.stream().flatMap(choice -> choice.options().stream());
    }

    private static Option option(BehaviourProfile profile, TraitNames words, Trait trait) {
        Usage usage = profile.usages().getOrDefault(trait, new Usage());
        double rareRate = RARE * usage.rateAtRandom();
        return new Option(
                words.layout().components().get(trait.component()).optionName(trait.option()),
                words.label(trait),
                Estimate.of(usage.rate()),
                usage.chances(),
                usage.taken(),
                profile.usages().containsKey(trait),
                profile.isPick(trait),
                // By the rule of three, none in n chances puts a rate below 3 / n.
                usage.rate().mean() < rareRate
                        && rareRate * usage.chances() >= 3
                        && 2 * usage.episodesTaken() < usage.episodes());
    }

    private static Openings openings(BehaviourProfile profile, TraitNames words, int choices) {
        return new Openings(
                choices,
                profile.openings(choices).stream()
                        .limit(MAX_OPENINGS)
                        .map(opening -> new Line(
                                words.sequence(opening.choices()),
                                (double) opening.payoff().count() / profile.episodes(),
                                Estimate.of(opening.payoff())))
                        .toList());
    }
}
