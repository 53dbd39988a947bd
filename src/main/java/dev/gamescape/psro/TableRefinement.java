package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Plays more episodes in the entries that decide the mixture, in a table for two. A member without weight keeps the few
 * episodes that showed it to be hopeless.
 */
final class TableRefinement<P> {
    /** A member of the final mixture with so much weight must have trusted entries. */
    private static final double HEAVY = 0.05;

    /** A member with so much may yet become heavy. */
    private static final double CONTENDER = 0.03;

    /**
     * The contenders are chosen again after each round, which brings their entries to this share of the trusted count.
     */
    private static final double[] ROUNDS = {0.25, 0.5, 1, 1};

    private final PayoffEvaluator<P> evaluator;
    private final int episodesPerMatch;
    private final int trusted;
    private final long seed;
    private final Workers workers;
    private final List<Growth<P>> played = new ArrayList<>();
    private MetaGame<P> metaGame;

    TableRefinement(
            MetaGame<P> metaGame,
            PayoffEvaluator<P> evaluator,
            int episodesPerMatch,
            int trusted,
            long seed,
            Workers workers) {
        this.metaGame = metaGame;
        this.evaluator = evaluator;
        this.episodesPerMatch = episodesPerMatch;
        this.trusted = trusted;
        this.seed = seed;
        this.workers = workers;
    }

    /** The entries that have changed. */
    Growth<P> growth() {
        return Growth.joined(played);
    }

    /**
     * Shares out some matches among the entries that are not yet trusted, by the product of their members' weights. A
     * member's is its mean in the last mixture and in the meta-strategy, or 1 if it has joined since that mixture.
     */
    void spread(Profile mixture, Profile metaStrategy, int matches) {
        Profile weights = Profile.each(metaGame.table().grid(), player -> {
            double[] earlier = mixture.strategy(player);
            double[] solved = metaStrategy.strategy(player);
            return Vectors.of(solved.length, id -> id < earlier.length ? (earlier[id] + solved[id]) / 2 : 1);
        });
        record Waiting(int[] members, double weight, int episodes) {}
        ToDoubleFunction<Waiting> need = entry -> entry.weight / entry.episodes;
        PriorityQueue<Waiting> queue =
                new PriorityQueue<>(Comparator.comparingDouble(need).reversed());
        for (int[] members : entries(support(weights, 0), support(weights, 1))) {
            // A shared member is even with itself.
            if (!metaGame.isShared() || members[0] != members[1]) {
                double weight = weights.strategy(0)[members[0]] * weights.strategy(1)[members[1]];
                queue.add(new Waiting(members, weight, metaGame.entry(members).count()));
            }
        }
        List<int[]> chosen = new ArrayList<>();
        while (chosen.size() < matches && !queue.isEmpty()) {
            Waiting next = queue.remove();
            if (next.episodes < trusted) {
                chosen.add(next.members);
                queue.add(new Waiting(next.members, next.weight, next.episodes + episodesPerMatch));
            }
        }
        play(chosen);
    }

    /**
     * Chooses a run's final mixture by {@code rule}, after at most so many more episodes. They go to the entries
     * between its heavy members. Where they do not suffice for all of those, and if it {@code drops}, the lightest lose
     * their weight.
     */
    Profile settle(long episodes, boolean drops, Function<MetaGame<P>, Profile> rule) {
        long left = episodes / episodesPerMatch;
        List<List<Integer>> kept = List.of(List.of(), List.of());
        for (double round : ROUNDS) {
            List<List<Integer>> contenders = affordable(rule.apply(metaGame), left);
            kept = contenders.get(0).isEmpty() ? kept : contenders;
            List<int[]> matches = missing(kept, round * trusted);
            play(matches);
            left -= matches.size();
        }
        Profile weights = rule.apply(metaGame);
        return drops
                ? Profile.of(among(weights.strategy(0), kept.get(0)), among(weights.strategy(1), kept.get(1)))
                : weights;
    }

    /** As many of each player's heaviest contenders as these matches can give trusted entries. */
    private List<List<Integer>> affordable(Profile weights, long matches) {
        for (int most = (int) (1 / CONTENDER); ; most--) {
            List<List<Integer>> heaviest =
                    List.of(heaviest(weights.strategy(0), most), heaviest(weights.strategy(1), most));
            if (missing(heaviest, trusted).size() <= matches) {
                return heaviest;
            }
        }
    }

    private static List<Integer> heaviest(double[] weights, int most) {
        double least = Math.min(CONTENDER, Vectors.max(weights));
        return IntStream.range(0, weights.length)
                .filter(member -> weights[member] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(member -> -weights[member]))
                .limit(most)
                .toList();
    }

    /** The weights without the heavy members that are not kept. */
    private static double[] among(double[] weights, List<Integer> kept) {
        double[] left = Vectors.of(weights.length, id -> weights[id] < HEAVY || kept.contains(id) ? weights[id] : 0);
        return Vectors.sum(left) == Vectors.sum(weights) || kept.stream().noneMatch(id -> weights[id] > 0)
                ? weights
                : among(Vectors.normalised(left), kept);
    }

    /** The matches that bring each entry between these members to so many episodes. */
    private List<int[]> missing(List<List<Integer>> members, double episodes) {
        List<int[]> matches = new ArrayList<>();
        for (int[] entry : entries(members.get(0), members.get(1))) {
            for (int count = metaGame.entry(entry).count(); count < episodes; count += episodesPerMatch) {
                matches.add(entry);
            }
        }
        return matches;
    }

    private static List<Integer> support(Profile weights, int player) {
        double[] own = weights.strategy(player);
        return IntStream.range(0, own.length).filter(id -> own[id] > 0).boxed().toList();
    }

    /** Those that are played: of a shared population's, the ones on and below the diagonal. */
    private List<int[]> entries(List<Integer> rows, List<Integer> columns) {
        return metaGame.isShared()
                ? rows.stream()
                        .flatMap(row ->
                                rows.stream().filter(column -> column <= row).map(column -> new int[] {row, column}))
                        .toList()
                : rows.stream()
                        .flatMap(row -> columns.stream().map(column -> new int[] {row, column}))
                        .toList();
    }

    private void play(List<int[]> entries) {
        if (entries.isEmpty()) {
            return;
        }
        long round = Seeds.derive(seed, played.size());
        List<Match<P>> matches = IntStream.range(0, entries.size())
                .mapToObj(index -> metaGame.matchAt(entries.get(index), Seeds.derive(round, index)))
                .toList();
        Iterator<PayoffEstimate> estimates = workers.timeUse()
                .timed(TimeUse.Phase.TABLE, () -> evaluator.playAll(matches, workers))
                .iterator();
        Map<List<Integer>, MetaGame.Entry> changed = new LinkedHashMap<>();
        for (int[] members : entries) {
            changed.compute(
                    List.of(members[0], members[1]),
                    (key, earlier) -> metaGame.entryOf(
                            members,
                            (earlier == null ? metaGame.entry(members) : earlier.estimate()).plus(estimates.next())));
        }
        Growth<P> growth = new Growth<>(List.of(), List.copyOf(changed.values()), List.of());
        played.add(growth);
        metaGame = metaGame.grownBy(List.of(growth));
    }
}
