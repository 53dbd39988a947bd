package dev.gamescape.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Policy;
import dev.gamescape.testing.Camp;
import dev.gamescape.tools.replay.Replay.Frame;
import dev.gamescape.tools.replay.Replay.Move;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecorderTest {
    private static final List<Recorder.Lineup> ARCHERS_AND_WORKERS = List.of(new Recorder.Lineup(
            List.of(Camp.script(turn -> new int[] {Camp.ARCHER, 1}), Camp.script(turn -> new int[] {Camp.WORKER, 0})),
            List.of("a", "w")));

    /** Both players take the first action that is legal. */
    private static Replay firstLegal(String game) {
        Policy first = (player, episodes) -> decisions -> {
            int action = 0;
            while (!decisions.legalActions(0)[action]) {
                action++;
            }
            decisions.choose(0, action);
        };
        return new Recorder(Games.open(game).episodes(new Workers(1)).orElseThrow())
                .record(List.of(new Recorder.Lineup(List.of(first, first), List.of("", ""))), 0, 1 << 20, () -> false)
                .get(0);
    }

    @Test
    void eachFrameFollowsItsMovesWithoutTerminalCodes() {
        Replay replay = new Recorder(new Camp(2, false).source())
                .record(ARCHERS_AND_WORKERS, 0, 1 << 20, () -> false)
                .get(0);

        assertThat(replay.frames())
                .map(Frame::text)
                .containsExactly("archers 0 and 0", "archers 1 and 0", "archers 2 and 0");
        assertThat(replay.frames().get(1).moves())
                .containsExactly(
                        new Move(0, "build archer, stance attack"), new Move(1, "build worker, stance defend"));
        assertThat(replay.payoffs()).containsExactly(2, -2);
    }

    @Test
    void anEpisodeTooLargeToKeepStillHasItsResultAndOneOutOfTimeHasNone() {
        Recorder recorder = new Recorder(new Camp(500, false).source());

        Replay large =
                recorder.record(ARCHERS_AND_WORKERS, 0, 1000, () -> false).get(0);

        assertThat(large.frames()).hasSizeBetween(2, 50);
        assertThat(large.steps()).isEqualTo(500);
        assertThat(large.payoffs()).containsExactly(500, -500);
        assertThat(recorder.record(ARCHERS_AND_WORKERS, 0, 1000, () -> true)
                        .get(0)
                        .payoffs())
                .isNull();
    }

    @Test
    void aSpectatorSeesTheTrueBoardAndWhatEachPlayerKnows() {
        // X takes cell 1; O finds it taken, and takes cell 2.
        assertThat(firstLegal("phantom-ttt").frames().get(3).text())
                .isEqualToIgnoringWhitespace("XO3 456 789   X knows X23 456 789   O knows XO3 456 789");
        assertThat(firstLegal("connect-four").frames().get(2).text().replace(" ", ""))
                .endsWith("O......\nX......\n1234567");
    }

    @Test
    void aGameThatRendersNothingIsShownAsItsPlayersSeeIt() {
        assertThat(firstLegal("kuhn").frames().get(1).text()).startsWith("To second player:\nYou hold");
    }
}
