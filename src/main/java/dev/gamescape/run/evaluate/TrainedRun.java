package dev.gamescape.run.evaluate;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.exact.PolicyProbe;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.run.family.Behaviour;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.policy.Fingerprint;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.RunPolicies;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import java.nio.file.Path;
import java.util.List;

/** The populations and the mixture of a run's last checkpoint, loaded for evaluation, play or export. */
public final class TrainedRun<P> {
    private final RunComponents<P> components;
    private final Backend backend;
    private final Resources resources;
    private final int iteration;
    private final MetaGame<P> metaGame;
    private final Profile weights;
    private final List<Mixture<P>> mixtures;

    private TrainedRun(RunComponents<P> components, Backend backend, Resources resources, StoredRun stored) {
        this.components = components;
        this.resources = resources;
        this.backend = backend;
        List<Iteration<P>> iterations = stored.iterations(components.family().codec()::decode);
        iteration = iterations.size() - 1;
        metaGame = components
                .emptyMetaGame()
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        weights = iterations.get(iteration).mixture();
        mixtures = metaGame.mixtures(weights);
    }

    private TrainedRun(TrainedRun<P> run, List<Mixture<P>> mixtures) {
        components = run.components;
        resources = run.resources;
        backend = run.backend;
        iteration = run.iteration;
        metaGame = run.metaGame;
        weights = Profile.of(mixtures.stream().map(Mixture::weights).toArray(double[][]::new));
        this.mixtures = mixtures;
    }

    /** The run as it would play with other mixtures, each as long as its population. Its table stays as it is. */
    public TrainedRun<P> playing(List<Mixture<P>> others) {
        return new TrainedRun<>(this, others);
    }

    /** The run with all the weight on one member in each seat, by its name or id. */
    public TrainedRun<P> playing(String member, Path folder) {
        return playing(metaGame.mixtures(RunPolicies.only(metaGame, member, folder)));
    }

    /** Whether two players have one population. */
    public boolean isShared() {
        return metaGame.isShared();
    }

    public static TrainedRun<?> open(Path folder, Backend backend, Resources resources) {
        return of(StoredRun.open(folder), backend, resources);
    }

    public static TrainedRun<?> of(StoredRun stored, Backend backend, Resources resources) {
        return of(stored, stored.requirePolicies().game(resources.games()), backend, resources);
    }

    /** A run in training, with the components that it already has. */
    public static <P> TrainedRun<P> of(
            StoredRun stored, RunComponents<P> components, Backend backend, Resources resources) {
        return new TrainedRun<>(components, backend, resources, stored);
    }

    /** For work with a run's policies alone, in a game that may have been patched since. */
    public static TrainedRun<?> ofPolicies(Path folder, Backend backend, Resources resources) {
        StoredRun stored = StoredRun.open(folder).requirePolicies();
        return of(stored, stored.storedGame(resources.games()).forPolicies(), backend, resources);
    }

    /** In a game that is open already. */
    public static TrainedRun<?> of(StoredRun stored, LoadedGame game, Backend backend, Resources resources) {
        return new TrainedRun<>(
                RunComponents.of(stored.settings(), game, backend, resources.workers()), backend, resources, stored);
    }

    /** Another run, on this one's device and threads. It plays this one's game, if its policies fit that. */
    public TrainedRun<?> beside(Path folder) {
        StoredRun other = StoredRun.open(folder).requirePolicies();
        StoredGame its = other.storedGame(resources.games());
        if (!its.fits(game())) {
            return of(other, backend, resources);
        }
        if (its.changeTo(game()).isChange()) {
            resources
                    .games()
                    .notice(Text.printable(folder + " was trained on another version of the game, and plays "
                            + game().name() + " as it is now."));
        }
        return of(other, game(), backend, resources);
    }

    /** The game as episodes, for players who take turns or act at once. */
    public EpisodeSource episodes() {
        return game().episodes(components.workers())
                .orElseThrow(() -> new BadInputException(game().name() + " has no episodes to play"));
    }

    /** One member of a player's population, for one episode. */
    public EpisodeActor actor(int player, int member) {
        Policy policy = policy(player, member);
        return new EpisodeActor(policy, player, episodes().actionSpace(player), PolicyProbe.isMemoryless(policy));
    }

    /** One member of a player's population, whichever oracle made it. */
    public Policy policy(int player, int member) {
        return RunPolicies.policy(
                family().inspector(), metaGame.populations().get(player).get(member));
    }

    /** The mixtures of all seats, under a name. */
    public LoadedPolicy policies(String name) {
        return new LoadedPolicy(
                name,
                mixtures.stream()
                        .map(mixture -> RunPolicies.mixture(family().inspector(), mixture))
                        .toList(),
                Fingerprint.NONE);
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
        return components.family().inspector().behaviours(player, mixture(player));
    }

    PolicyFamily<P> family() {
        return components.family();
    }

    List<Mixture<P>> mixtures() {
        return mixtures;
    }

    public Mixture<P> mixture(int player) {
        return mixtures.get(player);
    }

    /** A player's population, in the order of the mixture's weights. */
    public List<Member<P>> members(int player) {
        return metaGame.members(player);
    }

    /** A loader of other policies for this run's game. */
    public PolicyLoader loader() {
        return new PolicyLoader(game(), backend, resources);
    }

    public Settings settings() {
        return components.settings();
    }

    public long seed() {
        return components.settings().get(RunSchema.SEED);
    }

    /** A match by the family's own payoffs, for policies that need no episodes. The last two select the seeds. */
    MixtureMatch match(List<Mixture<P>> mixtures, String label, int number) {
        return MixtureMatch.of(
                mixtures,
                family().payoffEvaluator(1),
                Seeds.derive(Seeds.derive(seed(), label), number),
                components.workers());
    }

    RunComponents<P> components() {
        return components;
    }

    MetaGame<P> metaGame() {
        return metaGame;
    }

    /** Each player's weights on their population. */
    Profile weights() {
        return weights;
    }
}
