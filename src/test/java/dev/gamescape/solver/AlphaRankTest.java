package dev.gamescape.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.builtin.Games;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlphaRankTest {
    private static final Matrix FIVE = Matrix.of(new double[][] {
        {0.875, 0.75, 0, 2.75, 0.75}, {1, 1, -1, -1, -1}, {0, 2, 0, 0, 0}, {-2, 2, 0, 0, 0}, {1, 2, 0, 0, 0}
    });

    private static PayoffTable random(long seed, int... sizes) {
        Random random = new Random(seed);
        return new PayoffTable(new ProfileIndex(sizes), (player, profile) -> random.nextDouble());
    }

    @Test
    void onePopulationHasTheReferenceValues() {
        PayoffTable table = PayoffTable.of(FIVE, FIVE.transposed());
        assertThat(new AlphaRank(0.1, 20).ofStrategies(table))
                .containsExactly(
                        new double[] {0.31397677, 0.02477313, 0.27479572, 0.07469292, 0.31176146}, within(1e-8));
    }

    /** Where all players share one payoff the chain is reversible, and its weights are exp(α(m − 1)·payoff). */
    @ParameterizedTest
    @CsvSource({
        "3, 2, 0.1",
        "3, 2, 1e6",
        "15, 2, 0.05",
        "15, 2, 1",
        "15, 2, 1000",
        "40, 2, 10",
        "6, 3, 0.3",
        "6, 3, 1e300"
    })
    void aGameOfCommonInterestHasItsBoltzmannWeights(int size, int players, double alpha) {
        ProfileIndex grid =
                new ProfileIndex(IntStream.range(0, players).map(player -> size).toArray());
        double[] common = new Random(size).doubles(grid.profiles()).toArray();
        double best = Vectors.max(common);
        double[] expected =
                Vectors.softmax(Vectors.of(common.length, profile -> alpha * 49 * (common[profile] - best)));
        assertThat(new AlphaRank(alpha, 50)
                        .ofProfiles(new PayoffTable(grid, (player, profile) -> common[profile]))
                        .joint())
                .containsExactly(expected, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 12})
    void equalConventionsShareTheMassAtAnyAlpha(int size) {
        PayoffTable table = PayoffTable.of(Matrix.identity(size), Matrix.identity(size));
        Profile ranking = new AlphaRank(1e12, 50).ofProfiles(table);
        assertThat(ranking.joint())
                .containsExactly(Vectors.scaled(Matrix.identity(size).toArray(), 1.0 / size), within(1e-6));
        assertThat(ranking.strategy(1)).containsExactly(Vectors.uniform(size), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 20, 400, 1e6})
    void iterationAgreesWithEliminationOnChainsThatAlmostFallApart(double steepness) {
        Random random = new Random(0);
        for (int trial = 0; trial < 25; trial++) {
            ProfileIndex grid = new ProfileIndex(2 + random.nextInt(6), 2 + random.nextInt(6));
            PayoffTable table = random(trial, grid.size(0), grid.size(1));
            MarkovChain chain = new AlphaRank(steepness / 50, 50).chainOfProfiles(table);
            assertThat(new AggregationDisaggregation(chain).solve(1e12).orElseThrow())
                    .containsExactly(chain.byElimination(), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 10, 100})
    void aGameOfNearlyCommonInterestIsRankedAsEliminationRanksIt(double alpha) {
        Random random = new Random(1);
        double[] common = random.doubles(14 * 14).toArray();
        MarkovChain chain = new AlphaRank(alpha, 50)
                .chainOfProfiles(new PayoffTable(
                        new ProfileIndex(14, 14), (player, profile) -> common[profile] + 0.02 * random.nextDouble()));
        assertThat(DetailedBalance.solve(chain)).isEmpty();
        assertThat(chain.stationaryDistribution()).containsExactly(chain.byElimination(), within(1e-8));
    }

    @Test
    void atALargeAlphaAllMassIsInTheSinkComponents() {
        for (int seed = 0; seed < 20; seed++) {
            PayoffTable table = seed % 2 == 0 ? random(seed, 12, 14) : random(seed, 5, 4, 6);
            double[] joint = new AlphaRank(1e7, 50).ofProfiles(table).joint();
            assertThat(ResponseGraph.sinks(table, false).stream()
                            .mapToDouble(profile -> joint[profile])
                            .sum())
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void rockPaperScissorsIsNoSinkOnceTheFourthStrategyExists() {
        PayoffTable full = Games.open("rps-x").table().orElseThrow().payoffs();
        PayoffTable cycle = PayoffTable.zeroSum(new Matrix(3, 3, full.matrix(0)::get));
        assertThat(ResponseGraph.sinks(cycle, true).stream()).containsExactly(0, 1, 2);
        assertThat(ResponseGraph.sinks(full, true).stream()).containsExactly(3);
        assertThat(ResponseGraph.sinks(full, false).stream()).containsExactly(15);
        assertThat(new PcsScore(full, true).of(cycle, new int[][] {{0, 1, 2}, {0, 1, 2}}))
                .isZero();
        assertThat(new PcsScore(full, false).of(full, new int[][] {{0, 1, 2, 3}, {0, 1, 2, 3}}))
                .isOne();
    }
}
