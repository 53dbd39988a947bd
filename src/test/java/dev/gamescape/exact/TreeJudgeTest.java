package dev.gamescape.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.oracle.Mixture;
import dev.gamescape.testing.Table;
import dev.gamescape.tree.InformationStates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are OpenSpiel's published ones, or follow from Kuhn's own solution. */
class TreeJudgeTest {
    private static Plan uniform(InformationStates states) {
        float[] table = new float[states.moves()];
        for (int move = 0; move < table.length; move++) {
            table[move] = states.observations().isLegal(move) ? 1 : 0;
        }
        return Plan.of(states, table);
    }

    /** A Kuhn table from the chance of a bet, out of three, at some states. Elsewhere it passes. */
    private static float[] kuhn(InformationStates states, Map<String, Integer> bets) {
        float[] table = new float[states.moves()];
        for (int state = 0; state < states.size(); state++) {
            table[2 * state + 1] = bets.getOrDefault(states.name(state), 0);
            table[2 * state] = 3 - table[2 * state + 1];
        }
        return table;
    }

    @ParameterizedTest
    @CsvSource({"kuhn, 12, 0.9166666667", "leduc, 936, 4.747222222", "blotto, 2, 0.6363636364"})
    void uniformPlayHasItsKnownNashConv(String game, int informationStates, double nashConv) {
        Table table = Table.of(game);
        InformationStates first = table.tree().informationStates(0);
        InformationStates second = table.tree().informationStates(1);
        assertThat(first.size() + second.size()).isEqualTo(informationStates);
        assertThat(table.judge().judge(uniform(first), uniform(second)).nashConv())
                .isCloseTo(nashConv, within(1e-9));
    }

    @Test
    void kuhnsEquilibriumCannotBeExploitedAndLosesAnEighteenth() {
        Table table = Table.of("kuhn");
        InformationStates first = table.tree().informationStates(0);
        InformationStates second = table.tree().informationStates(1);
        Judgement judgement = table.judge()
                .judge(
                        Plan.of(first, kuhn(first, Map.of("0", 1, "2", 3, "1pb", 2, "2pb", 3))),
                        Plan.of(second, kuhn(second, Map.of("0p", 1, "1b", 1, "2p", 3, "2b", 3))));
        assertThat(judgement.nashConv()).isCloseTo(0, within(1e-12));
        assertThat(judgement.values()).containsExactly(new double[] {-1.0 / 18, 1.0 / 18}, within(1e-12));
    }

    @Test
    void aMixtureWeighsItsMembersByTheirOwnReach() {
        InformationStates states = Table.of("kuhn").tree().informationStates(0);
        float[] bettor = kuhn(states, Map.of("1", 3, "1pb", 3));
        float[] passer = kuhn(states, Map.of());
        Plan plan = Plan.of(states, new Mixture<>(List.of(bettor, passer), new double[] {0.75, 0.25}), table -> table);
        Map<String, double[]> behaviour = new HashMap<>();
        IntStream.range(0, states.size()).forEach(state -> behaviour.put(states.name(state), plan.behaviour(state)));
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
}
