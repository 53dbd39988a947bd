package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.Trait;
import dev.gamescape.behaviour.Trait.Kind;
import dev.gamescape.behaviour.TraitNames;
import dev.gamescape.game.ActionSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one seat's mixture does.
 *
 * @param choices one for each discrete part of its action
 * @param measures the game's own features, the means of a box, and the length of an episode
 */
record ActionUse(int episodes, List<Choice> choices, List<Measure> measures) {
    /** An option is rare below this part of an even share, if it is also missing from most episodes that offer it. */
    private static final double RARE = 0.05;

    private static final double RARE_EPISODES = 0.2;

    /** A part of the action. */
    record Choice(String name, List<Option> options) {}

    /**
     * An option of a choice.
     *
     * @param share of an episode's decisions
     * @param offered the episodes in which it was ever legal
     * @param taken the episodes in which it was taken
     */
    record Option(String name, Estimate share, int offered, int taken, boolean rare) {}

    /** A number's mean over the episodes that have it. */
    record Measure(String name, Estimate value) {}

    /** With {@code padded}, an option that is never legal is not this player's at all. */
    static ActionUse of(BehaviourProfile profile, ActionSpace space, TraitNames words, boolean padded) {
        int[] sizes = space.sizes();
        List<Choice> choices = new ArrayList<>();
        for (int component = 0, first = 0; component < sizes.length; first += sizes[component++]) {
            choices.add(new Choice(
                    words.component(component),
                    options(profile, words, component, first, sizes[component]).stream()
                            .filter(option -> !padded || option.offered() > 0)
                            .toList()));
        }
        return new ActionUse(
                profile.episodes(),
                choices,
                profile.traits().stream()
                        .filter(trait ->
                                List.of(Kind.FEATURE, Kind.MEAN, Kind.LENGTH).contains(trait.kind()))
                        .filter(trait -> !padded)
                        .map(trait -> new Measure(words.label(trait), Estimate.of(profile.of(trait))))
                        .toList());
    }

    private static List<Option> options(
            BehaviourProfile profile, TraitNames words, int component, int first, int size) {
        return IntStream.range(0, size)
                .mapToObj(option -> {
                    Estimate share = Estimate.of(profile.of(Trait.of(Kind.SHARE, component, option)));
                    int offered = profile.timesOffered(first + option);
                    int taken = profile.of(Trait.of(Kind.FIRST_USE, component, option))
                            .count();
                    return new Option(
                            words.layout().components().get(component).optionName(option),
                            share,
                            offered,
                            taken,
                            share.mean() < RARE / size && taken < RARE_EPISODES * offered);
                })
                .toList();
    }
}
