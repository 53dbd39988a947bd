package dev.gamescape.oracle.vector;

import static java.util.Objects.requireNonNull;

import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.diversity.Diversity;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The responses of α-PSRO (Muller et al., 2020) and of its diverse form, among the pure strategies of a table with any
 * number of players. Populations are sets here, so a strategy that is chosen again adds nothing.
 */
public record PreferenceOracle(PayoffTable table, boolean shared, InitialStrategy start) implements Oracle<double[]> {
    private static final double TIE = 1e-12;

    /** The pure strategy that each member of each population is. */
    public static int[][] strategiesOf(List<List<double[]>> populations) {
        return populations.stream()
                .map(population -> population.stream().mapToInt(Vectors::argMax).toArray())
                .toArray(int[][]::new);
    }

    @Override
    public double[] initial(int player, long seed) {
        return start.plan(player, seed);
    }

    @Override
    public Response<double[]> respond(OracleRequest<double[]> request) {
        int player = request.player();
        int[][] members = strategiesOf(request.populations());
        ProfileIndex small = request.table().grid();
        // Each profile of the meta-game, by its number in the full table.
        int[] profiles = IntStream.range(0, small.profiles())
                .map(profile -> table.grid().embedding(small, profile, members))
                .toArray();
        double[] mass = mass(request.profile(), small);
        int size = table.grid().size(player);
        double[] preferences = new double[size];
        double[] payoffs = new double[size];
        for (int profile = 0; profile < profiles.length; profile++) {
            for (int strategy = 0; strategy < size && mass[profile] > 0; strategy++) {
                int switched = table.grid().switched(profiles[profile], player, strategy);
                double incumbent = shared ? table.payoff(1, switched) : table.payoff(player, profiles[profile]);
                preferences[strategy] += table.payoff(player, switched) > incumbent ? mass[profile] : 0;
                payoffs[strategy] += mass[profile] * table.payoff(player, switched);
            }
        }
        double[] scores = request.bonus().diversity().weight() == 0
                ? preferences
                : diversities(player, members[player], profiles, preferences);
        double best = Vectors.max(scores);
        int chosen =
                Vectors.argMax(Vectors.of(size, i -> scores[i] >= best - TIE ? payoffs[i] : Double.NEGATIVE_INFINITY));
        return Response.of(request.own().policies().stream()
                .filter(member -> member[chosen] == 1)
                .findFirst()
                .orElseGet(() -> Vectors.pure(size, chosen)));
    }

    /** α-Rank's mass on each profile. One shared population is at a profile in which both play alike. */
    private double[] mass(Profile ranking, ProfileIndex small) {
        return shared
                ? Vectors.of(
                        small.profiles(),
                        profile -> small.strategy(profile, 0) == small.strategy(profile, 1)
                                ? ranking.strategy(0)[small.strategy(profile, 0)]
                                : 0)
                : requireNonNull(ranking.joint());
    }

    /**
     * For each strategy, Tr(I − (L + I)⁻¹) of the population with it, where Lᵢⱼ = qᵢ wᵢ·wⱼ qⱼ, qᵢ = exp(i's preference)
     * and wᵢ = M[i,:] / ‖M‖_F.
     */
    private double[] diversities(int player, int[] own, int[] profiles, double[] preferences) {
        int[] columns = Arrays.stream(profiles)
                .filter(profile -> table.grid().strategy(profile, player) == own[0])
                .toArray();
        return Vectors.of(preferences.length, candidate -> {
            int[] rows = IntStream.concat(Arrays.stream(own), IntStream.of(candidate))
                    .distinct()
                    .toArray();
            Matrix payoffs = new Matrix(
                    rows.length,
                    columns.length,
                    (row, column) -> table.payoff(player, table.grid().switched(columns[column], player, rows[row])));
            double norm = Math.sqrt(payoffs.sumOfSquares());
            double[] factors =
                    Vectors.of(rows.length, row -> norm == 0 ? 0 : StrictMath.exp(preferences[rows[row]]) / norm);
            return Diversity.expectedCardinality(
                    new Matrix(rows.length, columns.length, (row, column) -> factors[row] * payoffs.get(row, column)));
        });
    }
}
