package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.RandomActions;
import dev.gamescape.testing.Python;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class VectorTest {
    @BeforeEach
    void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    private static PythonGame open(String name) {
        return new PythonGame(new PythonInterpreter(Python.PATH, 60), name);
    }

    @Test
    void theBatchedSkirmishPlaysAsTheOneWithDictActionsDoes() {
        try (PythonGame vector = open("vector:examples/vector_skirmish.py:Skirmish");
                PythonGame plain = open("pettingzoo:examples/skirmish.py");
                Episodes batched = vector.begin(0, 24, 0);
                Episodes expected = plain.begin(0, 24, 0)) {
            Random random = new Random(1);
            float[][] actions = new float[2][48];
            for (int turn = 0; turn <= 24; turn++) {
                for (int seat = 0; seat < 48; seat++) {
                    int episode = seat / 2;
                    int player = seat % 2;
                    assertThat(batched.isActing(episode, player)).isEqualTo(expected.isActing(episode, player));
                    assertThat(batched.payoff(episode, player))
                            .isCloseTo(expected.payoff(episode, player), within(0.0));
                    if (expected.isActing(episode, player)) {
                        boolean[] legal = expected.legalActions(episode, player);
                        assertThat(batched.legalActions(episode, player)).isEqualTo(legal);
                        assertThat(batched.observation(episode, player))
                                .containsExactly(expected.observation(episode, player), within(1e-5f));
                        System.arraycopy(
                                RandomActions.of(plain.actionSpace(player), legal, random),
                                0,
                                actions[player],
                                2 * episode,
                                2);
                    }
                }
                batched.step(actions);
                expected.step(actions);
            }
            assertThat(vector.isSymmetric()).isTrue();
            assertThat(vector.layout(0).components().get(0).optionName(3)).isEqualTo("archer");
        }
    }

    @Test
    void onlyTheFirstEpisodeOfEachGameCounts() {
        try (PythonGame game = open("vector:vector_forms:Relay")) {
            game.begin(0, 1, 0).close();
            try (Episodes live = game.begin(0, 3, 0)) {
                float[] bets = {2, 0, 2, 0, 2, 0};
                live.step(new float[][] {bets, bets});
                assertThat(List.of(live.isActing(0, 0), live.isActing(2, 0), live.isActing(2, 1)))
                        .containsExactly(false, false, true);
                assertThat(live.observation(2, 1)).containsExactly(0, 1, 0, 2);
                assertThat(live.legalActions(2, 1)).containsExactly(false, true, true, true, true);
                live.step(new float[][] {bets, bets});
                live.step(new float[][] {bets, bets});
                assertThat(PettingZooTest.payoffs(live, 0, 2)).containsExactly(1, 0);
                assertThat(PettingZooTest.payoffs(live, 2, 2)).containsExactly(2, 1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"Relay(slip=axes), 'their shape is (2, 4)'", "Relay(slip=idle), nobody does in game 0"})
    void aBrokenRuleIsNamed(String member, String cause) {
        try (PythonGame game = open("vector:vector_forms:" + member)) {
            assertThatThrownBy(game::quickCheck)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause);
        }
    }

    /** JAX is too large to be among the packages that every test run has. */
    @Test
    void inPgxsTicTacToeTheFirstMoverIsPlayerZero() throws Exception {
        assumeTrue(new ProcessBuilder(Python.PATH, "-c", "import pgx").start().waitFor() == 0, "Pgx is not installed");
        try (PythonGame game = open("pgx:tic_tac_toe");
                Episodes live = game.begin(0, 8, 0)) {
            for (float square : new float[] {0, 3, 1, 4, 2}) {
                float[] actions = new float[8];
                Arrays.fill(actions, square);
                live.step(new float[][] {actions, actions});
            }
            for (int episode = 0; episode < 8; episode++) {
                assertThat(PettingZooTest.payoffs(live, episode, 2)).containsExactly(1, -1);
            }
        }
    }
}
