package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Shell;
import dev.gamescape.base.Workers;
import dev.gamescape.engine.Backend;
import dev.gamescape.exact.Plan;
import dev.gamescape.game.Game;
import dev.gamescape.oracle.DiversitySettings;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.oracle.Request;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.psro.Duel;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Referee;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.solver.Profile;
import dev.gamescape.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The populations and the mixture of a run's last checkpoint, ready to be measured or exported. */
public final class TrainedRun {
    /** Episodes in each match of a {@link Duel}. */
    private static final int MATCH_EPISODES = 512;

    private final Settings settings;
    private final Workers workers;
    private final Workbench bench;
    private final int iteration;
    private final MetaGame<NeuralPolicy> metaGame;
    private final Profile weights;

    public TrainedRun(Path folder, Backend backend, Workers workers) {
        StoredRun stored = StoredRun.open(folder);
        if (stored.metrics().isEmpty()) {
            throw new BadInputException(
                    folder + " was stopped before it had a policy; go on with: " + Shell.command("resume", folder));
        }
        this.workers = workers;
        settings = stored.settings();
        bench = new Workbench(settings, backend, workers);
        List<Iteration<NeuralPolicy>> iterations = stored.iterations(bench::decode);
        iteration = iterations.size() - 1;
        metaGame = bench.loop(iterations).metaGame();
        weights = iterations.get(iteration).mixture();
    }

    public Game game() {
        return bench.game();
    }

    /** The last finished iteration. */
    public int iteration() {
        return iteration;
    }

    public Mixture<NeuralPolicy> mixture(int player) {
        return metaGame.mixture(player, weights);
    }

    /** A player's mixture in sequence form, if the game has a tree. */
    public Optional<Plan> plan(int player) {
        return bench.plan(player, mixture(player));
    }

    /** Exact where the game has a tree, and otherwise an {@link #estimate}. */
    public Evaluation evaluate() {
        return bench.judge(mixture(0), mixture(1))
                .map(exact -> new Evaluation(
                        exact.nashConv(), true, exact.values()[0], List.of(exact.gain(0), exact.gain(1)), null))
                .orElseGet(this::estimate);
    }

    /** Trains a fresh response to each mixture, and plays new episodes to see what it gains. */
    public Evaluation estimate() {
        long seed = Seeds.derive(settings.get(Schema.SEED), "estimate");
        Referee<NeuralPolicy> referee = bench.referee(MATCH_EPISODES);
        Duel between = Duel.of(mixture(0), mixture(1), referee, seed, workers);
        List<Duel> exploited = workers.map(2, player -> {
            Mixture<NeuralPolicy> response = Mixture.of(respond(player, Seeds.derive(seed, "response " + player)));
            long duelSeed = Seeds.derive(seed, "duel " + player);
            return player == 0
                    ? Duel.of(response, mixture(1), referee, duelSeed, workers)
                    : Duel.of(mixture(0), response, referee, duelSeed, workers);
        });
        List<Double> gains = List.of(
                exploited.get(0).means()[0] - between.means()[0],
                exploited.get(1).means()[1] - between.means()[1]);
        // The game is zero-sum, so the mixtures' own payoffs cancel in the sum, and their error with them.
        double error = Math.hypot(
                exploited.get(0).standardErrors()[0], exploited.get(1).standardErrors()[1]);
        return new Evaluation(gains.get(0) + gains.get(1), false, between.means()[0], gains, error);
    }

    private NeuralPolicy respond(int player, long seed) {
        Request<NeuralPolicy> request = new Request<>(
                player, iteration + 1, mixture(player), mixture(1 - player), metaGame.payoffs(player), seed);
        return bench.oracle(DiversitySettings.NONE).respond(request).policy();
    }
}
