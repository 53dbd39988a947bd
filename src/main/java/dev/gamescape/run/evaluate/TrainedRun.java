package dev.gamescape.run.evaluate;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.exact.Exploitability;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.run.family.Behaviour;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.family.PolicyInput;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The populations and the mixture of a run's last checkpoint, ready to be measured or exported. */
public final class TrainedRun<P> {
    /** Episodes in each match of a {@link MixtureMatch}. */
    private static final int MATCH_EPISODES = 512;

    private static final int SLOW_MATCH_EPISODES = 8;

    private final RunComponents<P> components;
    private final Backend backend;
    private final Resources resources;
    private final int iteration;
    private final MetaGame<P> metaGame;
    private final Profile weights;

    private TrainedRun(RunComponents<P> components, Backend backend, Resources resources, StoredRun stored) {
        this.components = components;
        this.resources = resources;
        this.backend = backend;
        List<Iteration<P>> iterations = stored.iterations(components.family()::decode);
        iteration = iterations.size() - 1;
        metaGame = components
                .emptyMetaGame()
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        weights = iterations.get(iteration).mixture();
    }

    public static TrainedRun<?> open(Path folder, Backend backend, Resources resources) {
        return of(StoredRun.open(folder), backend, resources);
    }

    public static TrainedRun<?> of(StoredRun stored, Backend backend, Resources resources) {
        LoadedGame game = stored.requirePolicies().game(resources.games());
        return new TrainedRun<>(
                RunComponents.of(stored.settings(), game, backend, resources.workers()), backend, resources, stored);
    }

    /** Another run, on this one's device and threads. */
    public TrainedRun<?> beside(Path folder) {
        return open(folder, backend, resources);
    }

    /** The game as episodes, for two players who take turns or act at once. */
    public EpisodeSource episodes() {
        return game().episodes(components.workers())
                .orElseThrow(() ->
                        new BadInputException(game().name() + " is not a game of two players who choose actions"));
    }

    /** What one member of a player's population does in a decision. */
    public double[] probabilities(int player, int member, PolicyInput input) {
        return family().probabilities(metaGame.populations().get(player).get(member), player, input);
    }

    public LoadedGame game() {
        return components.game();
    }

    /** The last finished iteration. */
    public int iteration() {
        return iteration;
    }

    /** A player's mixture as one behaviour policy. */
    public List<Behaviour> behaviours(int player) {
        return components.family().behaviours(player, mixture(player));
    }

    /** Exact where the game can be enumerated, and otherwise an {@link #estimate}. */
    public Evaluation evaluate() {
        return components.family().exploitability().map(this::evaluate).orElseGet(this::estimate);
    }

    private Evaluation evaluate(ExploitabilityEvaluator<P> exploitability) {
        Exploitability exact = exploitability.exploitability(metaGame.mixtures(weights));
        List<List<P>> populations = metaGame.populations();
        Workers workers = components.workers();
        List<Optional<double[]>> found =
                workers.map(populations.size(), player -> exploitability.bestWeights(player, populations.get(player)));
        Double least = null;
        if (found.stream().allMatch(Optional::isPresent)) {
            Profile best = Profile.of(found.stream().map(Optional::orElseThrow).toArray(double[][]::new));
            least = exploitability.exploitability(metaGame.mixtures(best)).nashConv();
        }
        return new Evaluation(exact.nashConv(), true, exact.values()[0], exact.gains(), null, least);
    }

    /** Trains a fresh response to each mixture, and plays new episodes to see what it gains. */
    public Evaluation estimate() {
        if (game().players() > 2) {
            throw new BadInputException("--estimate is for games of two players");
        }
        MixtureMatch between = duel(0, mixture(0), mixture(1), "mixtures");
        List<MixtureMatch> exploited = components
                .workers()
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
    MixtureMatch duel(int seat, Mixture<P> own, Mixture<P> opponent, String purpose) {
        List<Mixture<P>> seats = seat == 0 ? List.of(own, opponent) : List.of(opponent, own);
        return MixtureMatch.of(
                seats.get(0),
                seats.get(1),
                family().payoffEvaluator(game().isSlow() ? SLOW_MATCH_EPISODES : MATCH_EPISODES),
                seed(purpose, seat),
                components.workers());
    }

    PolicyFamily<P> family() {
        return components.family();
    }

    public Mixture<P> mixture(int player) {
        return metaGame.mixtures(weights).get(player);
    }

    /** Another run's mixture, to be played by this run's payoff evaluator. */
    @SuppressWarnings("unchecked") // Each class of domain has one type of policy.
    Mixture<P> adopt(TrainedRun<?> other, int player) {
        if (!family().getClass().isInstance(other.family())) {
            throw new BadInputException("the game is too large to play these two kinds of policy against each other");
        }
        return (Mixture<P>) other.mixture(player);
    }

    /** The judge of a table or a tree. */
    Optional<LinearEvaluator<P>> linearEvaluator() {
        return family().exploitability()
                .filter(LinearEvaluator.class::isInstance)
                .map(exploitability -> (LinearEvaluator<P>) exploitability);
    }

    double[] plan(int player) {
        return linearEvaluator().orElseThrow().plan(player, mixture(player));
    }

    private long seed(String purpose, int player) {
        return Seeds.derive(Seeds.derive(components.settings().get(RunSchema.SEED), purpose), player);
    }

    private P respond(int player) {
        long seed = seed("fresh learner", player);
        OracleRequest<P> request = new OracleRequest<>(
                player, iteration + 1, metaGame.populations(), metaGame.table(), weights, null, Bonus.NONE, seed);
        return components.family().exploiter(request);
    }
}
