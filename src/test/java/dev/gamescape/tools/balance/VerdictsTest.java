package dev.gamescape.tools.balance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.solver.Matrix;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VerdictsTest {
    private static final List<String> NAMES = List.of("a", "b", "c");

    /** What a wins against b and c, and b against c. */
    private static Verdicts symmetric(double ab, double ac, double bc, double ci95) {
        return new Verdicts(
                Matrix.of(new double[] {0, ab, ac}, new double[] {-ab, 0, bc}, new double[] {-ac, -bc, 0}),
                new Matrix(3, 3, (row, column) -> row == column ? 0 : ci95),
                0.1);
    }

    @Test
    void aLeadWithinTheIntervalOrTheMarginNamesNobody() {
        for (Verdicts table : List.of(symmetric(0.09, 0.09, 0, 0.001), symmetric(0.3, 0.3, 0, 0.25))) {
            BalanceResult.Side side = table.side("", NAMES);
            assertThat(side.dominant()).isNull();
            assertThat(side.dominated()).isEmpty();
        }
        assertThat(symmetric(0.3, 0.3, 0, 0.05).side("", NAMES).dominant()).isEqualTo("a");
        assertThat(symmetric(0.05, -0.05, 0.05, 0.01).cycle(NAMES)).isEmpty();
    }

    @Test
    void anOptionThatCountersSomethingIsNotDominated() {
        // c loses to a, and does better than a against b.
        assertThat(symmetric(0.3, 0.5, -0.9, 0.01).side("", NAMES).dominated()).isEqualTo(Map.of("b", "a"));
    }

    @Test
    void evenOptionsHaveWidePickRates() {
        assertThat(symmetric(0.02, 0.01, 0.01, 0.03).side("", NAMES).pickRatesCi95()[0][0])
                .isLessThan(0.2);
    }

    @Test
    void theColumnPlayerPrefersWhatTheRowsEarnLeastAgainst() {
        Verdicts table = new Verdicts(Matrix.of(new double[] {0.9, 0.2, 0.6}), Matrix.of(new double[3]), 0.1);
        assertThat(table.forColumns().side("", NAMES).dominant()).isEqualTo("b");
    }

    private static Tally wins(int wins, int episodes) {
        return new Tally(episodes, 0, 2.0 * wins - episodes, episodes);
    }

    @Test
    void aMovingMatchupGetsMoreTrainingAndNeitherItNorARareOneHasSettled() {
        List<List<Tally>> iterations = Stream.of(100, 100, 200, 300)
                .map(moving -> List.of(wins(moving, 400), wins(200 + moving / 100, 400), wins(2, 4)))
                .toList();
        Trends trends = new Trends(iterations, 3);
        assertThat(trends.weights()).containsExactly(4, 1, 1);
        assertThat(Stream.of(0, 1, 2).map(trends::isSettled)).containsExactly(false, true, false);
    }
}
