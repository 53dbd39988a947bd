package dev.gamescape.env.batch;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One of a player's discrete actions, or one value of a part of a composite action.
 *
 * @param name the game's own, or its number; for a composite action, {@code PART=VALUE}
 * @param from where the entries of its component begin in a mask
 * @param to where they end
 * @param index its own entry in a mask
 */
public record NamedAction(String name, int component, int from, int to, int index) {
    /** All of a player's, in the order of the mask. A box has none. */
    public static List<NamedAction> all(EpisodeSource source, int player) {
        int[] sizes = source.actionSpace(player).sizes();
        List<Layout.Component> parts = source.layout(player).components();
        List<NamedAction> all = new ArrayList<>();
        for (int component = 0; component < sizes.length; component++) {
            Layout.Component part = parts.get(component);
            String prefix = sizes.length == 1 ? "" : (part.name().isEmpty() ? component : part.name()) + "=";
            int from = all.size();
            for (int value = 0; value < sizes[component]; value++) {
                all.add(new NamedAction(
                        prefix + part.optionName(value), component, from, from + sizes[component], from + value));
            }
        }
        return all;
    }

    /** The player's action of this name. A part's name may be left out where no other part has such a value. */
    public static Optional<NamedAction> find(EpisodeSource source, int player, String name) {
        List<NamedAction> all = all(source, player);
        List<NamedAction> values =
                all.stream().filter(action -> action.name.endsWith("=" + name)).toList();
        return all.stream()
                .filter(action -> action.name.equals(name))
                .findFirst()
                .or(() -> values.size() == 1 ? Optional.of(values.get(0)) : Optional.empty());
    }

    /** Refuses a name that no player's action has. */
    public static void require(EpisodeSource source, String name) {
        if (IntStream.range(0, source.players())
                .allMatch(player -> find(source, player, name).isEmpty())) {
            throw unknown(
                    "action",
                    name,
                    IntStream.range(0, source.players())
                            .boxed()
                            .flatMap(player -> all(source, player).stream())
                            .map(NamedAction::name)
                            .distinct()
                            .toList());
        }
    }

    /** The refusal of a name, with the nearest one and those that exist. */
    public static BadInputException unknown(String kind, String name, Collection<String> known) {
        String guess = String.valueOf(Spelling.unknown(kind, name, known).getMessage());
        return new BadInputException(Text.printable(
                known.isEmpty() || guess.contains(" Choices: ") ? guess : guess + " Choices: " + listed(known)));
    }

    /** Names as a message gives them: the first hundred. */
    public static String listed(Collection<String> names) {
        return String.join(", ", names.stream().limit(100).toList()) + (names.size() > 100 ? ", ..." : "");
    }

    /** The number of this value within its component. */
    public int value() {
        return index - from;
    }

    /** Whether a mask allows this action and some other in its place. */
    public boolean isChoiceIn(boolean[] legal) {
        return legal[index] && IntStream.range(from, to).anyMatch(other -> other != index && legal[other]);
    }

    /** A copy of a mask in which this action's component has no other value. */
    public boolean[] forcedIn(boolean[] legal) {
        boolean[] narrowed = legal.clone();
        Arrays.fill(narrowed, from, to, false);
        narrowed[index] = true;
        return narrowed;
    }

    /** A mask without this action, unless the player has no other. */
    public boolean[] bannedIn(boolean[] legal) {
        if (!isChoiceIn(legal)) {
            return legal;
        }
        boolean[] narrowed = legal.clone();
        narrowed[index] = false;
        return narrowed;
    }
}
