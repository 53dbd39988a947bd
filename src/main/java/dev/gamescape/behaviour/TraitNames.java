package dev.gamescape.behaviour;

import static dev.gamescape.base.Numbers.percent;
import static dev.gamescape.base.Numbers.rounded;

import dev.gamescape.base.Text;
import dev.gamescape.env.batch.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts a player's traits into the game's own words. */
public record TraitNames(Layout layout) {
    /** The rate from which an option counts as always taken. A network keeps a little chance for the others. */
    public static final double ALWAYS = 0.99;

    private static final int MAX_WORD = 24;

    /** A {@link Difference} in words. */
    public record Contrast(String label, String own, String others) {
        /** In one line, such as "build cavalry: 40%, against 12% for the others". */
        String phrase() {
            return Text.printable(label + ": " + own + ", against " + others + " for the others");
        }
    }

    /** The game's name of a part of the action, or else its place. */
    public String component(int component) {
        String name = layout.components().get(component).name();
        if (!name.isEmpty()) {
            return name;
        }
        return layout.components().size() == 1 ? "action" : "part " + (component + 1);
    }

    /** An option, with the name of its part unless it is the only one and the option is a word. */
    public String option(int component, int option) {
        String name = layout.components().get(component).optionName(option);
        if (layout.components().size() == 1) {
            return isWord(name) ? name : component(component) + " " + name;
        }
        return component(component) + (isWord(name) ? " " : " = ") + name;
    }

    /** Choices in their order, with repeats counted, as in "forward ×2, throw". */
    public String sequence(List<List<Integer>> choices) {
        List<String> runs = new ArrayList<>();
        for (int start = 0, end = 0; start < choices.size(); start = end) {
            List<Integer> choice = choices.get(start);
            while (end < choices.size() && choices.get(end).equals(choice)) {
                end++;
            }
            runs.add(IntStream.range(0, choice.size())
                            .filter(component -> choice.get(component) != Opening.FORCED)
                            .mapToObj(component -> option(component, choice.get(component)))
                            .collect(Collectors.joining(" + "))
                    + (end - start > 1 ? " ×" + (end - start) : ""));
        }
        return String.join(", ", runs);
    }

    /** What a trait measures. */
    public String label(Trait trait) {
        return switch (trait.kind()) {
            case FEATURE -> trait.feature();
            case RATE -> option(trait.component(), trait.option());
            case MEAN -> "mean " + component(trait.component());
            case OPENING -> "opens with " + option(trait.component(), trait.option());
            case FIRST_USE -> option(trait.component(), trait.option()) + ", first at move";
            case LENGTH -> "moves an episode";
            case OBSERVED -> "mean " + layout.featureName(trait.component());
        };
    }

    Contrast contrast(Difference difference) {
        boolean share = difference.trait().kind().isShare();
        double own = difference.own().mean();
        double others = difference.others().mean();
        return new Contrast(
                label(difference.trait()),
                share ? percent(own) : rounded(own),
                share ? percent(others) : rounded(others));
    }

    /** A name for a policy that differs so. It has only letters, digits and hyphens. */
    String name(Difference difference) {
        Trait trait = difference.trait();
        boolean more = difference.gap() > 0;
        double own = difference.own().mean();
        return switch (trait.kind()) {
            case FEATURE -> (more ? "high-" : "low-") + word(trait.feature(), "feature");
            case RATE ->
                (own <= 1 - ALWAYS ? "never-" : own >= ALWAYS ? "always-" : more ? "favours-" : "avoids-")
                        + word(trait);
            case MEAN -> (more ? "high-" : "low-") + word(component(trait.component()), "action");
            case OPENING -> (more ? "opens-" : "rarely-opens-") + word(trait);
            case FIRST_USE -> (more ? "late-" : "early-") + word(trait);
            case LENGTH -> more ? "long-games" : "short-games";
            case OBSERVED -> (more ? "high-" : "low-") + word(layout.featureName(trait.component()), "feature");
        };
    }

    private String word(Trait trait) {
        String name = layout.components().get(trait.component()).optionName(trait.option());
        long partsWithIt = layout.components().stream()
                .filter(part -> part.options().contains(name))
                .count();
        boolean alone = layout.components().size() == 1 || (isWord(name) && partsWithIt == 1);
        return word(alone ? name : component(trait.component()) + " " + name, Integer.toString(trait.option()));
    }

    private static String word(String text, String fallback) {
        String plain = text.toLowerCase(Locale.ROOT)
                .replaceAll("(^| )-(?=[0-9])", " minus ")
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceFirst("^-?(.{0," + MAX_WORD + "}).*", "$1")
                .replaceFirst("-$", "");
        return plain.isEmpty() ? fallback : plain;
    }

    private static boolean isWord(String name) {
        return name.codePoints().anyMatch(Character::isLetter);
    }
}
