package dev.gamescape.env.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.testing.Python;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The phantom games and connect four, against the implementations whose rules and tensors they follow. */
class BoardGamesTest {
    private static final int EPISODES = 400;

    private static Game rules(String name) {
        return Games.open(name).rules().orElseThrow();
    }

    private static State after(String game, String actions) {
        State state = rules(game).newState();
        actions.chars().forEach(digit -> state.apply(digit - '0'));
        return state;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "phantom-ttt              | pyspiel    | phantom_ttt(gameversion=classical)",
                "phantom-ttt(abrupt=true) | pyspiel    | phantom_ttt(gameversion=abrupt)",
                "dark-hex                 | pyspiel    | dark_hex(board_size=3,gameversion=cdh)",
                "dark-hex(abrupt=true)    | pyspiel    | dark_hex(board_size=3,gameversion=adh)",
                "connect-four             | pettingzoo | pettingzoo"
            })
    void randomEpisodesMatchTheReference(String name, String module, String reference) throws Exception {
        Python.require(module);
        Game game = rules(name);
        JsonNode episodes = Python.run("play_reference.py", reference, EPISODES);

        assertThat(episodes).hasSize(EPISODES);
        for (JsonNode episode : episodes) {
            State state = game.newState();
            for (JsonNode decision : episode.get("decisions")) {
                requireSame(state, decision);
                state = state.copy();
                state.apply(decision.get("action").asInt());
            }
            assertThat(state.turn()).isEqualTo(Turn.OVER);
            assertThat(state.payoff(0)).isEqualTo(episode.get("payoffs").get(0).asDouble(), within(0.0));
            assertThat(state.payoff(1)).isEqualTo(episode.get("payoffs").get(1).asDouble(), within(0.0));
        }
    }

    private static void requireSame(State state, JsonNode decision) {
        int player = decision.get("player").asInt();
        JsonNode tensor = decision.get("observation");
        float[] expected = new float[tensor.size()];
        for (int feature = 0; feature < expected.length; feature++) {
            expected[feature] = tensor.get(feature).floatValue();
        }
        assertThat(state.turn()).isEqualTo(Turn.of(player));
        assertThat(state.observation(player)).isEqualTo(expected);
        boolean[] legal = state.legalActions(player);
        assertThat(IntStream.range(0, legal.length)
                        .filter(action -> legal[action])
                        .toArray())
                .isEqualTo(IntStream.range(0, decision.get("legal").size())
                        .map(index -> decision.get("legal").get(index).asInt())
                        .toArray());
    }

    @Test
    void aFullConnectFourBoardWithoutALineIsADraw() {
        String actions = "010101" + "101010" + "232323" + "323232" + "454545" + "666666" + "545454";

        assertThat(after("connect-four", actions.substring(0, 41)).informationState(1))
                .isEqualTo("moves " + actions.substring(0, 41));
        assertThat(after("connect-four", actions).turn()).isEqualTo(Turn.OVER);
        assertThat(after("connect-four", actions).payoff(0)).isZero();
    }

    @Test
    void connectFourIsABoardOfTwoPlanes() {
        assertThat(rules("connect-four").observationShape()).containsExactly(6, 7, 2);
        assertThat(after("connect-four", "332").describeTurn(1))
                .startsWith("Your opponent chose column 3.\n")
                .contains("  .  .  .  O  .  .  .\n  .  .  X  X  .  .  .\n  1  2  3  4  5  6  7\nYou are O.");
    }

    @Test
    void aPersonSeesOnlyTheStonesThatTheyHaveFound() {
        assertThat(after("phantom-ttt", "4084").describeTurn(1))
                .startsWith("Cell 5 was taken. Try again.\n  O   2   3\n  4   X   6\n  7   8   9\nYou are O.");
        assertThat(after("dark-hex(abrupt=true)", "448").describeTurn(1))
                .startsWith("Cell 5 was taken, so you lost a turn.\n  1   2   3\n    4   X   6\n      7   8   9\n")
                .contains("left column");
        assertThat(after("phantom-ttt", "4084").informationState(1)).isEqualTo("O 0O 4X");
    }
}
