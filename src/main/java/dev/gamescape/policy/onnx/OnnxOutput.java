package dev.gamescape.policy.onnx;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Decisions;
import dev.gamescape.policy.PolicyException;
import dev.gamescape.policy.onnx.OnnxSession.Values;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The output of a model that says what to do, and how it is read. */
record OnnxOutput(String name, Kind kind) {
    private static final double TOLERANCE = 1e-4;
    private static final String MEAN = "mean";
    private static final String DEVIATION = "std";

    /** Q, q_values, qvals, action_values or advantages. */
    private static final String VALUES = "(.*[^a-z])?(qs?|q_?val.*|action_?val.*|advantages?)([^a-z].*)?";

    /** ML-Agents' facts about a model. */
    private static final String CONSTANTS = "version_number|memory_size|is_continuous_control|.*_shape";

    enum Kind {
        PROBABILITIES("probabilities, which are shared among the legal actions"),
        LOGITS("logits, which are sampled among the legal actions"),
        SCORES("logits, or as probabilities where they add up to 1; if they are Q-values, name the output q_values"),
        Q_VALUES("Q-values, of which the greatest legal one is taken"),
        ACTION("the action"),
        GAUSSIAN("the mean of a Gaussian");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /**
     * Chooses from what a trial run of so many rows gave. A value head is one float, and so never passes for a choice.
     */
    static OnnxOutput among(Map<String, Values> given, int rows, ActionSpace space) {
        Map<String, Values> outputs = new LinkedHashMap<>(given);
        outputs.keySet().removeIf(name -> name.matches(CONSTANTS));
        Predicate<Values> perOption = values -> !values.whole() && values.numbers().length == rows * space.maskSize();
        Predicate<Values> perComponent = values -> values.numbers().length == rows * space.components();
        Predicate<Values> logarithms =
                values -> IntStream.range(0, values.numbers().length).anyMatch(at -> values.numbers()[at] < 0)
                        && Math.abs(IntStream.range(0, space.maskSize())
                                                .mapToDouble(at -> Math.exp(values.numbers()[at]))
                                                .sum()
                                        - space.components())
                                < 10 * TOLERANCE;
        Optional<OnnxOutput> found = space.isContinuous()
                ? first(outputs, MEAN, perComponent, Kind.GAUSSIAN)
                        .filter(mean -> first(outputs, DEVIATION, perComponent, Kind.GAUSSIAN)
                                .isPresent())
                        .or(() -> first(outputs, ".*action.*", perComponent, Kind.ACTION))
                        .or(() -> first(outputs, ".*", perComponent, Kind.ACTION))
                : first(outputs, "(?!.*log).*prob.*", perOption.and(logarithms.negate()), Kind.PROBABILITIES)
                        .or(() -> first(outputs, ".*", perComponent.and(Values::whole), Kind.ACTION))
                        .or(() -> first(outputs, ".*(log|prob).*", perOption, Kind.LOGITS))
                        .or(() -> first(outputs, VALUES, perOption, Kind.Q_VALUES))
                        .or(() -> first(outputs, ".*", perOption, Kind.SCORES))
                        .or(() -> first(
                                outputs, space.components() > 1 ? ".*" : ".*action.*", perComponent, Kind.ACTION));
        return found.orElseThrow(() -> new BadInputException("none of its outputs is an action of " + space
                + (space.isContinuous() ? "" : ", or " + space.maskSize() + " probabilities, logits or Q-values")
                + "; they are "
                + given.entrySet().stream()
                        .map(output -> Text.quoted(output.getKey()) + " "
                                + Arrays.toString(output.getValue().shape()))
                        .collect(Collectors.joining(", "))));
    }

    /** How it is read, for the user. */
    String reading() {
        return "its output " + Text.quoted(name) + " is read as " + kind.words;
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
    void answer(String policy, Decisions decisions, int row, Function<String, float[]> outputs) {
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
            requireLegal(policy, values, decisions.legalActions(row), space.sizes());
            decisions.choose(row, values);
        } else {
            decisions.sample(row, probabilities(policy, values, decisions.legalActions(row), space.sizes()));
        }
    }

    private static void requireLegal(String policy, float[] action, boolean[] legal, int[] sizes) {
        for (int choice = 0, first = 0; choice < sizes.length; first += sizes[choice++]) {
            if (action[choice] >= 0 && action[choice] < sizes[choice] && !legal[first + (int) action[choice]]) {
                throw new PolicyException(
                        policy,
                        "chose the illegal action " + (int) action[choice]
                                + "; export its logits in place of its action, "
                                + "and they are masked here. In Stable-Baselines3, those are "
                                + "policy.get_distribution(observation).distribution.logits");
            }
        }
    }

    /** Over the legal options alone, since a model from elsewhere may not know the mask. */
    private double[] probabilities(String policy, float[] values, boolean[] legal, int[] sizes) {
        double[] probabilities = new double[legal.length];
        for (int choice = 0, start = 0; choice < sizes.length; start += sizes[choice++]) {
            int first = start;
            double[] own = Vectors.of(sizes[choice], option -> values[first + option]);
            double[] allowed = weights(policy, own, option -> legal[first + option]);
            double sum = Vectors.sum(allowed);
            if (sum == 0) {
                throw new PolicyException(
                        policy,
                        "chose the illegal action " + Vectors.argMax(own) + ", and gave no legal one any probability");
            }
            Arrays.setAll(allowed, option -> allowed[option] / sum);
            System.arraycopy(allowed, 0, probabilities, first, allowed.length);
        }
        return probabilities;
    }

    /** Of one choice's options, in proportion to their probabilities. */
    private double[] weights(String policy, double[] values, IntPredicate legal) {
        double[] allowed = Vectors.of(values.length, at -> legal.test(at) ? values[at] : Double.NEGATIVE_INFINITY);
        if (Arrays.stream(values).anyMatch(value -> Double.isNaN(value) || (kind == Kind.PROBABILITIES && value < 0))) {
            throw new PolicyException(policy, "gave NaN or a negative probability, and " + reading());
        }
        if (kind == Kind.Q_VALUES) {
            int best = Vectors.argMax(allowed);
            return Vectors.of(values.length, at -> at == best ? 1 : 0);
        }
        boolean logits = kind == Kind.LOGITS || (kind == Kind.SCORES && !isDistribution(values));
        double most = Vectors.max(values);
        return Vectors.of(values.length, at -> logits ? Math.exp(allowed[at] - most) : Math.max(0, allowed[at]));
    }

    private static boolean isDistribution(double[] values) {
        return Arrays.stream(values).allMatch(value -> value >= 0) && Math.abs(Vectors.sum(values) - 1) < TOLERANCE;
    }
}
