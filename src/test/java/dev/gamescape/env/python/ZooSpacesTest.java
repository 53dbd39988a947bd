package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.testing.Python;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ZooSpacesTest {
    @BeforeEach
    void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    private static PythonGame open(String options) {
        return PettingZooTest.open("zoo_forms(" + options + ")");
    }

    @Test
    void eachOfManyPlayersHasTheirOwnSpaces() {
        try (PythonGame game = open("seen=('image','board','signed','nested','one'),"
                        + "acts=('shifted','dials','switches','box','whole')");
                Episodes live = game.begin(0, 2, 0)) {
            assertThat(game.players()).isEqualTo(5);
            assertThat(game.observationSpace(0)).isEqualTo(ObservationSpace.bytes(2, 2, 1));
            assertThat(game.observationSpace(2)).isEqualTo(ObservationSpace.floats(2, 2));
            assertThat(live.byteObservation(1, 0)).containsExactly(0, 1, 128, 255);
            assertThat(live.byteObservation(1, 1)).containsExactly(0, 1, 2, 0);
            assertThat(live.observation(1, 2)).containsExactly(0, -1, 1, 0);
            assertThat(live.observation(1, 3)).containsExactly(0, 1, 7.5f, 1, 0);

            assertThat(game.actionSpace(1)).isEqualTo(ActionSpace.multiDiscrete(2, 3));
            assertThat(game.actionSpace(3))
                    .isEqualTo(ActionSpace.box(new float[] {0.1f, Float.NEGATIVE_INFINITY}, new float[] {0.3f, 4}));
            assertThat(live.legalActions(1, 0)).containsExactly(false, true, true);
            assertThat(live.legalActions(1, 1)).containsExactly(false, true, true, false, true);
            assertThat(live.legalActions(1, 2)).containsExactly(true, false, false, true, true, true);
            assertThat(live.legalActions(1, 3)).isEmpty();

            live.step(new float[][] {{1, 2}, {1, 0, 1, 2}, {0, 1, 0, 0, 1, 1}, {0.25f, 1, 0.3f, -2}, {0, 2.7f}});
            assertThat(PettingZooTest.payoffs(live, 0, 5)).containsExactly(0, 11, 1, 1.25, 0);
            assertThat(PettingZooTest.payoffs(live, 1, 5)).containsExactly(1, 13, 2, 0.3 - 2, 3);
            assertThat(live.isTruncated(0, 0)).isFalse();
        }
    }

    @Test
    void twoPlayersWithDiscreteActionsArePaddedOnlyForAnEarlierRun() {
        String options = "seen=('image','nested'),acts=('two','shifted')";
        try (PythonGame game = open(options)) {
            assertThat(game.observationSpace(0)).isEqualTo(ObservationSpace.bytes(2, 2, 1));
            assertThat(game.actionSpace(0)).isEqualTo(ActionSpace.discrete(2));
        }
        try (PythonGame game = new PythonGame(
                        new PythonInterpreter(Python.PATH, 60),
                        "pettingzoo:zoo_forms(" + options + ")",
                        true,
                        notice -> {});
                Episodes live = game.begin(0, 1, 0)) {
            assertThat(game.observationSpace(0)).isEqualTo(ObservationSpace.floats(5));
            assertThat(game.actionSpace(0)).isEqualTo(ActionSpace.discrete(3));
            assertThat(live.observation(0, 0)).containsExactly(0, 1, 128, 255, 0);
            assertThat(live.legalActions(0, 0)).containsExactly(true, true, false);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "short, two, 'its shape is (2,)'",
        "negative, two, it holds -1",
        "beyond, two, it is -1",
        "infinite, two, feature 0 of player 1 is Infinity",
        "sequence, two, a network needs one of a fixed size",
        "one, misfit, the mask of 1 has 3 entries",
        "one, text, 'takes Discrete, MultiDiscrete, MultiBinary and Box'"
    })
    void whatDoesNotFitItsSpaceIsRefused(String seen, String acts, String cause) {
        assertThatThrownBy(() -> {
                    try (PythonGame game = open("seen=('board','" + seen + "'),acts=('dials','" + acts + "')")) {
                        game.quickCheck();
                    }
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aMaskOfZerosStillMeetsTheWrapperThatPunishesIllegalMoves() {
        try (PythonGame game = PettingZooTest.open("zoo_forms:blocked");
                Episodes live = game.begin(0, 1, 0)) {
            live.step(new float[][] {{0}, {0}});
            assertThat(PettingZooTest.payoffs(live, 0, 2)).containsExactly(-7, 0);
        }
    }

    @Test
    void aWrapperThatChangesTheGameStaysOn() {
        try (PythonGame game = PettingZooTest.open("zoo_forms:mirrored");
                Episodes live = game.begin(0, 1, 0)) {
            live.step(new float[][] {{0}, {0}});
            assertThat(live.legalActions(0, 1)).startsWith(true).endsWith(false);
        }
    }
}
