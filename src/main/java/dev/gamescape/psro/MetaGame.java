package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The populations, and the payoff table between them. It is immutable.
 *
 * <p>Where two players share a population, it is player 0's, and only the entries on and below the diagonal are played.
 *
 * <p>With more players the table can be bounded: members then retire from it as new ones join, and stay in their
 * populations. The table and its solutions number only the members that are in it.
 */
public final class MetaGame<P> {
    private final boolean shared;
    private final List<List<Entrant<P>>> entrants;
    private final List<List<P>> populations;

    /** Per player, the indices in the population of the members that are in the table, rising. */
    private final int[][] tabled;

    private final ProfileIndex grid;
    private final PayoffEstimate[] entries;
    private @Nullable PayoffTable table;

    /** The match between one member of each population, given by their indices. */
    public record Entry(int[] members, PayoffEstimate estimate) {}

    private MetaGame(boolean shared, List<List<Entrant<P>>> entrants, int[][] tabled) {
        this.shared = shared;
        this.tabled = tabled;
        this.entrants = entrants;
        populations = entrants.stream()
                .map(own -> own.stream().map(Entrant::policy).toList())
                .toList();
        grid = new ProfileIndex(
                Stream.of(tabled).mapToInt(indices -> indices.length).toArray());
        entries = new PayoffEstimate[grid.profiles()];
    }

    public static <P> MetaGame<P> empty(int players, boolean shared) {
        return new MetaGame<>(shared, Collections.nCopies(players, List.of()), new int[players][0]);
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

    /** A player's population with its roles and names. */
    public List<Member<P>> members(int player) {
        List<Entrant<P>> own = entrants.get(player);
        return IntStream.range(0, own.size()).mapToObj(id -> own.get(id).at(id)).toList();
    }

    public List<Mixture<P>> mixtures(Profile profile) {
        return IntStream.range(0, grid.players())
                .mapToObj(player -> new Mixture<>(populations.get(player), profile.strategy(player)))
                .toList();
    }

    /** The meta-game of the members that are in the table. */
    MetaGame<P> withoutRetired() {
        if (!hasRetired()) {
            return this;
        }
        List<Entrant<P>> kept = owners().boxed()
                .flatMap(player -> Arrays.stream(tabled[player]).mapToObj(entrants.get(player)::get))
                .toList();
        MetaGame<P> part = MetaGame.<P>empty(tabled.length, shared).with(kept, List.of());
        System.arraycopy(entries, 0, part.entries, 0, entries.length);
        return part;
    }

    boolean hasRetired() {
        return IntStream.range(0, tabled.length)
                .anyMatch(player ->
                        tabled[player].length < populations.get(player).size());
    }

    /** A solution of the table, as weights on the whole populations. */
    Profile onPopulations(Profile solution) {
        Profile spread =
                Profile.each(grid, player -> new double[populations.get(player).size()]);
        for (int player = 0; player < tabled.length; player++) {
            for (int member = 0; member < tabled[player].length; member++) {
                spread.strategy(player)[tabled[player][member]] = solution.strategy(player)[member];
            }
        }
        return spread;
    }

    /** The indices in the player's population of the members that are in the table, rising. */
    IntStream tabled(int player) {
        return Arrays.stream(tabled[player]);
    }

    /** The entry of one member of each population, by their indices in the table. */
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

    /** The first player's {@link PayoffEstimate#halfGap}s, laid out as the table is. Empty if any is unknown. */
    public Optional<Matrix> samplingErrors() {
        if (Stream.of(entries).anyMatch(entry -> entry.count() > 0 && entry.halfGap() == null)) {
            return Optional.empty();
        }
        double[] exact = new double[grid.players()];
        return Optional.of(new PayoffTable(
                        grid,
                        (player, profile) -> Objects.requireNonNullElse(entries[profile].halfGap(), exact)[player])
                .matrix(0));
    }

    /** The matches that one more policy in each population calls for, where the table has room for so many of each. */
    public int entriesOfNextIteration(int maxMembers) {
        int[] next = Stream.of(tabled)
                .mapToInt(indices -> Math.min(indices.length + 1, maxMembers))
                .toArray();
        return shared
                ? next[0]
                : new ProfileIndex(next).profiles()
                        - new ProfileIndex(Arrays.stream(next)
                                        .map(size -> size - 1)
                                        .toArray())
                                .profiles();
    }

    /** Plays the new rows and columns, and nothing else. */
    public Growth<P> play(List<Entrant<P>> members, PayoffEvaluator<P> payoffEvaluator, long seed, Workers workers) {
        return play(members, List.of(), payoffEvaluator, seed, workers);
    }

    /** The same, once some members have left the table. */
    Growth<P> play(
            List<Entrant<P>> members,
            List<Entrant<Integer>> retired,
            PayoffEvaluator<P> payoffEvaluator,
            long seed,
            Workers workers) {
        MetaGame<P> grown = with(members, retired);

        List<int[]> indices = IntStream.range(0, grown.grid.profiles())
                .mapToObj(grown::indices)
                .filter(index -> isNew(index) && (!shared || index[0] >= index[1]))
                .toList();
        List<Match<P>> matches = IntStream.range(0, indices.size())
                .mapToObj(index -> grown.matchAt(indices.get(index), Seeds.derive(seed, index)))
                .toList();
        List<PayoffEstimate> estimates = payoffEvaluator.playAll(matches, workers);
        return new Growth<>(
                members,
                IntStream.range(0, indices.size())
                        .mapToObj(index -> entryOf(indices.get(index), estimates.get(index)))
                        .toList(),
                retired);
    }

    /** The indices in their populations of the members of a profile of the table. */
    private int[] indices(int profile) {
        int[] indices = grid.strategies(profile);
        for (int player = 0; player < indices.length; player++) {
            indices[player] = tabled[player][indices[player]];
        }
        return indices;
    }

    private boolean isNew(int[] indices) {
        for (int player = 0; player < indices.length; player++) {
            if (indices[player] >= populations.get(player).size()) {
                return true;
            }
        }
        return false;
    }

    /** A shared member is even with itself, whatever the episodes say. */
    Entry entryOf(int[] members, PayoffEstimate estimate) {
        return new Entry(members, shared && members[0] == members[1] ? estimate.evened() : estimate);
    }

    Match<P> matchAt(int[] index, long seed) {
        return new Match<>(
                IntStream.range(0, index.length)
                        .mapToObj(player -> populations.get(player).get(index[player]))
                        .toList(),
                seed);
    }

    /** The meta-game after these growths, one after another. */
    public MetaGame<P> grownBy(List<Growth<P>> growths) {
        Growth<P> growth = Growth.joined(growths);
        MetaGame<P> grown = with(growth.members(), growth.retired());
        int[][] numbers = grown.numbersInTable();
        for (int profile = 0; profile < entries.length; profile++) {
            grown.put(numbers, indices(profile), entries[profile]);
        }
        for (Entry entry : growth.entries()) {
            if (shared) {
                grown.put(
                        numbers,
                        new int[] {entry.members()[1], entry.members()[0]},
                        entry.estimate().mirrored());
            }
            grown.put(numbers, entry.members().clone(), entry.estimate());
        }
        return grown;
    }

    /** Per player and index in the population, the member's number in the table, or less than 0 if it has retired. */
    private int[][] numbersInTable() {
        return IntStream.range(0, tabled.length)
                .mapToObj(player -> IntStream.range(0, populations.get(player).size())
                        .map(index -> Arrays.binarySearch(tabled[player], index))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Enters an estimate, unless one of its members has retired. It overwrites {@code indices}. */
    private void put(int[][] numbers, int[] indices, PayoffEstimate estimate) {
        for (int player = 0; player < indices.length; player++) {
            indices[player] = numbers[player][indices[player]];
            if (indices[player] < 0) {
                return;
            }
        }
        entries[grid.profile(indices)] = estimate;
    }

    /** The larger populations, with an empty table. */
    private MetaGame<P> with(List<Entrant<P>> members, List<Entrant<Integer>> retired) {
        List<List<Entrant<P>>> owned = owners().mapToObj(player -> Stream.concat(
                                entrants.get(player).stream(),
                                members.stream().filter(member -> member.player() == player))
                        .toList())
                .toList();
        List<List<Entrant<P>>> larger = shared ? List.of(owned.get(0), owned.get(0)) : owned;
        Set<Entrant<Integer>> gone = Set.copyOf(retired);
        int[][] staying = IntStream.range(0, tabled.length)
                .mapToObj(player -> IntStream.concat(
                                Arrays.stream(tabled[player]),
                                IntStream.range(
                                        populations.get(player).size(),
                                        larger.get(player).size()))
                        .filter(index -> !gone.contains(new Entrant<>(player, index)))
                        .toArray())
                .toArray(int[][]::new);
        return new MetaGame<>(shared, larger, staying);
    }
}
