package dev.gamescape.run.evaluate;

import dev.gamescape.base.Seeds;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Evaluates a run's mixture on episodes that no training has seen. */
record SimulatedEvaluator<P>(TrainedRun<P> run) {
    /** Episodes in each match of a {@link MixtureMatch}. */
    private static final int MATCH_EPISODES = 512;

    private static final int SLOW_MATCH_EPISODES = 8;

    /** More players have more matches to play, and more decisions in each. */
    private static final int SLOW_MATCH_EPISODES_OF_MANY = 2;

    /** Estimates a lower bound on NashConv: trains a fresh response to each mixture, and measures what it gains. */
    Evaluation estimate() {
        int players = run.game().players();
        MixtureMatch between = match(0, run.mixture(0), run::mixture, "mixtures");
        List<MixtureMatch> exploited = run.components()
                .workers()
                .map(players, player -> match(player, Mixture.of(respond(player)), run::mixture, "response"));
        double[] gains = Vectors.of(players, player -> exploited.get(player).means()[player] - between.means()[player]);
        // Where the payoffs' sum is constant, the mixtures' own payoffs cancel in NashConv, and their errors with them.
        double ownError = run.game().isConstantSum() ? 0 : Vectors.sum(between.standardErrors());
        double error = Math.hypot(
                ownError,
                IntStream.range(0, players)
                        .mapToDouble(player -> exploited.get(player).standardErrors()[player])
                        .reduce(0, Math::hypot));
        return new Evaluation(Vectors.sum(gains), false, between.means()[0], gains, error, null, null);
    }

    /** Plays {@code own} as {@code player}, and {@code others} in the other seats. The label selects the seeds. */
    MixtureMatch match(int player, Mixture<P> own, IntFunction<Mixture<P>> others, String seedLabel) {
        int players = run.game().players();
        int slowEpisodes = players == 2 ? SLOW_MATCH_EPISODES : SLOW_MATCH_EPISODES_OF_MANY;
        return MixtureMatch.of(
                IntStream.range(0, players)
                        .mapToObj(seat -> seat == player ? own : others.apply(seat))
                        .toList(),
                run.family().payoffEvaluator(run.game().isSlow() ? slowEpisodes : MATCH_EPISODES),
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
