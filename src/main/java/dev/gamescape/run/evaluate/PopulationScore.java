package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.game.Policy;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The RoShamBo benchmark's figures (Lanctot et al., 2023).
 *
 * @param populationReturn the mean return over the bots
 * @param exploitability the worst loss to any of them
 * @param aggregate the first less the second
 * @param returns against each bot
 */
public record PopulationScore(
        @JsonProperty("population_return") double populationReturn,
        @JsonProperty("within_population_exploitability") double exploitability,
        double aggregate,
        Map<String, Double> returns) {
    /** The episodes against each bot that the benchmark asks for. */
    static final int EPISODES = 100;

    /** Each batch takes a forward pass for each of a thousand throws, so a seat's episodes are played in few. */
    static final int BATCHES = 4;

    /** Takes the payoffs by the policy's seat, player and episode. The bots have equal runs of episodes, in order. */
    static PopulationScore of(List<Policy> bots, List<double[][]> payoffs) {
        Map<String, Double> returns = new LinkedHashMap<>();
        for (int seat = 0; seat < payoffs.size(); seat++) {
            double[] own = payoffs.get(seat)[seat];
            int each = own.length / bots.size();
            for (int bot = 0; bot < bots.size(); bot++) {
                double sum = Arrays.stream(own, bot * each, (bot + 1) * each).sum();
                returns.merge(bots.get(bot).name(), sum / each / payoffs.size(), Double::sum);
            }
        }
        double mean = returns.values().stream().mapToDouble(Double::doubleValue).sum() / bots.size();
        double worstLoss = 0.0 - Collections.min(returns.values());
        return new PopulationScore(mean, worstLoss, mean - worstLoss, returns);
    }

    /** The standard error of a mean over such runs. The bots are not drawn, so only the spread within each counts. */
    static double standardError(double[] payoffs, int bots) {
        int each = payoffs.length / bots;
        double squares = 0;
        for (int first = 0; first < payoffs.length; first += each) {
            double mean = Arrays.stream(payoffs, first, first + each).sum() / each;
            squares += Arrays.stream(payoffs, first, first + each)
                    .map(payoff -> (payoff - mean) * (payoff - mean))
                    .sum();
        }
        return Math.sqrt(squares / (payoffs.length - bots) / payoffs.length);
    }
}
