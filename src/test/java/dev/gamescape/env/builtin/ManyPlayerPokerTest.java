package dev.gamescape.env.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.game.State;
import dev.gamescape.psro.Mixture;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kuhn and Leduc poker for more than two. The expected values are OpenSpiel's. */
class ManyPlayerPokerTest {
    private static State after(String game, String moves) {
        State state = Games.open(game).rules().orElseThrow().newState();
        Stream.of(moves.split(" ")).mapToInt(Integer::parseInt).forEach(state::apply);
        return state;
    }

    @ParameterizedTest
    @CsvSource({
        "kuhn(players=3), 48, 2.0625",
        "kuhn(players=4), 160, 3.476041667",
        "leduc(players=3), 25800, 12.611221340"
    })
    void uniformPlayIsAsExploitableAsInOpenSpiel(String name, int states, double nashConv) {
        GameTree tree = Games.open(name).tree().orElseThrow();
        SequenceForm game = new SequenceForm(tree);
        List<Mixture<double[]>> uniform = IntStream.range(0, tree.players())
                .mapToObj(player -> Mixture.of(game.space(player).plan(move -> 1)))
                .toList();

        assertThat(IntStream.range(0, tree.players())
                        .map(player -> game.space(player).states())
                        .sum())
                .isEqualTo(states);
        assertThat(LinearEvaluator.ofPlans(game).exploitability(uniform).nashConv())
                .isCloseTo(nashConv, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "kuhn(players=3),  0 1 2 0 1,             2, 2pb,       17, 2 5 7 10",
        "kuhn(players=3),  0 1 2 0 1 0,           0, 0pbp,      17, 0 3 7 10 11",
        "leduc(players=3), 0 1 2 1 2 0 2,         1, 1crfr,     47, 1 4 19 22 26",
        "leduc(players=3), 0 1 2 1 2 0 2 1 5 1 2, 0, 0crfrc/5cr, 47, 0 3 16 19 22 26 27 33 36"
    })
    void observationsAreOpenSpielsTensors(String game, String moves, int player, String name, int size, String ones) {
        State state = after(game, moves);
        float[] expected = new float[size];
        Stream.of(ones.split(" ")).forEach(feature -> expected[Integer.parseInt(feature)] = 1);

        assertThat(state.actingPlayer()).isEqualTo(player);
        assertThat(state.informationState(player)).isEqualTo(name);
        assertThat(state.observation(player)).containsExactly(expected);
    }

    @Test
    void equalHandsSplitThePotAndAFoldedHandStaysHidden() {
        State end = after("leduc(players=3)", "6 2 3 1 2 1 0 0 1 1");

        assertThat(IntStream.range(0, 3).mapToDouble(end::payoff)).containsExactly(-1.0, 0.5, 0.5);
        assertThat(end.describeEnd(1))
                .isEqualTo("You hold a jack. The first player checks. You raise. "
                        + "The third player calls. The first player folds.\nThe board is a 10. "
                        + "You check. The third player checks. The third player shows a jack.");
    }

    @Test
    void twoPlayersKeepTheGamesName() {
        assertThat(GameSpecs.canonical("kuhn( players=2 )")).isEqualTo("kuhn");
        assertThat(Games.open("leduc").name()).isEqualTo("leduc");
        assertThat(Games.open("leduc(players=4)").name()).isEqualTo("leduc(players=4)");
    }
}
