package dev.gamescape.behaviour;

import dev.gamescape.base.Seeds;
import dev.gamescape.behaviour.Trait.Kind;
import dev.gamescape.game.ActionSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Follows one player through one episode. Arrays by option are numbered as the mask is. */
final class EpisodeTraits {
    private final int[] sizes;
    private final Map<Trait, Double> sums = new HashMap<>();
    private final Map<Trait, Double> firsts = new HashMap<>();
    private final BitSet offered = new BitSet();
    private final int[] chances;
    private final int[] taken;
    private final double[] takenAtRandom;
    private final List<List<Integer>> opening = new ArrayList<>();
    private final double[] observed;
    private int decisions;
    private long sequence;

    EpisodeTraits(ActionSpace space, int features) {
        sizes = space.sizes();
        chances = new int[space.maskSize()];
        taken = new int[chances.length];
        takenAtRandom = new double[chances.length];
        observed = new double[features];
    }

    void saw(float[] observation) {
        Arrays.setAll(observed, feature -> observed[feature] + observation[feature]);
    }

    void decided(float[] action, boolean[] legal) {
        decisions++;
        sequence = Seeds.derive(sequence, Arrays.hashCode(action));
        if (sizes.length == 0) {
            for (int component = 0; component < action.length; component++) {
                sums.merge(Trait.of(Kind.MEAN, component, 0), (double) action[component], Double::sum);
            }
            return;
        }
        List<Integer> choice = new ArrayList<>();
        for (int component = 0, first = 0; component < sizes.length; first += sizes[component++]) {
            choice.add(chose(component, first, (int) action[component], legal));
        }
        if (opening.size() < Opening.MAX_CHOICES && choice.stream().anyMatch(option -> option != Opening.FORCED)) {
            opening.add(choice);
        }
    }

    /** Returns the option, or {@link Opening#FORCED} if no other was legal. */
    private int chose(int component, int first, int option, boolean[] legal) {
        int[] open = IntStream.range(first, first + sizes[component])
                .filter(place -> legal[place])
                .toArray();
        Arrays.stream(open).forEach(offered::set);
        if (open.length < 2) {
            return Opening.FORCED;
        }
        for (int place : open) {
            chances[place]++;
            takenAtRandom[place] += 1.0 / open.length;
        }
        if (taken[first + option]++ == 0) {
            firsts.put(Trait.of(Kind.FIRST_USE, component, option), (double) decisions);
        }
        if (opening.isEmpty()) {
            firsts.put(Trait.of(Kind.OPENING, component, option), 1.0);
        }
        return option;
    }

    /** Adds this episode to the usage of each option that was ever legal in it. */
    void addTo(Map<Trait, Usage> usages) {
        for (int component = 0, first = 0; component < sizes.length; first += sizes[component++]) {
            for (int place = offered.nextSetBit(first);
                    place >= 0 && place < first + sizes[component];
                    place = offered.nextSetBit(place + 1)) {
                Usage usage = usages.computeIfAbsent(Trait.of(Kind.RATE, component, place - first), any -> new Usage());
                if (chances[place] > 0) {
                    usage.add(taken[place], chances[place], takenAtRandom[place]);
                }
            }
        }
    }

    /** A hash of the actions in their order. */
    long sequence() {
        return sequence;
    }

    /** As in {@link Opening}. */
    List<List<Integer>> opening() {
        return opening;
    }

    /** The traits of the finished episode, but for the rates, and with the game's own features. */
    Map<Trait, Double> values(Map<String, Double> features) {
        Map<Trait, Double> values = new HashMap<>(firsts);
        sums.forEach((trait, sum) -> values.put(trait, sum / decisions));
        features.forEach((name, value) -> values.put(Trait.ofFeature(name), value));
        for (int feature = 0; feature < observed.length; feature++) {
            values.put(Trait.of(Kind.OBSERVED, feature, 0), observed[feature] / decisions);
        }
        values.put(Trait.LENGTH, (double) decisions);
        values.values().removeIf(value -> !Double.isFinite(value));
        return values;
    }
}
