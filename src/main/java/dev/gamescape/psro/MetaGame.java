package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The populations, and the payoff table between them. It is immutable.
 *
 * <p>Where two players share a population, it is player 0's, and only the entries on and below the diagonal are played.
 */
public final class MetaGame<P> {
    private final boolean shared;
    private final List<List<P>> populations;
    private final ProfileIndex grid;
    private final PayoffEstimate[] entries;
    private @Nullable PayoffTable table;

    /** A policy of a player's. */
    public record Member<P>(int player, P policy) {}

    /** The match between one member of each population, given by their places. */
    public record Entry(int[] members, PayoffEstimate estimate) {}

    /** New policies, and all the entries that they add to the table. */
    public record Growth<P>(List<Member<P>> members, List<Entry> entries) {}

    private MetaGame(boolean shared, List<List<P>> populations) {
        this.shared = shared;
        this.populations = populations;
        grid = new ProfileIndex(populations.stream().mapToInt(List::size).toArray());
        entries = new PayoffEstimate[grid.profiles()];
    }

    public static <P> MetaGame<P> empty(int players, boolean shared) {
        return new MetaGame<>(shared, Collections.nCopies(players, List.of()));
    }

    public boolean isShared() {
        return shared;
    }

    /** The players who have a population of their own. */
    public IntStream owners() {
        return IntStream.range(0, shared ? 1 : grid.players());
    }

    /** One list per player, also where they share it. */
    public List<List<P>> populations() {
        return populations;
    }

    public List<Mixture<P>> mixtures(Profile profile) {
        return IntStream.range(0, grid.players())
                .mapToObj(player -> new Mixture<>(populations.get(player), profile.strategy(player)))
                .toList();
    }

    public PayoffEstimate entry(int... members) {
        return entries[grid.profile(members)];
    }

    /** The mean payoffs. The solver, the measures and every request share one copy. */
    public synchronized PayoffTable table() {
        if (table == null) {
            table = new PayoffTable(grid, (player, profile) -> entries[profile].mean()[player]);
        }
        return table;
    }

    /** The matches that one more policy in each population of two players calls for. */
    int entriesOfNextRound() {
        return owners().map(player -> populations.get(player).size()).sum() + 1;
    }

    /** Plays the new rows and columns, and nothing else. */
    public Growth<P> play(List<Member<P>> members, PayoffEvaluator<P> payoffEvaluator, long seed, Workers workers) {
        MetaGame<P> grown = with(members);
        List<int[]> places = IntStream.range(0, grown.grid.profiles())
                .mapToObj(grown.grid::strategies)
                .filter(place -> !grid.contains(place) && (!shared || place[0] >= place[1]))
                .toList();
        List<Match<P>> matches = IntStream.range(0, places.size())
                .mapToObj(index -> grown.matchAt(places.get(index), Seeds.derive(seed, index)))
                .toList();
        List<PayoffEstimate> estimates = payoffEvaluator.playAll(matches, workers);
        return new Growth<>(
                members,
                IntStream.range(0, places.size())
                        .mapToObj(index -> {
                            int[] place = places.get(index);
                            return new Entry(
                                    place,
                                    shared && place[0] == place[1]
                                            ? estimates.get(index).evened()
                                            : estimates.get(index));
                        })
                        .toList());
    }

    private Match<P> matchAt(int[] place, long seed) {
        return new Match<>(
                IntStream.range(0, place.length)
                        .mapToObj(player -> populations.get(player).get(place[player]))
                        .toList(),
                seed);
    }

    /** The meta-game after these growths, one after another. */
    public MetaGame<P> grownBy(List<Growth<P>> growths) {
        MetaGame<P> grown = with(
                growths.stream().flatMap(growth -> growth.members().stream()).toList());
        for (int profile = 0; profile < entries.length; profile++) {
            grown.entries[grown.grid.profile(grid.strategies(profile))] = entries[profile];
        }
        growths.stream().flatMap(growth -> growth.entries().stream()).forEach(entry -> {
            if (shared) {
                grown.entries[grown.grid.profile(entry.members()[1], entry.members()[0])] =
                        entry.estimate().mirrored();
            }
            grown.entries[grown.grid.profile(entry.members())] = entry.estimate();
        });
        return grown;
    }

    /** The larger populations, with an empty table. */
    private MetaGame<P> with(List<Member<P>> members) {
        List<List<P>> owned = owners().mapToObj(player -> Stream.concat(
                                populations.get(player).stream(),
                                members.stream()
                                        .filter(member -> member.player() == player)
                                        .map(Member::policy))
                        .toList())
                .toList();
        return new MetaGame<>(shared, shared ? List.of(owned.get(0), owned.get(0)) : owned);
    }
}
