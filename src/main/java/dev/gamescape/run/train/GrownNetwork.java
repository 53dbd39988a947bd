package dev.gamescape.run.train;

import dev.gamescape.env.loading.SpaceMap;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A network for grown spaces that plays as a smaller one did: it ignores the new features, and seldom takes a new
 * option.
 */
final class GrownNetwork {
    /** A new option's logit lies this far below the mean of the others, so that a learner still comes across it. */
    private static final float NEW_OPTION_HANDICAP = 3;

    private final Architecture was;
    private final Architecture now;
    private final SpaceMap map;
    private final float[] old;
    private final float[] grown;

    private GrownNetwork(NeuralPolicy policy, Architecture now, SpaceMap map) {
        was = policy.architecture();
        this.now = now;
        this.map = map;
        old = policy.parameters();
        grown = new float[now.parameters()];
    }

    /** Empty if the observations of a convolutional network have changed, and for a user's logits. */
    static Optional<NeuralPolicy> of(NeuralPolicy policy, ObservationSpace seen, ActionSpace actions, SpaceMap map) {
        Architecture was = policy.architecture();
        boolean sameInput = Arrays.equals(was.observations().shape(), seen.shape())
                && IntStream.range(0, seen.size()).allMatch(feature -> map.features()[feature] == feature);
        if ((!sameInput && !was.isPerceptron()) || was.hasGivenLogits()) {
            return Optional.empty();
        }
        Architecture now = was.between(seen, actions);
        return Optional.of(
                new NeuralPolicy(now, new GrownNetwork(policy, now, map).parameters(), policy.returnScale()));
    }

    private float[] parameters() {
        String output = "layers." + was.hidden().size() + ".";
        List<ParameterBlock> blocks = now.layout().all();
        for (ParameterBlock from : was.layout().all()) {
            ParameterBlock to = blocks.get(from.index());
            if (from.name().startsWith(output) && !now.actions().isContinuous()) {
                copyOutputs(from, to);
            } else if (from.name().startsWith("observation.") || (from.index() == 0 && was.isPerceptron())) {
                copyInputs(from, to);
            } else {
                System.arraycopy(old, from.offset(), grown, to.offset(), from.size());
            }
        }
        return grown;
    }

    /** A tensor whose last axis is the features. A scale of 0 means that none is measured yet, and stays so. */
    private void copyInputs(ParameterBlock from, ParameterBlock to) {
        if (from.name().equals("observation.scale") && old[from.offset()] != 0) {
            Arrays.fill(grown, to.offset(), to.end(), 1);
        }
        int before = was.observations().size();
        int after = now.observations().size();
        for (int at = 0; at < from.size(); at++) {
            grown[to.offset() + at / before * after + map.features()[at % before]] = old[from.offset() + at];
        }
    }

    /** A tensor whose first axis is the logits and then the value. */
    private void copyOutputs(ParameterBlock from, ParameterBlock to) {
        int width = from.size() / from.shape().get(0);
        CategoricalHead oldHead = (CategoricalHead) was.head();
        CategoricalHead newHead = (CategoricalHead) now.head();
        for (int component = 0; component < map.components().length; component++) {
            int[] places = map.options()[component];
            int target = map.components()[component];
            for (int column = 0; column < width; column++) {
                float mean = from.shape().size() == 1 ? -NEW_OPTION_HANDICAP : 0;
                int source = from.offset() + oldHead.outputOf(component, 0) * width + column;
                int first = to.offset() + newHead.outputOf(target, 0) * width + column;
                for (int option = 0; option < places.length; option++) {
                    mean += old[source + option * width] / places.length;
                }
                for (int option = 0; option < now.actions().sizes()[target]; option++) {
                    grown[first + option * width] = mean;
                }
                for (int option = 0; option < places.length; option++) {
                    grown[first + places[option] * width] = old[source + option * width];
                }
            }
        }
        System.arraycopy(old, from.end() - width, grown, to.end() - width, width);
    }
}
