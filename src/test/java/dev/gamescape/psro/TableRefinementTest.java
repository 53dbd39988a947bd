package dev.gamescape.psro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A shared population of four, whose matches have two episodes. */
class TableRefinementTest {
    private static final Workers WORKERS = new Workers(1);
    private static final PayoffEvaluator<Integer> WIN_AND_LOSS =
            (policies, seed) -> PayoffEstimate.of(new double[][] {{1, -1}, {-1, 1}}, 0);

    private final MetaGame<Integer> empty = MetaGame.empty(2, true);
    private final MetaGame<Integer> table = empty.grownBy(List.of(empty.play(
            IntStream.range(0, 4).mapToObj(id -> new Entrant<>(0, id)).toList(), WIN_AND_LOSS, 0, WORKERS)));
    private final TableRefinement<Integer> refinement = new TableRefinement<>(table, WIN_AND_LOSS, 2, 64, 0, WORKERS);

    private static Profile both(double... weights) {
        return Profile.of(weights, weights);
    }

    private int count(int row, int column) {
        return table.grownBy(List.of(refinement.growth())).entry(row, column).count();
    }

    @Test
    void aNewMemberMeetsTheOthersByTheirWeights() {
        refinement.spread(both(0, 0.25, 0.75), both(0, 0.25, 0.75, 0), 20);

        assertThat(count(3, 0)).as("a hopeless member").isEqualTo(2);
        assertThat(count(3, 2)).isCloseTo(3 * count(3, 1), within(6));
        assertThat(count(3, 2) + count(1, 3) + count(2, 1)).isEqualTo(3 * 2 + 20 * 2);
    }

    @Test
    void theHeavyMembersOfTheFinalMixtureHaveTrustedEntries() {
        Profile settled = refinement.settle(1000, true, any -> both(0.01, 0.19, 0.3, 0.5));

        assertThat(settled.strategy(0)).containsExactly(0.01, 0.19, 0.3, 0.5);
        assertThat(List.of(count(1, 1), count(1, 2), count(3, 1), count(3, 2))).containsOnly(64);
        assertThat(count(3, 0)).isEqualTo(2);
    }

    /** Two members have three entries, which lack 186 episodes; three members' lack twice as many. */
    @Test
    void withFewEpisodesTheLightestOfThemLoseTheirWeight() {
        Profile settled = refinement.settle(371, true, any -> both(0, 0.2, 0.3, 0.5));

        assertThat(settled.strategy(1)).containsExactly(new double[] {0, 0, 0.375, 0.625}, within(1e-12));
        assertThat(count(3, 2)).isEqualTo(64);
    }

    /** 1, 2, 3, 4 and 10 have the mean 4, and squared deviations of 50 in all. */
    @Test
    void twoMatchesAddUpToTheirEpisodes() {
        PayoffEstimate sum =
                PayoffEstimate.of(new double[][] {{1, 2}}, 7).plus(PayoffEstimate.of(new double[][] {{3, 4, 10}}, 9));

        assertThat(List.of(sum.count(), (int) sum.steps())).containsExactly(5, 16);
        assertThat(sum.mean()[0]).isCloseTo(4, within(1e-12));
        assertThat(sum.variance()[0]).isCloseTo(12.5, within(1e-12));
    }
}
