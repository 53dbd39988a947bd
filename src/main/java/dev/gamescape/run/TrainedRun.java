package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.engine.Backend;
import dev.gamescape.episode.EpisodeSource;
import dev.gamescape.exact.Judge;
import dev.gamescape.exact.Judgement;
import dev.gamescape.exact.LinearJudge;
import dev.gamescape.oracle.Bonus;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.oracle.Request;
import dev.gamescape.psro.Duel;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.settings.Schema;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The populations and the mixture of a run's last checkpoint, ready to be measured or exported. */
public final class TrainedRun<P> {
    /** Episodes in each match of a {@link Duel}. */
    private static final int MATCH_EPISODES = 512;

    private static final int SLOW_MATCH_EPISODES = 8;

    private final Workbench<P> bench;
    private final Backend backend;
    private final Resources resources;
    private final int iteration;
    private final MetaGame<P> metaGame;
    private final Profile weights;

    private TrainedRun(Workbench<P> bench, Backend backend, Resources resources, StoredRun stored) {
        this.bench = bench;
        this.resources = resources;
        this.backend = backend;
        List<Iteration<P>> iterations = stored.iterations(bench.domain()::decode);
        iteration = iterations.size() - 1;
        metaGame = bench.emptyMetaGame()
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        weights = iterations.get(iteration).mixture();
    }

    public static TrainedRun<?> open(Path folder, Backend backend, Resources resources) {
        return of(StoredRun.open(folder), backend, resources);
    }

    public static TrainedRun<?> of(StoredRun stored, Backend backend, Resources resources) {
        AnyGame game = stored.requirePolicies().game(resources.games());
        return new TrainedRun<>(
                Workbench.of(stored.settings(), game, backend, resources.workers()), backend, resources, stored);
    }

    /** Another run, on this one's device and threads. */
    public TrainedRun<?> beside(Path folder) {
        return open(folder, backend, resources);
    }

    /** The game as episodes, for two players who take turns or act at once. */
    public EpisodeSource episodes() {
        return game().episodes(bench.workers())
                .orElseThrow(() ->
                        new BadInputException(game().name() + " is not a game of two players who choose actions"));
    }

    /** What one member of a player's population does in a decision. */
    public double[] probabilities(int player, int member, Sight sight) {
        return domain().probabilities(metaGame.populations().get(player).get(member), player, sight);
    }

    public AnyGame game() {
        return bench.game();
    }

    /** The last finished iteration. */
    public int iteration() {
        return iteration;
    }

    /** A player's mixture as one behaviour policy. */
    public List<Behaviour> behaviours(int player) {
        return bench.domain().behaviours(player, mixture(player));
    }

    /** Exact where the game can be enumerated, and otherwise an {@link #estimate}. */
    public Evaluation evaluate() {
        return bench.domain().judge().map(this::evaluate).orElseGet(this::estimate);
    }

    private Evaluation evaluate(Judge<P> judge) {
        Judgement exact = judge.judge(metaGame.mixtures(weights));
        List<List<P>> populations = metaGame.populations();
        Workers workers = bench.workers();
        List<Optional<double[]>> found =
                workers.map(populations.size(), player -> judge.bestWeights(player, populations.get(player)));
        Double least = null;
        if (found.stream().allMatch(Optional::isPresent)) {
            Profile best = Profile.of(found.stream().map(Optional::orElseThrow).toArray(double[][]::new));
            least = judge.judge(metaGame.mixtures(best)).nashConv();
        }
        return new Evaluation(exact.nashConv(), true, exact.values()[0], exact.gains(), null, least);
    }

    /** Trains a fresh response to each mixture, and plays new episodes to see what it gains. */
    public Evaluation estimate() {
        if (game().players() > 2) {
            throw new BadInputException("--estimate is for games of two players");
        }
        Duel between = duel(0, mixture(0), mixture(1), "mixtures");
        List<Duel> exploited = bench.workers()
                .map(2, player -> duel(player, Mixture.of(respond(player)), mixture(1 - player), "response"));
        double[] gains = Vectors.of(2, player -> exploited.get(player).means()[player] - between.means()[player]);
        // Where the payoffs' sum is constant, the mixtures' own payoffs cancel in NashConv, and their errors with them.
        double ownError = game().isConstantSum() ? 0 : Vectors.sum(between.standardErrors());
        double error = Math.hypot(
                ownError,
                Math.hypot(
                        exploited.get(0).standardErrors()[0], exploited.get(1).standardErrors()[1]));
        return new Evaluation(Vectors.sum(gains), false, between.means()[0], gains, error, null);
    }

    /** Plays {@code own} in a seat, on episodes that no training has seen. */
    Duel duel(int seat, Mixture<P> own, Mixture<P> opponent, String purpose) {
        List<Mixture<P>> seats = seat == 0 ? List.of(own, opponent) : List.of(opponent, own);
        return Duel.of(
                seats.get(0),
                seats.get(1),
                domain().referee(game().isSlow() ? SLOW_MATCH_EPISODES : MATCH_EPISODES),
                seed(purpose, seat),
                bench.workers());
    }

    Domain<P> domain() {
        return bench.domain();
    }

    public Mixture<P> mixture(int player) {
        return metaGame.mixtures(weights).get(player);
    }

    /** Another run's mixture, to be played by this run's referee. */
    @SuppressWarnings("unchecked") // Each class of domain has one type of policy.
    Mixture<P> adopt(TrainedRun<?> other, int player) {
        if (!domain().getClass().isInstance(other.domain())) {
            throw new BadInputException("the game is too large to play these two kinds of policy against each other");
        }
        return (Mixture<P>) other.mixture(player);
    }

    /** The judge of a table or a tree. */
    Optional<LinearJudge<P>> linearJudge() {
        return domain().judge().filter(LinearJudge.class::isInstance).map(judge -> (LinearJudge<P>) judge);
    }

    double[] plan(int player) {
        return linearJudge().orElseThrow().plan(player, mixture(player));
    }

    private long seed(String purpose, int player) {
        return Seeds.derive(Seeds.derive(bench.settings().get(Schema.SEED), purpose), player);
    }

    private P respond(int player) {
        long seed = seed("fresh learner", player);
        Request<P> request = new Request<>(
                player, iteration + 1, metaGame.populations(), metaGame.table(), weights, null, Bonus.NONE, seed);
        return bench.domain().exploiter(request);
    }
}
