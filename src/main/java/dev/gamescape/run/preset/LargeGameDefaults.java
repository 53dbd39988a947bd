package dev.gamescape.run.preset;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.PerfectInformation;
import dev.gamescape.env.builtin.LoadedGame;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;

/**
 * The defaults of a game that has no tree. They follow from its spaces, its episodes under random play and the cost of
 * a step. docs/large-games.md gives the reasons.
 *
 * @param perfect whether the game has perfect information
 * @param duel whether two players share a constant sum, and so get a league
 */
record LargeGameDefaults(EpisodeSource source, EpisodeProfile profile, boolean perfect, boolean duel, RunSize size) {
    /** The decisions per player and episode up to which the regularisers have their full weight. */
    private static final double FEW_DECISIONS = 5.5;

    private static final double LONG_GAME_DECISIONS = 24;

    /** With fewer steps, a learner that explores little forgets the states that its opponent seldom leads to. */
    private static final double MANY_STEPS = 5e8;

    static Defaults of(LoadedGame game, Sizing sizing) {
        try (Workers one = new Workers(1)) {
            EpisodeSource source = game.episodes(one).orElseThrow();
            EpisodeProfile profile = EpisodeProfile.of(source);
            boolean duel = source.players() == 2 && game.isConstantSum();
            boolean perfect = PerfectInformation.holdsIn(source);
            StepCost cost = StepCost.of(
                    source, profile, game.isSlow(), duel, sizing.onGpu().getAsBoolean());
            RunSize size = new RunSize(profile, perfect, cost, sizing.budget());
            LargeGameDefaults facts = new LargeGameDefaults(source, profile, perfect, duel, size);
            return size.over(facts.league(facts.regularised(facts.learner())), sizing.shared() ? 1 : source.players())
                    .with("meta.episodes", 2000)
                    .with("meta.maxEpisodeRatio", 0.1)
                    .with("meta.solver", game.isConstantSum() ? "logit" : "nash")
                    .with("meta.averaging", 0);
        }
    }

    private Defaults learner() {
        return Defaults.NONE
                .with("network.kind", "auto")
                .with("network.hidden", size.hidden())
                .with("network.normalize", duel ? !profile.binary() : profile.largestFeature() > 1)
                .with("oracle.selfPlay", 0.8)
                .with("oracle.schedule", "run")
                .with("oracle.keepState", true)
                .with("oracle.initialLogitScale", 1)
                .with("oracle.epochs", size.epochs())
                .with("oracle.minibatches", size.gradientSteps() / size.epochs())
                .with("oracle.learningRate", learningRate())
                .with("oracle.maxGradientNorm", 1)
                .with("oracle.gamma", gamma())
                .with("oracle.gaeLambda", perfect || profile.paysAlongTheWay() ? 0.5 : 0.8)
                .with("oracle.valueWeight", 1);
    }

    /**
     * The coefficients are in units of the advantages' spread, of which one choice among many causes little. With
     * perfect information some deterministic policy is optimal, so no magnet has to stop the learners from cycling.
     */
    private Defaults regularised(Defaults learner) {
        if (perfect) {
            // A long run with little entropy meets only its own openings, and forgets the other positions.
            return learner.with("oracle.entropy", rounded(0.2 / components()))
                    .with("oracle.finalEntropyFraction", size.cost().rules() == StepCost.Rules.JAVA ? 0.2 : 0.05);
        }
        return learner.with("oracle.magnetWeight", rounded(0.3 * regularisation()))
                .with("oracle.entropy", rounded(0.1 * regularisation()))
                .with("oracle.finalEntropyFraction", 0.3);
    }

    /**
     * Where a long game with hidden moves pays at its end alone, an opening's worth shows late, and a learner that is
     * nearly deterministic can be read. So returns reach further back, and the main learner is regularised more, and
     * the mixture is broader.
     */
    private Defaults league(Defaults learner) {
        if (!duel) {
            return learner;
        }
        Defaults league = learner.with("league.exploiterShare", perfect ? 0.15 : 0.3);
        double decisions = profile.steps() / source.players();
        if (perfect || profile.paysAlongTheWay()) {
            return league;
        }
        Defaults faster = league.with("oracle.learningRate", 0.003);
        if (decisions <= 2 * FEW_DECISIONS) {
            // The mean of the weights is free of most of their noise. In a long cyclic game it was more exploitable.
            boolean longOnGpu = size.cost().onGpu() && size.steps() >= MANY_STEPS;
            return faster.with("oracle.learningRate", longOnGpu ? 0.0012 : 0.003)
                    .with("oracle.weightAveraging", 0.9)
                    .with("oracle.magnetWeight", rounded(0.4 * regularisation()))
                    .with("oracle.entropy", rounded(0.08 * regularisation()))
                    .with("oracle.finalEntropyFraction", size.steps() < MANY_STEPS ? 0.35 : 0.075);
        }
        double share = Math.min(1, Math.sqrt(LONG_GAME_DECISIONS / decisions)) / Math.sqrt(components());
        return faster.with("meta.temperature", 0.1)
                .with("oracle.magnetWeight", rounded(0.3 * share))
                .with("oracle.entropy", rounded(0.12 * share))
                .with("oracle.minibatches", 4 / size.epochs())
                .with("oracle.gaeLambda", 0.95);
    }

    /** The share of their full weight that the regularisers get with hidden information. */
    private double regularisation() {
        return Math.min(1, Math.sqrt(FEW_DECISIONS * source.players() / profile.steps()))
                / components()
                / (profile.paysAlongTheWay() ? 2 : 1);
    }

    private int components() {
        return IntStream.range(0, source.players())
                .map(player -> source.actionSpace(player).components())
                .max()
                .orElseThrow();
    }

    private double learningRate() {
        if (perfect) {
            return 0.003;
        }
        return profile.paysAlongTheWay() ? 0.002 : 0.001;
    }

    /** Where every move can be judged, a slight discount makes the learner win at once when it can. */
    private double gamma() {
        if (profile.paysAlongTheWay() || profile.truncates()) {
            return 0.99;
        }
        return perfect ? rounded(1 - 1 / Math.max(10, profile.steps())) : 1;
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}
