package dev.gamescape.oracle.styles;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Seeds;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import dev.gamescape.psro.Mixture;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Networks made weaker by a factor on their logits, which is found by simulation. At strength s their payoff against
 * the run's mixture lies the share s of the way from that of random play to their own.
 *
 * @param player the first of the population
 * @param logitScale from 0, for uniform play, to 1
 * @param value the weakened networks' payoff against the mixture, on episodes that the search did not use
 * @param random the payoff at strength 0
 * @param full the payoff at strength 1
 */
public record Strength(
        int player, @JsonProperty("logit_scale") double logitScale, double value, double random, double full) {
    private static final int HALVINGS = 6;
    private static final int PILOT_EPISODES = 8;
    private static final int MIN_EPISODES = 32;
    private static final int MAX_EPISODES = 4096;

    /** Calibrates some networks of a population, with about so many steps for each of nine measurements. */
    public static Strength calibrate(Arena arena, Mixture<Policy> own, int population, double strength, int steps) {
        long seed = Seeds.derive(population, "strength");
        double length =
                Math.max(1, arena.play(own, population, PILOT_EPISODES, seed).steps() / (double) PILOT_EPISODES);
        int episodes = (int) Math.max(MIN_EPISODES, Math.min(MAX_EPISODES, steps / length));
        // One seed for the whole search, so that its measurements differ by the scale and not by their luck.
        DoubleUnaryOperator payoff = scale ->
                arena.play(scaled(own, scale), population, episodes, seed).mean();
        double random = payoff.applyAsDouble(0);
        double full = payoff.applyAsDouble(1);
        double scale = strength == 0 || strength == 1 || full <= random
                ? strength
                : search(payoff, random, full, random + strength * (full - random));
        double value = arena.play(scaled(own, scale), population, episodes, Seeds.derive(seed, "check"))
                .mean();
        return new Strength(population, scale, value, random, full);
    }

    /** Bisection, and a straight line through the last interval. */
    private static double search(DoubleUnaryOperator payoff, double atZero, double atOne, double target) {
        double[] scales = {0, 1};
        double[] payoffs = {atZero, atOne};
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (scales[0] + scales[1]) / 2;
            double found = payoff.applyAsDouble(middle);
            int end = found < target ? 0 : 1;
            scales[end] = middle;
            payoffs[end] = found;
        }
        double rise = payoffs[1] - payoffs[0];
        return scales[0] + (scales[1] - scales[0]) * (rise > 0 ? (target - payoffs[0]) / rise : 0);
    }

    /** The mixture with the logits of each member that has any weight multiplied by a factor. */
    public static Mixture<Policy> scaled(Mixture<Policy> mixture, double factor) {
        return new Mixture<>(
                IntStream.range(0, mixture.weights().length)
                        .mapToObj(member -> mixture.weights()[member] > 0
                                ? scaled((NeuralPolicy) mixture.policies().get(member), factor)
                                : mixture.policies().get(member))
                        .toList(),
                mixture.weights());
    }

    /** In a box the means are scaled too, so that at 0 nothing is left of what was learned. */
    private static Policy scaled(NeuralPolicy network, double factor) {
        NeuralPolicy softened = network.softened(factor);
        Architecture architecture = network.architecture();
        if (!architecture.actions().isContinuous()) {
            return softened;
        }
        float[] parameters = softened.parameters();
        String output = "layers." + architecture.hidden().size() + ".";
        for (ParameterBlock block : architecture.layout().all()) {
            int means =
                    block.size() / block.shape().get(0) * architecture.actions().components();
            for (int index = 0; block.name().startsWith(output) && index < means; index++) {
                parameters[block.offset() + index] *= (float) factor;
            }
        }
        return new NeuralPolicy(architecture, parameters, network.returnScale());
    }
}
