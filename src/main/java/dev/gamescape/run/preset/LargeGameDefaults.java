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
record LargeGameDefaults(EpisodeSource source, EpisodeProfile profile, boolean perfect, boolean duel, StepCost cost) {
    /** The processor time that an iteration is sized for, where a step is cheap and where it is dear. */
    private static final double CHEAP_SECONDS = 560.0 / 30;

    private static final double DEAR_SECONDS = 56;

    /** The decisions per player and episode up to which the regularisers have their full weight. */
    private static final double FEW_DECISIONS = 5.5;

    private static final double LONG_GAME_DECISIONS = 24;

    private static final int MIN_ITERATIONS = 8;
    private static final int MAX_ITERATIONS = 200;
    private static final int MIN_UPDATES = 40;
    private static final int MIN_BATCH_STEPS = 512;
    private static final int MAX_BATCH_STEPS = 8192;
    private static final int MIN_EPISODES = 4;
    private static final int SIMULATOR_SHARDS = 32;
    private static final long MAX_SEGMENT_BYTES = 1 << 28;
    private static final int OTHER_BYTES_PER_STEP = 512;

    static Defaults of(LoadedGame game, Budget budget) {
        try (Workers one = new Workers(1)) {
            EpisodeSource source = game.episodes(one).orElseThrow();
            EpisodeProfile profile = EpisodeProfile.of(source);
            boolean duel = source.players() == 2 && game.isConstantSum();
            LargeGameDefaults facts = new LargeGameDefaults(
                    source,
                    profile,
                    PerfectInformation.holdsIn(source),
                    duel,
                    StepCost.of(source, profile, game.isSlow(), duel));
            return facts.sized(
                            facts.league(facts.regularised(facts.learner())),
                            game.isSymmetric() ? 1 : source.players(),
                            budget)
                    .with("meta.episodes", 2000)
                    .with("meta.maxEpisodeRatio", 0.1)
                    .with("meta.solver", game.isConstantSum() ? "logit" : "nash")
                    .with("meta.averaging", 0);
        }
    }

    private Defaults learner() {
        return Defaults.NONE
                .with("network.kind", "auto")
                .with("network.hidden", cost.hidden())
                .with("network.normalize", duel ? !profile.binary() : profile.largestFeature() > 1)
                .with("oracle.selfPlay", 0.8)
                .with("oracle.schedule", "run")
                .with("oracle.keepState", true)
                .with("oracle.initialLogitScale", 1)
                .with("oracle.epochs", epochs())
                .with("oracle.minibatches", 8 / epochs())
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
                    .with("oracle.finalEntropyFraction", cost.rules() == StepCost.Rules.JAVA ? 0.2 : 0.05);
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
            return faster.with("oracle.weightAveraging", 0.9)
                    .with("oracle.magnetWeight", rounded(0.4 * regularisation()))
                    .with("oracle.entropy", rounded(0.08 * regularisation()));
        }
        double share = Math.min(1, Math.sqrt(LONG_GAME_DECISIONS / decisions)) / Math.sqrt(components());
        return faster.with("meta.temperature", 0.1)
                .with("oracle.magnetWeight", rounded(0.3 * share))
                .with("oracle.entropy", rounded(0.12 * share))
                .with("oracle.minibatches", 2)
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

    /** A second pass pays where steps are dear, or noisy. */
    private int epochs() {
        return perfect && cost.rules() == StepCost.Rules.JAVA ? 1 : 2;
    }

    private Defaults sized(Defaults learner, int populations, Budget budget) {
        boolean cheap = cost.rules() == StepCost.Rules.JAVA;

        double steps = (cheap ? CHEAP_SECONDS : DEAR_SECONDS) / cost.seconds(epochs());
        int iterations = iterations(steps, budget);
        int largest = cheap && !perfect ? MAX_BATCH_STEPS : MAX_BATCH_STEPS / 2;
        // A small budget gets small batches, or the first few would use it up.
        double affordable =
                steps / Math.max(1, budget.shareOf(iterations * steps, iterations * steps * cost.seconds(epochs())));
        double wanted = Math.max(MIN_BATCH_STEPS, Math.min(largest, affordable / MIN_UPDATES));
        boolean spread = cost.rules() == StepCost.Rules.SIMULATOR;
        int episodes =
                (int) Math.max(spread ? SIMULATOR_SHARDS / 4 : MIN_EPISODES, wanted / profile.steps() / populations);
        double batch = episodes * profile.steps() * populations;
        long fitting = Math.max(1, MAX_SEGMENT_BYTES / (cost.bytes() + OTHER_BYTES_PER_STEP));
        // Only long episodes are cut, so that they get as many updates as short ones.
        long segment = batch > 2 * wanted && !spread ? Math.min(fitting, Math.round(wanted)) : fitting;
        return learner.with("iterations", iterations)
                .with("oracle.entropyDecayIterations", iterations)
                .with("oracle.episodes", episodes)
                .with("oracle.updates", Math.max(1, Math.round(steps / batch)))
                .with("oracle.segmentSteps", segment)
                .with("oracle.shards", spread ? SIMULATOR_SHARDS : 0);
    }

    /** A budget goes into more iterations and into longer ones, in equal ratio. {@code steps} are an iteration's. */
    private int iterations(double steps, Budget budget) {
        int usual = cost.rules() != StepCost.Rules.JAVA ? MIN_ITERATIONS : perfect ? 36 : 30;
        if (!budget.isLimited()) {
            return usual;
        }
        double scale = 1 / budget.shareOf(usual * steps, usual * steps * cost.seconds(epochs()));
        return (int) Math.max(MIN_ITERATIONS, Math.min(MAX_ITERATIONS, Math.round(usual * Math.sqrt(scale))));
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}
