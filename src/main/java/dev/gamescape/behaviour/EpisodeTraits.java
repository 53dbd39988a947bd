package dev.gamescape.behaviour;

import dev.gamescape.base.Seeds;
import dev.gamescape.behaviour.Trait.Kind;
import dev.gamescape.game.ActionSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Follows one player through one episode. */
final class EpisodeTraits {
    private final int[] sizes;
    private final Map<Trait, Double> sums = new HashMap<>();
    private final Map<Trait, Double> firsts = new HashMap<>();
    private final BitSet offered = new BitSet();
    private final double[] observed;
    private int decisions;
    private long sequence;

    EpisodeTraits(ActionSpace space, int features) {
        sizes = space.sizes();
        observed = new double[features];
    }

    void saw(float[] observation) {
        Arrays.setAll(observed, feature -> observed[feature] + observation[feature]);
    }

    void decided(float[] action, boolean[] legal) {
        decisions++;
        sequence = Seeds.derive(sequence, Arrays.hashCode(action));
        for (int option = 0; option < legal.length; option++) {
            if (legal[option]) {
                offered.set(option);
            }
        }
        for (int component = 0; component < action.length; component++) {
            if (sizes.length == 0) {
                sums.merge(Trait.of(Kind.MEAN, component, 0), (double) action[component], Double::sum);
                continue;
            }
            int option = (int) action[component];
            if (sums.merge(Trait.of(Kind.SHARE, component, option), 1.0, Double::sum) == 1) {
                firsts.put(Trait.of(Kind.FIRST_USE, component, option), (double) decisions);
            }
            if (decisions == 1) {
                firsts.put(Trait.of(Kind.OPENING, component, option), 1.0);
            }
        }
    }

    /** The options that were legal at some decision, numbered as in the mask. */
    BitSet offered() {
        return offered;
    }

    /** A hash of the actions in their order. */
    long sequence() {
        return sequence;
    }

    boolean hasDecided() {
        return decisions > 0;
    }

    /** The traits of the finished episode, with the game's own features. */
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
