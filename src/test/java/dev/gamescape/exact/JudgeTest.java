package dev.gamescape.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.oracle.Mixture;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Table;
import dev.gamescape.tree.InformationStates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are OpenSpiel's published ones, or follow from Kuhn's own solution or from brute force. */
class JudgeTest {
    private static Judgement judge(LinearGame game, double[] first, double[] second) {
        return LinearJudge.ofPlans(game).judge(List.of(Mixture.of(first), Mixture.of(second)));
    }

    /** A Kuhn plan from the chance of a bet, out of three, at some states. Elsewhere it passes. */
    private static double[] kuhn(Table table, int player, Map<String, Integer> bets) {
        InformationStates states = table.tree().informationStates(player);
        return Treeplex.of(states).plan(move -> {
            int bet = bets.getOrDefault(states.name(move / 2), 0);
            return move % 2 == 1 ? bet : 3 - bet;
        });
    }

    @ParameterizedTest
    @CsvSource({
        "kuhn, 12, 0.9166666667",
        "leduc, 936, 4.747222222",
        "blotto, 2, 0.6363636364",
        "liars-dice, 24576, 1.561488646",
        "goofspiel(cards=4), 162, 1.4166666667",
        "goofspiel, 2124, 1.55"
    })
    void uniformPlayHasItsKnownNashConv(String name, int informationStates, double nashConv) {
        LinearGame game = Table.of(name).linear();
        assertThat(game.space(0).states() + game.space(1).states()).isEqualTo(informationStates);
        assertThat(judge(game, game.space(0).plan(move -> 1), game.space(1).plan(move -> 1))
                        .nashConv())
                .isCloseTo(nashConv, within(1e-9));
    }

    @Test
    void kuhnsEquilibriumCannotBeExploitedAndLosesAnEighteenth() {
        Table table = Table.of("kuhn");
        Judgement judgement = judge(
                table.linear(),
                kuhn(table, 0, Map.of("0", 1, "2", 3, "1pb", 2, "2pb", 3)),
                kuhn(table, 1, Map.of("0p", 1, "1b", 1, "2p", 3, "2b", 3)));
        assertThat(judgement.nashConv()).isCloseTo(0, within(1e-12));
        assertThat(judgement.values()).containsExactly(new double[] {-1.0 / 18, 1.0 / 18}, within(1e-12));
    }

    @Test
    void aMixtureWeighsItsMembersByTheirOwnReach() {
        Table table = Table.of("kuhn");
        InformationStates states = table.tree().informationStates(0);
        List<double[]> members = List.of(kuhn(table, 0, Map.of("1", 3, "1pb", 3)), kuhn(table, 0, Map.of()));
        double[] plan = LinearJudge.ofPlans(table.linear()).plan(0, new Mixture<>(members, new double[] {0.75, 0.25}));
        Map<String, double[]> behaviour = new HashMap<>();
        IntStream.range(0, states.size())
                .forEach(state ->
                        behaviour.put(states.name(state), Treeplex.of(states).behaviour(plan, state)));
        assertThat(behaviour.get("1")).containsExactly(0.25, 0.75);
        assertThat(behaviour.get("1pb")).as("only the passer gets here").containsExactly(1, 0);
    }

    @Test
    void leducsValueLiesBetweenTheBestResponsesToAnyPolicies() {
        Table table = Table.of("leduc");
        for (int seed = 0; seed < 5; seed++) {
            double[] best =
                    table.judge(table.policy(seed), table.policy(seed + 9)).bestResponseValues();
            assertThat(-0.085606424078).isBetween(-best[1], best[0]);
        }
    }

    @Test
    void theBestMixtureOfAllPureKuhnStrategiesSecuresTheValue() {
        Table table = Table.of("kuhn");
        LinearJudge<double[]> judge = LinearJudge.ofPlans(table.linear());
        List<double[]> pure = IntStream.range(0, 64)
                .mapToObj(bits -> table.linear().space(0).plan(move -> (bits >> move / 2 & 1) == move % 2 ? 1 : 0))
                .toList();
        double[] best =
                judge.plan(0, new Mixture<>(pure, judge.bestWeights(0, pure).orElseThrow()));
        assertThat(judge(table.linear(), best, kuhn(table, 1, Map.of())).bestResponseValues()[1])
                .isCloseTo(1.0 / 18, within(1e-9));
    }

    @Test
    void theSmoothResponseInATableIsTheSoftmax() {
        assertThat(Treeplex.simplex(2).respond(new double[] {1, 0}, 0.5))
                .containsExactly(new double[] {1 / (1 + Math.exp(-2)), 1 / (1 + Math.exp(2))}, within(1e-12));
    }

    @Test
    void thePlanesBestResponseIsThatOfAFineGrid() {
        Random random = new Random(0);
        for (int trial = 0; trial < 4; trial++) {
            double[] point = {3 * random.nextGaussian(), 3 * random.nextGaussian()};
            double best = Double.NEGATIVE_INFINITY;
            for (int node = 0; node < 400 * 400; node++) {
                best = Math.max(
                        best,
                        mixturePayoff(new double[] {(node / 400 - 200) * 0.03, (node % 400 - 200) * 0.03}, point));
            }
            double[] other = {1, 2};
            Judgement judgement = new PlaneJudge().judge(List.of(Mixture.of(other), Mixture.of(point)));
            assertThat(judgement.values()[0]).isCloseTo(mixturePayoff(other, point), within(1e-12));
            assertThat(judgement.bestResponseValues()[0]).isBetween(best, best + 1e-3);
        }
    }

    /** The paper's formula, written out. */
    private static double mixturePayoff(double[] own, double[] other) {
        int[] firstRow = {0, 1, 1, 1, -1, -1, -1};
        double[] p = Vectors.of(7, hump -> height(own, hump));
        double[] q = Vectors.of(7, hump -> height(other, hump));
        double payoff = 0;
        for (int i = 0; i < 7; i++) {
            payoff += (p[i] - q[i]) / 2;
            for (int j = 0; j < 7; j++) {
                payoff += p[i] * firstRow[(j - i + 7) % 7] * q[j];
            }
        }
        return payoff;
    }

    private static double height(double[] point, int hump) {
        double angle = 2 * Math.PI * hump / 7;
        double x = point[0] - 2.872 * Math.cos(angle);
        double y = point[1] - 2.872 * Math.sin(angle);
        return Math.exp(-0.27 * (x * x + y * y));
    }
}
