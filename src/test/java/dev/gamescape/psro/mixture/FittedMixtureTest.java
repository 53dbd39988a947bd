package dev.gamescape.psro.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class FittedMixtureTest {
    @TempDir
    Path folder;

    /** Chance shows the second player one of two states, after the first has moved in the only one. */
    private static void play(EmpiricalTree tree, int times, int first, int state, int second, double payoff) {
        for (int time = 0; time < times; time++) {
            tree.decided(0, 0, first);
            tree.decided(1, state, second);
            tree.ended(payoff);
        }
    }

    @Test
    void theTreeWeighsEachPayoffByTheObservedChanceAndNotByThePolicies() {
        EmpiricalTree tree = new EmpiricalTree((player, state) -> new boolean[] {true, true});
        play(tree, 1, 0, 0, 0, 4);
        play(tree, 3, 0, 0, 1, -2);
        EmpiricalTree more = new EmpiricalTree((player, state) -> new boolean[] {true, true});
        play(more, 1, 0, 0, 0, 8);
        play(more, 1, 0, 0, 1, -2);
        play(more, 1, 0, 1, 0, 1);
        play(more, 1, 0, 1, 1, 3);
        tree.absorb(more);
        EmpiricalGame game = tree.game();

        // The states came up 6 and 2 times in 8. The second player pays -2 in the one, and 1 in the other.
        assertThat(game.space(1).bestValue(game.against(0, new float[] {1, 0})))
                .isCloseTo(0.75 * 2 - 0.25 * 1, within(1e-12));
        // Action 0 pays 0.75 · 6 + 0.25 · 1. No episode took action 1, which gets the mean of all eight.
        assertThat(game.against(1, new float[] {1, 0, 1, 0})).containsExactly(new double[] {0, 4.75, 1}, within(1e-12));
    }

    @Test
    void theWeightsAnswerAnActionThatNoMemberPlays() {
        SequenceSpace exploiter = new SequenceSpace();
        exploiter.register(0, new boolean[] {true, true, true}, 0);
        // Rock and paper against all three: scissors and paper earn the same at one third of rock.
        double[][] earned = {{0, 0, 1, -1}, {0, -1, 0, 1}};
        assertThat(new RestrictedGame(earned, exploiter).solve(2000, Vectors.pure(2, 1)))
                .containsExactly(new double[] {1.0 / 3, 2.0 / 3}, within(1e-4));
    }

    private JsonNode measured(String name, String game, String setting) {
        Path run = folder.resolve(name);
        Cli.ok(
                "train",
                List.of("--game=" + game, "--device=cpu", "--iterations=8", "--set=oracle.updates=15"),
                List.of("--set=meta.maxEpisodeRatio=0.5", "--set=" + setting),
                "--out",
                run);
        return Cli.ok("evaluate", run, "--json").json();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kuhn", "blotto(coins=6)", "goofspiel(cards=4)"})
    void theFitComesCloseToTheLinearProgramAndChangesNoPolicy(String game) throws IOException {
        JsonNode fitted = measured("fitted", game, "meta.fitEpisodeRatio=1");
        double averaged = measured("averaged", game, "meta.averaging=0.33")
                .get("nash_conv")
                .asDouble();
        double best = fitted.get("best_mixture_nash_conv").asDouble();

        assertThat(fitted.get("nash_conv").asDouble() - best).isLessThan(0.2 * (averaged - best));
        assertThat(RunFiles.contents(folder.resolve("fitted/policies")))
                .isEqualTo(RunFiles.contents(folder.resolve("averaged/policies")));
    }

    @Test
    void withNextToNoEpisodesTheFitKnowsNextToNothing() {
        JsonNode fitted = measured("blind", "kuhn", "meta.fitEpisodeRatio=0.00001");
        assertThat(fitted.get("nash_conv").asDouble())
                .isGreaterThan(2 * fitted.get("best_mixture_nash_conv").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"kuhn(players=3)", "phantom-ttt"})
    void aGameThatCannotBeFittedIsRefused(String game) {
        assertThat(Cli.refusal("settings", game, "--set=meta.fitEpisodeRatio=0.1"))
                .contains("can be fitted only", "leave meta.fitEpisodeRatio 0");
    }
}
