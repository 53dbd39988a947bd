package dev.gamescape.psro.mixture;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureRule;
import dev.gamescape.rl.rollout.EpisodeSampler;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits each population's weights against an exploiter that is not bound to the other population. Both know the game
 * only from exploratory episodes, to which each iteration adds. The game has two players and a constant sum.
 *
 * <p>The episodes follow from the seed and the stored policies, so a resumed run plays them again and stores none.
 */
public final class FittedMixture implements MixtureRule<Policy> {
    /** The pairs of members that share an iteration's episodes. */
    private static final int PAIRS = 8;

    /** The probability of a uniform move. The exploiter must learn what every action earns. */
    private static final double EPSILON = 0.25;

    /** The multiplications that a fit may take, within the bounds on its steps. */
    private static final double WORK = 3e7;

    /** Updating the exploiter costs about as much as so many members do. */
    private static final int EXPLOITER_COST = 20;

    private static final int MIN_STEPS = 150;
    private static final int MAX_STEPS = 4000;

    private final EpisodeSampler sampler;
    private final MixtureRule<Policy> fallback;
    private final int episodes;
    private final long seed;
    private final Workers workers;
    private final EmpiricalTree tree;
    private int iterationsSampled;

    /**
     * A rule that plays so many episodes an iteration, and keeps the weights of {@code fallback} if they are better.
     */
    public FittedMixture(
            EpisodeSampler sampler, MixtureRule<Policy> fallback, int episodes, long seed, Workers workers) {
        this.sampler = sampler;
        this.fallback = fallback;
        this.episodes = episodes;
        this.seed = seed;
        this.workers = workers;
        tree = new EmpiricalTree(sampler::legalActions);
    }

    @Override
    public Choice choose(MetaGame<Policy> metaGame, List<Profile> metaStrategies) {
        long steps = 0;
        for (; iterationsSampled < metaStrategies.size(); iterationsSampled++) {
            steps = sample(metaGame, metaStrategies.get(iterationsSampled), Seeds.derive(seed, iterationsSampled));
        }
        EmpiricalGame game = tree.game();
        Profile unfitted = fallback.choose(metaGame, metaStrategies).mixture();
        List<double[]> fitted = workers.map(
                (int) metaGame.owners().count(),
                player -> fit(game, player, metaGame.populations().get(player), unfitted.strategy(player)));
        return new Choice(Profile.of(fitted.get(0), fitted.get(fitted.size() - 1)), episodes, steps);
    }

    /** Plays one iteration's episodes, and returns the number of their decisions. */
    private long sample(MetaGame<Policy> metaGame, Profile metaStrategy, long iterationSeed) {
        List<Mixture<Policy>> mixtures = metaGame.mixtures(metaStrategy);
        List<EmpiricalTree> parts = Stream.generate(() -> new EmpiricalTree(sampler::legalActions))
                .limit(PAIRS)
                .toList();
        List<Long> steps = workers.map(PAIRS, pair -> {
            long pairSeed = Seeds.derive(iterationSeed, pair);
            return sampler.play(
                    IntStream.range(0, 2)
                            .mapToObj(player -> mixtures.get(player).draw(Seeds.derive(pairSeed, "seat " + player)))
                            .toList(),
                    EPSILON,
                    Workers.cut(episodes, PAIRS, pair + 1) - Workers.cut(episodes, PAIRS, pair),
                    pairSeed,
                    parts.get(pair));
        });
        parts.forEach(tree::absorb);
        return steps.stream().mapToLong(Long::longValue).sum();
    }

    private double[] fit(EmpiricalGame game, int player, List<Policy> population, double[] unfitted) {
        SequenceSpace exploiter = game.space(1 - player);
        double[][] payoffs = population.stream()
                .map(member -> game.against(player, sampler.probabilities(member, player)))
                .toArray(double[][]::new);
        double affordable = WORK / exploiter.sequences() / (payoffs.length + EXPLOITER_COST);
        return new RestrictedGame(payoffs, exploiter)
                .solve((int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, affordable)), unfitted);
    }
}
