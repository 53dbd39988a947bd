package dev.gamescape.env.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hands worked out from the published rules and layouts. */
class RulesTest {
    private static Game rules(String name) {
        return Games.open(name).rules().orElseThrow();
    }

    private static State after(String game, String moves) {
        SequentialState play = new SequentialState(rules(game).newState());
        Stream.of(moves.split(" ")).mapToInt(Integer::parseInt).forEach(play::apply);
        return play.state();
    }

    @ParameterizedTest
    @CsvSource({
        "kuhn,  1 2 0 1,         0, 1pb,     0 3 5 8",
        "kuhn,  1 2 1,           1, 2b,      1 4 6",
        "liars-dice, 2 4 1 7,    0, 3 1-2 2-2, 0 4 9 15",
        "leduc, 0 5,             0, 0,       0 2",
        "leduc, 0 5 1 2 2,       1, 5crr,    1 7 14 17 19",
        "leduc, 3 4 2 1 0 1 2,   0, 3rc/0cr, 0 5 8 15 16 22 25"
    })
    void observationsAreLaidOutAsOpenSpielsTensors(String game, String moves, int player, String name, String ones) {
        State state = after(game, moves);
        float[] expected = new float[rules(game).observationSize()];
        Stream.of(ones.split(" ")).forEach(place -> expected[Integer.parseInt(place)] = 1);
        assertThat(state.turn()).isEqualTo(Turn.of(player));
        assertThat(state.informationState(player)).isEqualTo(name);
        assertThat(state.observation(player)).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "kuhn,   0 2 1 0,               1",
        "kuhn,   2 0 0 1 0,             -1",
        "kuhn,   0 2 0 1 1,             -2",
        "leduc,  0 5 2 0,               1",
        "leduc,  5 0 2 2 0,             -3",
        "leduc,  0 5 2 2 1 1 2 2 1,     13",
        "leduc,  2 4 1 1 0 1 1,         -1",
        "leduc,  2 3 2 1 0 2 1,         0",
        "liars-dice, 1 5 7 12,       1",
        "liars-dice, 1 4 0 11 12,    1",
        "goofspiel, 4 3 0 4 1 2 2 1,  1",
        "blotto, 0 65,                  0",
        "blotto, 0 1,                   0",
        "blotto, 12 0,                  1"
    })
    void handsPayAsTheRulesSay(String game, String moves, double payoff) {
        State state = after(game, moves);
        assertThat(state.turn()).isEqualTo(Turn.OVER);
        assertThat(state.payoff(0)).isEqualTo(payoff);
    }

    @Test
    void leducAllowsAFoldOnlyAfterARaiseAndTwoRaisesARound() {
        assertThat(after("leduc", "0 1").legalActions(0)).containsExactly(false, true, true);
        assertThat(after("leduc", "0 1 2").legalActions(1)).containsExactly(true, true, true);
        assertThat(after("leduc", "0 1 2 2").legalActions(0)).containsExactly(true, true, false);
    }

    @Test
    void blottoListsItsAllocationsInLexicographicOrder() {
        Game game = rules("blotto( fields=3, coins=2 )");
        assertThat(game.name()).isEqualTo("blotto(coins=2,fields=3)");
        assertThat(IntStream.range(0, game.actionCount()).mapToObj(game::actionName))
                .containsExactly("0-0-2", "0-1-1", "0-2-0", "1-0-1", "1-1-0", "2-0-0");
        assertThat(rules("blotto").actionCount()).isEqualTo(66);
    }
}
