package dev.gamescape.tools.report;

import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.tools.balance.BalanceResult;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's members, mixture and payoff table. They need neither its policies nor its game. */
final class RunTable {
    private final List<Iteration<Integer>> iterations;
    private final MetaGame<Integer> metaGame;
    private final Profile mixture;
    private final List<List<Member<Integer>>> members;
    private final @Nullable Matchups matchups;
    private final Optional<BalanceResult> balance;

    RunTable(StoredRun run) {
        iterations = run.outline();
        balance = BalanceResult.read(run.folder());
        mixture = iterations.get(iterations.size() - 1).mixture();
        metaGame = MetaGame.<Integer>empty(players(), run.settings().get(RunSchema.SHARED))
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        members = IntStream.range(0, players()).mapToObj(metaGame::members).toList();
        matchups = players() == 2
                ? new Matchups(
                        IntStream.range(0, members.get(0).size())
                                .mapToObj(
                                        row -> IntStream.range(0, members.get(1).size())
                                                .mapToObj(column -> metaGame.entry(row, column))
                                                .toArray(PayoffEstimate[]::new))
                                .toArray(PayoffEstimate[][]::new),
                        mixture,
                        isShared())
                : null;
    }

    int players() {
        return mixture.strategies().length;
    }

    boolean isShared() {
        return metaGame.isShared();
    }

    /** The players who have a population of their own. */
    IntStream owners() {
        return metaGame.owners();
    }

    Stream<Seated> population(int player) {
        return IntStream.range(0, members.get(player).size()).mapToObj(id -> new Seated(player, id));
    }

    Stream<Seated> everyone() {
        return owners().boxed().flatMap(this::population);
    }

    /** Those whom a member meets, in a game of two. */
    Stream<Seated> opponents(Seated member) {
        return population(isShared() ? 0 : 1 - member.player()).filter(other -> !other.equals(member));
    }

    Member<Integer> member(Seated seated) {
        return members.get(seated.player()).get(seated.id());
    }

    double weight(Seated seated) {
        return mixture.strategy(seated.player())[seated.id()];
    }

    Profile mixture() {
        return mixture;
    }

    /** Empty for more than two players. */
    Optional<Matchups> matchups() {
        return Optional.ofNullable(matchups);
    }

    /** What {@code balance} measured, if this is a run of that command. */
    Optional<BalanceResult> balance() {
        return balance;
    }

    /** The options that a run of balance forces, and that so have no rates. */
    Set<String> forced() {
        return balance.stream()
                .flatMap(result -> Stream.of(result.rows(), result.columns()))
                .flatMap(side -> side.options().stream())
                .collect(Collectors.toSet());
    }

    /** By iteration, each population's newest main learner or, at the start, its first policy. */
    NavigableMap<Integer, List<Seated>> checkpoints() {
        NavigableMap<Integer, List<Seated>> checkpoints = new TreeMap<>();
        for (int number = 0; number < iterations.size(); number++) {
            Profile then = iterations.get(number).mixture();
            List<Seated> newest = owners().boxed()
                    .flatMap(player -> population(player)
                            .limit(then.strategy(player).length)
                            .filter(seated -> List.of(Role.INITIAL, Role.MAIN)
                                    .contains(member(seated).role()))
                            .max(Comparator.comparingInt(Seated::id))
                            .stream())
                    .toList();
            if (newest.size() == owners().count() && !checkpoints.containsValue(newest)) {
                checkpoints.put(number, newest);
            }
        }
        return checkpoints;
    }

    /** A row for each of the player's members, and a column for each iteration's meta-strategy. */
    Matrix history(int player) {
        return new Matrix(members.get(player).size(), iterations.size(), (member, iteration) -> {
            double[] then = iterations.get(iteration).metaStrategy().strategy(player);
            return member < then.length ? then[member] : Double.NaN;
        });
    }
}
