package dev.gamescape.oracle.styles;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the styles of one population share: the classifier, the estimates that the kernel is made of, and the Lagrange
 * multipliers. Style k ascends, and its multiplier λₖ descends,
 *
 * <pre>Vₖ(opposing styles) + τ · cardinality + λₖ · (Vₖ(mixture) − target)</pre>
 *
 * <p>The first term is self-play between the even mixtures of styles, which keeps those from becoming exploitable.
 */
final class StylePopulation {
    /** τ, in units of the payoffs' spread. */
    private static final double DIVERSITY_WEIGHT = 4;

    /** What the plain bonus pays. It is the kernel's pay for styles that are recognised in four episodes of five. */
    private static final double BONUS = 0.55;

    /** The share of the confusion matrix that is taken to be the identity, since the gradient vanishes among copies. */
    private static final double CONFUSION_PRIOR = 0.15;

    private static final double MAX_PAYOFF_FACTOR = 4;
    private static final double MULTIPLIER_RATE = 1;
    private static final double MAX_MULTIPLIER = 20;

    /** A wish can put the margin out of reach, and a larger multiplier would then drown the wish and the diversity. */
    private static final double MAX_MULTIPLIER_WITH_WISHES = 5;

    /** The multipliers aim at this share of the margin, and so leave the rest for noise. */
    private static final double MARGIN_USED = 0.25;

    private static final double BEHAVIOUR_DECAY = 0.8;
    private static final double PAYOFF_DECAY = 0.95;
    private static final int MAX_FITTED_EPISODES = 64;

    private final int styles;
    private final double maxMultiplier;
    private final GameScale scale;
    private final StepFeatures stepFeatures;
    private final StyleClassifier classifier;
    private final double[] multipliers;
    private RunningMeans confusion;
    private RunningMeans recognised;
    private RunningMeans payoffs;
    private Reference reference;

    /** The mixture's own payoff in the population's seats, as totals over all the episodes that it has played. */
    record Reference(long episodes, double sum, double squares) {
        Reference plus(double[] more) {
            return new Reference(episodes + more.length, sum + Vectors.sum(more), squares + Vectors.dot(more, more));
        }

        double mean() {
            return sum / episodes;
        }

        double squaredError() {
            return Math.max(0, squares / episodes - mean() * mean()) / episodes;
        }
    }

    /** All that further training depends on. The names are part of a run's format. */
    record State(
            GameScale scale,
            StyleClassifier.State classifier,
            double[] multipliers,
            RunningMeans confusion,
            RunningMeans recognised,
            RunningMeans payoffs,
            Reference reference) {
        static State initial(Arena arena, int population, int styles, long seed) {
            GameScale scale = GameScale.of(arena, population, seed);
            return new State(
                    scale,
                    scale.namesBehaviour()
                            ? StyleClassifier.State.untrained(
                                    styles,
                                    1,
                                    NamedFeature.WIDTH * scale.features().size())
                            : StyleClassifier.State.untrained(
                                    styles,
                                    StepFeatures.PHASES,
                                    stepFeatures(arena, population, scale).width()),
                    Vectors.of(styles, style -> 1),
                    RunningMeans.empty(styles, styles),
                    RunningMeans.empty(styles, 1),
                    RunningMeans.empty(styles, styles),
                    new Reference(0, 0, 0));
        }
    }

    StylePopulation(Arena arena, Wishes wishes, State state) {
        int population = wishes.population();
        maxMultiplier = wishes.all().isEmpty() ? MAX_MULTIPLIER : MAX_MULTIPLIER_WITH_WISHES;
        styles = state.multipliers.length;
        scale = state.scale;
        stepFeatures = stepFeatures(arena, population, scale);
        classifier = new StyleClassifier(state.classifier);
        multipliers = state.multipliers.clone();
        confusion = state.confusion;
        recognised = state.recognised;
        payoffs = state.payoffs;
        reference = state.reference;
    }

    private static StepFeatures stepFeatures(Arena arena, int population, GameScale scale) {
        return new StepFeatures(
                arena.anyNetwork(population).architecture(),
                scale.steps() / arena.source().players());
    }

    State state() {
        return new State(scale, classifier.state(), multipliers.clone(), confusion, recognised, payoffs, reference);
    }

    GameScale scale() {
        return scale;
    }

    StepFeatures stepFeatures() {
        return stepFeatures;
    }

    StyleClassifier classifier() {
        return classifier;
    }

    Reference reference() {
        return reference;
    }

    double multiplier(int style) {
        return multipliers[style];
    }

    /** The share of a style's recent episodes in which the classifier, before it learned from them, named it. */
    double recognised(int style) {
        return recognised.mean(style, 0, 0);
    }

    /** Each style's reward for the next round. */
    List<StyleReward> rewards(StyleObjective objective, Tensors tensors) {
        Matrix zeros = new Matrix(styles, styles, (row, column) -> 0);
        StyleKernel.Gradient gradient =
                switch (objective) {
                    case CARDINALITY -> kernel().gradient(tensors);
                    case BONUS ->
                        new StyleKernel.Gradient(Matrix.identity(styles).map(one -> one * BONUS), zeros);
                    case NONE -> new StyleKernel.Gradient(zeros, zeros);
                };
        return IntStream.range(0, styles)
                .mapToObj(style -> reward(style, gradient))
                .toList();
    }

    private StyleKernel kernel() {
        return new StyleKernel(
                new Matrix(
                        styles,
                        styles,
                        (row, column) -> (1 - CONFUSION_PRIOR) * confusion.mean(row, column, 1.0 / styles)
                                + (row == column ? CONFUSION_PRIOR : 0)),
                new Matrix(styles, styles, (row, column) -> payoffs.mean(row, column, 0) / scale.spread()));
    }

    /**
     * Each term is divided by the share of the episodes that it is paid in, and all by 1 + λ, so that returns keep
     * their size. No factor is negative: cardinality is cheapest to raise by losing on purpose.
     */
    private StyleReward reward(int style, StyleKernel.Gradient gradient) {

        double norm = 2 / (1 + multipliers[style]);
        return new StyleReward(
                norm * multipliers[style],
                Vectors.of(styles, opponent -> {
                    double factor =
                            1 + DIVERSITY_WEIGHT * styles * gradient.payoffs().get(style, opponent);
                    return norm * Math.max(0, Math.min(MAX_PAYOFF_FACTOR, factor));
                }),
                Vectors.scaled(gradient.confusion().row(style), norm / 2 * DIVERSITY_WEIGHT * scale.spread()),
                norm / 2 * scale.spread());
    }

    /** Takes in a round: a batch of each style's, and one of the mixture against itself. */
    void update(List<StyleBatch.Result> batches, StyleBatch.Result ofMixture, double margin) {
        reference = reference.plus(ofMixture.payoffs());
        confusion = confusion.decayed(BEHAVIOUR_DECAY);
        recognised = recognised.decayed(BEHAVIOUR_DECAY);
        payoffs = payoffs.decayed(PAYOFF_DECAY);
        for (int style = 0; style < styles; style++) {
            observe(style, batches.get(style), reference.mean() - MARGIN_USED * margin);
        }
        int episodes = batches.get(0).readings().size();
        int fitted = Math.min(MAX_FITTED_EPISODES, episodes);
        classifier.fit(batches.stream()
                .map(batch -> IntStream.range(0, fitted)
                        .mapToObj(index -> batch.readings().get(Workers.cut(episodes, fitted, index)))
                        .toList())
                .toList());
        classifier.balance(ofMixture.readings());
    }

    private void observe(int style, StyleBatch.Result batch, double target) {
        RunningMeans againstMixture = RunningMeans.empty(1, 1);
        for (int episode = 0; episode < batch.payoffs().length; episode++) {
            double[] posterior = batch.readings().get(episode).posterior();
            for (int other = 0; other < styles; other++) {
                confusion.add(style, other, posterior[other]);
            }
            recognised.add(style, 0, batch.readings().get(episode).likeliest() == style ? 1 : 0);
            int opponent = batch.opponentOf()[episode];
            if (opponent == Pairing.MIXTURE) {
                againstMixture.add(0, 0, batch.payoffs()[episode]);
            } else {
                payoffs.add(style, opponent, batch.payoffs()[episode] - reference.mean());
            }
        }
        double shortfall = (target - againstMixture.mean(0, 0, target)) / scale.spread();
        multipliers[style] = Math.max(0, Math.min(maxMultiplier, multipliers[style] + MULTIPLIER_RATE * shortfall));
    }
}
