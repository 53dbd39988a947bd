package dev.gamescape.oracle.styles;

import dev.gamescape.rl.ppo.Coefficients;
import dev.gamescape.rl.ppo.PpoSettings;
import java.util.List;
import java.util.Objects;

/**
 * What styles are trained for, and on.
 *
 * @param count the styles of each population
 * @param margin how far a style's payoff against the mixture may fall short of the mixture's own, in the game's units
 * @param gamma the discount of the run that they start from
 * @param segmentSteps that run's limit on a learner's steps between two updates; 0 for none
 * @param slow whether a step of the game costs more than learning from it
 * @param wishes those of all populations
 */
public record StyleSettings(
        int count,
        double margin,
        StyleObjective objective,
        long seed,
        double gamma,
        int segmentSteps,
        boolean slow,
        List<Wish> wishes) {
    private static final double LEARNING_RATE = 8e-4;
    private static final double FINAL_RATE = 0.1;
    private static final int WARM_UP_ROUNDS = 4;
    private static final double MAGNET_WEIGHT = 0.35;
    private static final double ENTROPY = 0.0;

    /** The decisions per player and episode up to which the regularisers have their full weight. */
    private static final double FEW_DECISIONS = 5.5;

    private static final int BATCH_STEPS = 3072;
    private static final int MIN_EPISODES = 4;
    private static final int MAX_EPISODES = 512;

    /** A checkpoint before format 6 has no wishes. */
    public StyleSettings {
        wishes = Objects.requireNonNullElse(wishes, List.of());
    }

    public StyleSettings with(List<Wish> others) {
        return new StyleSettings(count, margin, objective, seed, gamma, segmentSteps, slow, others);
    }

    public Wishes wishesOf(int population) {
        return new Wishes(
                population,
                wishes.stream().filter(wish -> wish.population() == population).toList());
    }

    /** Those of one style's batch. */
    int episodes(GameScale scale) {
        return (int) Math.max(MIN_EPISODES, Math.min(MAX_EPISODES, BATCH_STEPS * (slow ? 0.5 : 1) / scale.steps()));
    }

    /** The magnet is the member that a style starts from, so styles differ where that member is undecided. */
    PpoSettings ppo(StylePopulation population) {
        return new PpoSettings(
                // Where behaviour is paid at the end alone, the value head cannot see what it will be.
                new PpoSettings.Discount(gamma, population.scale().namesBehaviour() ? 0.95 : 0.8),
                new PpoSettings.Objective(0.2, 0.5, MAGNET_WEIGHT * share(population)),
                new PpoSettings.Optimisation(slow ? 2 : 1, minibatches(population), 1));
    }

    /** A convolutional network gets few rounds in a budget, and so more steps in each. */
    private static int minibatches(StylePopulation population) {
        return population.stepFeatures().architecture().isPerceptron() ? 2 : 8;
    }

    /** The values for a round, from 0, by the share of the budget that is spent. */
    Coefficients coefficients(StylePopulation population, int round, double progress) {
        double warm = Math.min(1, (round + 1.0) / WARM_UP_ROUNDS);
        return new Coefficients(
                warm * LEARNING_RATE * (1 - (1 - FINAL_RATE) * progress), ENTROPY * share(population) * (1 - progress));
    }

    /** The regularisers are in units of the advantages' spread, of which one choice among many causes little. */
    private static double share(StylePopulation population) {
        StepFeatures steps = population.stepFeatures();
        return Math.min(1, Math.sqrt(FEW_DECISIONS / steps.decisions()))
                / steps.architecture().actions().components();
    }
}
