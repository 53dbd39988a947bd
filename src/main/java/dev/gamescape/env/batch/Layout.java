package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A player's spaces as the game itself has them, and its names for their parts. The names are untrusted text.
 *
 * <p>A space is plain JSON, as docs/exporting.md describes it: a Gymnasium {@code type}, and the {@code offset} and
 * {@code size} of its entries in the flat observation, or in the mask and the probabilities.
 *
 * @param agent the player's name in the game; empty if it has none
 * @param features a name for each feature of the flat observation, or none at all
 * @param components one for each component of an action
 */
public record Layout(
        String agent,
        Map<String, @Nullable Object> observation,
        Map<String, @Nullable Object> action,
        List<String> features,
        List<Component> components) {
    /**
     * One choice of an action, or one dimension of a box.
     *
     * @param name empty if the game has none
     * @param start the game's own number of option 0, as in {@code Discrete(2, start=-1)}
     * @param options a name for each option, or none at all
     */
    public record Component(String name, int start, List<String> options) {
        /** The game's name of an option that is counted from 0, or else the game's number of it. */
        public String optionName(int option) {
            return option < options.size() ? options.get(option) : Integer.toString(start + option);
        }
    }

    /** The layout of flat spaces with no names. */
    public static Layout of(ObservationSpace observations, ActionSpace actions) {
        return of(observations, actions, List.of(), List.of(), component -> List.of());
    }

    /** The layout of flat spaces. A list of names of the wrong length is left out. */
    static Layout of(
            ObservationSpace observations,
            ActionSpace actions,
            List<String> features,
            List<String> components,
            IntFunction<List<String>> options) {
        int[] sizes = actions.sizes();
        List<Component> named = new ArrayList<>();
        for (int index = 0; index < actions.components(); index++) {
            named.add(new Component(
                    components.size() == actions.components() ? components.get(index) : "",
                    0,
                    actions.isContinuous() ? List.of() : ofLength(options.apply(index), sizes[index])));
        }
        Map<String, @Nullable Object> seen = space("Box", observations.size());
        seen.put("shape", list(observations.shape()));
        seen.put("dtype", observations.isBytes() ? "uint8" : "float32");
        seen.put("low", observations.isBytes() ? 0 : null);
        seen.put("high", observations.isBytes() ? 255 : null);
        return new Layout("", seen, describe(actions), ofLength(features, observations.size()), named);
    }

    private static List<String> ofLength(List<String> names, int length) {
        return names.size() == length ? List.copyOf(names) : List.of();
    }

    private static Map<String, @Nullable Object> describe(ActionSpace actions) {
        int count = actions.components();
        if (actions.isContinuous()) {
            Map<String, @Nullable Object> box = space("Box", count);
            box.put("shape", List.of(count));
            box.put("dtype", "float32");
            box.put("low", bounds(actions.low()));
            box.put("high", bounds(actions.high()));
            return box;
        }
        Map<String, @Nullable Object> choices = space(count == 1 ? "Discrete" : "MultiDiscrete", actions.maskSize());
        if (count == 1) {
            choices.put("n", actions.maskSize());
            choices.put("start", 0);
        } else {
            choices.put("shape", List.of(count));
            choices.put("nvec", list(actions.sizes()));
            choices.put("start", list(new int[count]));
        }
        return choices;
    }

    private static Map<String, @Nullable Object> space(String type, int size) {
        Map<String, @Nullable Object> space = new LinkedHashMap<>();
        space.put("type", type);
        space.put("offset", 0);
        space.put("size", size);
        return space;
    }

    private static List<@Nullable Float> bounds(float[] bounds) {
        List<@Nullable Float> finite = new ArrayList<>();
        for (float bound : bounds) {
            finite.add(Float.isFinite(bound) ? bound : null);
        }
        return finite;
    }

    private static List<Integer> list(int[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    /** The game's name of a feature, or else its number. */
    public String featureName(int feature) {
        return feature < features.size() ? features.get(feature) : "feature " + feature;
    }
}
