package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Response;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ZeroSumNash;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The loop of policy-space response oracles (Lanctot et al., 2017). */
public final class Psro<P> {
    private final Oracle<P> oracle;
    private final Referee<P> referee;
    private final double averaging;
    private final long seed;
    private final Workers workers;
    private final List<Profile> metaStrategies = new ArrayList<>();
    private MetaGame<P> metaGame;

    /** An iteration, with the responses that were trained for it. */
    public record Step<P>(Iteration<P> iteration, List<Response<P>> responses) {}

    /** A loop before its first iteration. Its mixture is the mean of the latest {@code averaging} share of solutions. */
    public Psro(Oracle<P> oracle, Referee<P> referee, boolean shared, double averaging, long seed, Workers workers) {
        this.oracle = oracle;
        this.referee = referee;
        this.averaging = averaging;
        this.seed = seed;
        this.workers = workers;
        metaGame = MetaGame.empty(shared);
    }

    public MetaGame<P> metaGame() {
        return metaGame;
    }

    /** Takes up an iteration that was run before. */
    public void replay(Iteration<P> iteration) {
        metaGame = metaGame.grownBy(iteration.growth());
        metaStrategies.add(iteration.metaStrategy());
    }

    /** Adds one response per population, then brings the meta-game up to date. */
    public Step<P> step() {
        List<Response<P>> responses =
                metaStrategies.isEmpty() ? List.of() : workers.map(metaGame.learners(), this::respond);
        MetaGame.Growth<P> growth = metaGame.play(members(responses), referee, Seeds.derive(seed, "table"), workers);
        metaGame = metaGame.grownBy(growth);
        Profile metaStrategy = solve();
        metaStrategies.add(metaStrategy);
        return new Step<>(new Iteration<>(growth, metaStrategy, mixture()), responses);
    }

    private Response<P> respond(int player) {
        int iteration = metaStrategies.size();
        Profile metaStrategy = metaStrategies.get(iteration - 1);
        return oracle.respond(new Request<>(
                player,
                iteration,
                metaGame.mixture(player, metaStrategy),
                metaGame.mixture(1 - player, metaStrategy),
                metaGame.payoffs(player),
                seedOf(player)));
    }

    private List<MetaGame.Member<P>> members(List<Response<P>> responses) {
        return IntStream.range(0, metaGame.learners())
                .mapToObj(player -> new MetaGame.Member<>(
                        player,
                        responses.isEmpty()
                                ? oracle.initial(player, seedOf(player))
                                : responses.get(player).policy()))
                .toList();
    }

    private long seedOf(int player) {
        return Seeds.derive(Seeds.derive(seed, metaStrategies.size()), player);
    }

    private Profile solve() {
        Profile equilibrium = ZeroSumNash.solve(metaGame.payoffs(0));
        return metaGame.learners() == 1 ? new Profile(equilibrium.first(), equilibrium.first()) : equilibrium;
    }

    private Profile mixture() {
        int solved = metaStrategies.size();
        int latest = (int) Math.max(1, Math.round(averaging * solved));
        return Profile.mean(metaStrategies.subList(solved - latest, solved));
    }
}
