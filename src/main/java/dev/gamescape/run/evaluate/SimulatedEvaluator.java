package dev.gamescape.run.evaluate;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.solver.Vectors;
import java.util.List;

/** Evaluates a run's mixture on episodes that no training has seen. */
record SimulatedEvaluator<P>(TrainedRun<P> run) {
    /** Episodes in each match of a {@link MixtureMatch}. */
    private static final int MATCH_EPISODES = 512;

    private static final int SLOW_MATCH_EPISODES = 8;

    /** Estimates a lower bound on NashConv: trains a fresh response to each mixture, and measures what it gains. */
    Evaluation estimate() {
        if (run.game().players() > 2) {
            throw new BadInputException("--estimate is for games of two players");
        }
        MixtureMatch between = match(0, run.mixture(0), run.mixture(1), "mixtures");
        List<MixtureMatch> exploited = run.components()
                .workers()
                .map(2, player -> match(player, Mixture.of(respond(player)), run.mixture(1 - player), "response"));
        double[] gains = Vectors.of(2, player -> exploited.get(player).means()[player] - between.means()[player]);
        // Where the payoffs' sum is constant, the mixtures' own payoffs cancel in NashConv, and their errors with them.
        double ownError = run.game().isConstantSum() ? 0 : Vectors.sum(between.standardErrors());
        double error = Math.hypot(
                ownError,
                Math.hypot(
                        exploited.get(0).standardErrors()[0], exploited.get(1).standardErrors()[1]));
        return new Evaluation(Vectors.sum(gains), false, between.means()[0], gains, error, null, null);
    }

    /** Plays {@code own} as {@code player}. The label selects the episodes' seeds. */
    MixtureMatch match(int player, Mixture<P> own, Mixture<P> opponent, String seedLabel) {
        return MixtureMatch.of(
                player == 0 ? own : opponent,
                player == 0 ? opponent : own,
                run.family().payoffEvaluator(run.game().isSlow() ? SLOW_MATCH_EPISODES : MATCH_EPISODES),
                seed(seedLabel, player),
                run.components().workers());
    }

    private P respond(int player) {
        MetaGame<P> metaGame = run.metaGame();
        OracleRequest<P> request = new OracleRequest<>(
                player,
                run.iteration() + 1,
                metaGame.populations(),
                metaGame.table(),
                run.weights(),
                null,
                Bonus.NONE,
                seed("fresh learner", player));
        return run.family().exploiter(request);
    }

    private long seed(String label, int player) {
        return Seeds.derive(Seeds.derive(run.components().settings().get(RunSchema.SEED), label), player);
    }
}
