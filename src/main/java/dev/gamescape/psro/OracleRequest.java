package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an oracle may know when it trains a response.
 *
 * @param iteration the iteration that the response is for, from 1
 * @param table the payoffs between the populations
 * @param profile the weights of the opponents to respond to, and the meta-strategy of the player's own population
 * @param start the policy to start from; null leaves that to the oracle
 */
public record OracleRequest<P>(
        int player,
        int iteration,
        List<List<P>> populations,
        PayoffTable table,
        Profile profile,
        @Nullable P start,
        Bonus bonus,
        SelfPlay selfPlay,
        Effort effort,
        long seed)
        implements Serializable {

    /** The maximum number of columns on which the diversity of more than two players is measured. */
    private static final int MAX_DIVERSITY_PROFILES = 128;

    /** The maximum number of profiles that a response meets where it needs only their payoff. */
    private static final int MAX_PROFILES = 4096;

    /** A request for one response, with no self-play. */
    public OracleRequest(
            int player,
            int iteration,
            List<List<P>> populations,
            PayoffTable table,
            Profile profile,
            @Nullable P start,
            Bonus bonus,
            long seed) {
        this(player, iteration, populations, table, profile, start, bonus, SelfPlay.NONE, Effort.USUAL, seed);
    }

    OracleRequest<P> with(SelfPlay together) {
        return new OracleRequest<>(
                player, iteration, populations, table, profile, start, bonus, together, effort, seed);
    }

    public OracleRequest<P> with(Effort other) {
        return new OracleRequest<>(player, iteration, populations, table, profile, start, bonus, selfPlay, other, seed);
    }

    OracleRequest<P> with(Bonus other) {
        return new OracleRequest<>(
                player, iteration, populations, table, profile, start, other, selfPlay, effort, seed);
    }

    /** With each learner in place of the member that it resumes from, which plays as it does. */
    OracleRequest<P> resuming(List<Entrant<P>> learners) {
        List<List<P>> changed = new ArrayList<>(populations);
        for (Entrant<P> learner : learners) {
            List<P> own = new ArrayList<>(populations.get(learner.player()));
            own.set(selfPlay.starts().get(learner.player()), learner.policy());
            changed.set(learner.player(), List.copyOf(own));
        }
        return new OracleRequest<>(player, iteration, changed, table, profile, start, bonus, selfPlay, effort, seed);
    }

    /** This request, or with self-play one for each population. */
    public List<OracleRequest<P>> perLearner() {
        if (selfPlay.starts().isEmpty()) {
            return List.of(this);
        }
        return IntStream.range(0, selfPlay.starts().size())
                .mapToObj(owner -> {
                    List<P> own = populations.get(owner);
                    return new OracleRequest<>(
                            owner,
                            iteration,
                            populations,
                            table,
                            profile,
                            own.get(selfPlay.starts().get(owner)),
                            bonus,
                            SelfPlay.NONE,
                            effort,
                            Seeds.derive(seed, owner));
                })
                .toList();
    }

    public Mixture<P> mixture(int anyPlayer) {
        return new Mixture<>(populations.get(anyPlayer), profile.strategy(anyPlayer));
    }

    public Mixture<P> own() {
        return mixture(player);
    }

    /** The other side of a two-player game. */
    public Mixture<P> opponents() {
        return mixture(1 - player);
    }

    /** The other players' profiles to respond to: all of them, or a sample where they are many. */
    public OpponentProfiles opponentProfiles() {
        boolean diverse = bonus.diversity().weight() > 0;
        return OpponentProfiles.atMost(
                diverse ? MAX_DIVERSITY_PROFILES : MAX_PROFILES,
                diverse,
                player,
                profile,
                Seeds.derive(seed, "profiles"));
    }

    /** The player's payoffs, own policies by opponents. */
    public Matrix payoffs() {
        return table.matrix(player);
    }

    /** The same request with each policy, given with its player, in another form. */
    public <Q> OracleRequest<Q> map(BiFunction<P, Integer, Q> change) {
        List<List<Q>> changed = IntStream.range(0, populations.size())
                .mapToObj(owner -> populations.get(owner).stream()
                        .map(policy -> change.apply(policy, owner))
                        .toList())
                .toList();
        return new OracleRequest<>(
                player,
                iteration,
                changed,
                table,
                profile,
                start == null ? null : change.apply(start, player),
                bonus,
                selfPlay,
                effort,
                seed);
    }
}
