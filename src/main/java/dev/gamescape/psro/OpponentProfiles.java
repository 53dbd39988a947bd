package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The opponents that one player can meet: the columns of that player's table. Each is a profile, with one member of
 * every other population. For two players they are the other's members, in order.
 *
 * @param members per profile, each player's member. The player's own is 0
 * @param weights per profile, its probability under the meta-strategy
 */
public record OpponentProfiles(int player, int[][] members, double[] weights) {
    /** A sample ends after so many draws per profile that it has room for. */
    private static final int DRAWS_PER_PROFILE = 16;

    /** The share of a sample's room that is kept for profiles drawn evenly, where it has any. */
    private static final double EVEN_SHARE = 0.25;

    /** Every profile, in the order of {@link PayoffTable#matrix}. A joint distribution is honoured. */
    public static OpponentProfiles all(int player, Profile metaStrategy) {
        ProfileIndex others = new ProfileIndex(sizes(player, metaStrategy));
        int[][] members = IntStream.range(0, others.profiles())
                .mapToObj(others::strategies)
                .toArray(int[][]::new);
        double[] joint = metaStrategy.joint();
        double[] weights = new double[members.length];
        if (joint == null || others.players() == 2) {
            Arrays.setAll(
                    weights,
                    profile -> IntStream.range(0, others.players())
                            .filter(other -> other != player)
                            .mapToDouble(other -> metaStrategy.strategy(other)[members[profile][other]])
                            .reduce(1, (product, weight) -> product * weight));
        } else {
            ProfileIndex grid = new ProfileIndex(sizes(-1, metaStrategy));
            for (int profile = 0; profile < joint.length; profile++) {
                weights[others.profile(grid.strategies(grid.switched(profile, player, 0)))] += joint[profile];
            }
        }
        return new OpponentProfiles(player, members, weights);
    }

    /**
     * Every profile if there is room or there are two players. Otherwise a sample of the meta-strategy, in which a
     * profile weighs as often as it was drawn.
     *
     * @param withEven whether the sample also has profiles of weight 0 that are drawn evenly, as diversity needs
     */
    public static OpponentProfiles atMost(int room, boolean withEven, int player, Profile metaStrategy, long seed) {
        int[] sizes = sizes(player, metaStrategy);
        if (sizes.length == 2 || Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) <= room) {
            return all(player, metaStrategy);
        }
        EpisodeRandom random = new EpisodeRandom(seed, sizes.length);
        IntFunction<int[]> byWeight = sampler(player, metaStrategy, random);
        Map<int[], Integer> counts = new TreeMap<>(Arrays::compare);
        double weightedRoom = withEven ? (1 - EVEN_SHARE) * room : room;
        for (int draw = 0; draw < DRAWS_PER_PROFILE * room && counts.size() < weightedRoom; draw++) {
            counts.merge(byWeight.apply(draw), 1, Integer::sum);
        }
        Random even = new Random(Seeds.derive(seed, "even"));
        while (withEven && counts.size() < room) {
            counts.putIfAbsent(Arrays.stream(sizes).map(even::nextInt).toArray(), 0);
        }
        return new OpponentProfiles(
                player,
                counts.keySet().toArray(int[][]::new),
                Vectors.normalised(
                        counts.values().stream().mapToDouble(count -> count).toArray()));
    }

    /** Quasi-random draws. Without a joint distribution, the profiles may be too many to list. */
    private static IntFunction<int[]> sampler(int player, Profile metaStrategy, EpisodeRandom random) {
        if (metaStrategy.joint() != null) {
            OpponentProfiles all = all(player, metaStrategy);
            return draw -> all.members[pick(random.uniform(draw, player, 0), all.weights)];
        }
        return draw -> IntStream.range(0, metaStrategy.strategies().length)
                .map(other -> other == player ? 0 : pick(random.uniform(draw, other, 0), metaStrategy.strategy(other)))
                .toArray();
    }

    private static int pick(double uniform, double[] weights) {
        return EpisodeRandom.pick(uniform, weights.length, place -> weights[place]);
    }

    /** The populations' sizes, with 1 for the player's. */
    private static int[] sizes(int player, Profile metaStrategy) {
        return IntStream.range(0, metaStrategy.strategies().length)
                .map(other -> other == player ? 1 : metaStrategy.strategy(other).length)
                .toArray();
    }

    /** The player's payoffs, with a row for each of their members and a column for each of these profiles. */
    public Matrix payoffs(PayoffTable table) {
        ProfileIndex grid = table.grid();
        int[] profiles = Arrays.stream(members).mapToInt(grid::profile).toArray();
        return new Matrix(
                grid.size(player),
                members.length,
                (own, column) -> table.payoff(player, grid.switched(profiles[column], player, own)));
    }

    /** A policy for each player, from one of these profiles. */
    public <P> List<P> policies(int profile, List<List<P>> populations) {
        return IntStream.range(0, populations.size())
                .mapToObj(owner -> populations.get(owner).get(members[profile][owner]))
                .toList();
    }
}
