package dev.gamescape.policy.onnx;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Decisions;
import dev.gamescape.policy.onnx.OnnxSession.Values;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The output of a model that says what to do, and how it is read. */
record OnnxOutput(String name, Kind kind) {
    private static final double TOLERANCE = 1e-4;
    private static final String MEAN = "mean";
    private static final String DEVIATION = "std";

    enum Kind {
        PROBABILITIES,
        LOGITS,
        /** Probabilities where they look like it, and else logits. */
        SCORES,
        ACTION,
        GAUSSIAN
    }

    /**
     * Chooses from what a trial run of so many rows gave. A value head is one float, and so never passes for a choice.
     */
    static OnnxOutput among(Map<String, Values> outputs, int rows, ActionSpace space) {
        Predicate<Values> perOption = values -> !values.whole() && values.numbers().length == rows * space.maskSize();
        Predicate<Values> perComponent = values -> values.numbers().length == rows * space.components();
        Optional<OnnxOutput> found = space.isContinuous()
                ? first(outputs, MEAN, perComponent, Kind.GAUSSIAN)
                        .filter(mean -> first(outputs, DEVIATION, perComponent, Kind.GAUSSIAN)
                                .isPresent())
                        .or(() -> first(outputs, ".*action.*", perComponent, Kind.ACTION))
                        .or(() -> first(outputs, ".*", perComponent, Kind.ACTION))
                : first(outputs, "(?!.*log).*prob.*", perOption, Kind.PROBABILITIES)
                        .or(() -> first(outputs, ".*", perComponent.and(Values::whole), Kind.ACTION))
                        .or(() -> first(outputs, ".*log.*", perOption, Kind.LOGITS))
                        .or(() -> first(outputs, ".*", perOption, Kind.SCORES))
                        .or(() -> first(
                                outputs, space.components() > 1 ? ".*" : ".*action.*", perComponent, Kind.ACTION));
        return found.orElseThrow(() -> new BadInputException("none of its outputs is an action of " + space
                + (space.isContinuous() ? "" : ", or " + space.maskSize() + " probabilities or logits") + "; they are "
                + outputs.entrySet().stream()
                        .map(output -> Text.quoted(output.getKey()) + " "
                                + Arrays.toString(output.getValue().shape()))
                        .collect(Collectors.joining(", "))));
    }

    private static Optional<OnnxOutput> first(
            Map<String, Values> outputs, String pattern, Predicate<Values> fits, Kind kind) {
        return outputs.entrySet().stream()
                .filter(output -> (kind == Kind.GAUSSIAN
                                        ? output.getKey()
                                        : output.getKey().toLowerCase(Locale.ROOT))
                                .matches(pattern)
                        && fits.test(output.getValue()))
                .findFirst()
                .map(output -> new OnnxOutput(output.getKey(), kind));
    }

    /** Answers a row, given that row of each output by name. */
    void answer(Decisions decisions, int row, Function<String, float[]> outputs) {
        ActionSpace space = decisions.actionSpace();
        float[] values = outputs.apply(name);
        if (kind == Kind.GAUSSIAN) {
            RandomGenerator random = new SplittableRandom(decisions.seed(row));
            float[] deviations = outputs.apply(DEVIATION);
            for (int component = 0; component < values.length; component++) {
                values[component] += (float) (deviations[component] * random.nextGaussian());
            }
        }
        if (kind == Kind.ACTION || kind == Kind.GAUSSIAN) {
            float[] low = space.low();
            float[] high = space.high();
            for (int component = 0; component < low.length; component++) {
                values[component] = Math.max(low[component], Math.min(high[component], values[component]));
            }
            decisions.choose(row, values);
        } else {
            decisions.sample(row, probabilities(values, decisions.legalActions(row), space.sizes()));
        }
    }

    /** Over the legal options alone, since a model from elsewhere may not know the mask. */
    private double[] probabilities(float[] values, boolean[] legal, int[] sizes) {
        double[] probabilities = new double[legal.length];
        for (int choice = 0, start = 0; choice < sizes.length; start += sizes[choice++]) {
            int first = start;
            double[] own = Vectors.of(sizes[choice], option -> values[first + option]);
            boolean logits = kind == Kind.LOGITS || (kind == Kind.SCORES && !isDistribution(own));
            int[] options = IntStream.range(0, own.length)
                    .filter(option -> legal[first + option])
                    .toArray();
            double[] allowed = Vectors.of(options.length, at -> own[options[at]]);
            double[] shares = logits
                    ? Vectors.softmax(allowed)
                    : Vectors.sum(allowed) == 0 ? Vectors.uniform(options.length) : Vectors.normalised(allowed);
            for (int at = 0; at < options.length; at++) {
                probabilities[first + options[at]] = shares[at];
            }
        }
        return probabilities;
    }

    private static boolean isDistribution(double[] values) {
        return Arrays.stream(values).allMatch(value -> value >= 0) && Math.abs(Vectors.sum(values) - 1) < TOLERANCE;
    }
}
