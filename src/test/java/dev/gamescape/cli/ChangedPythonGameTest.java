package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.tables.TableHints;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ChangedPythonGameTest {
    private static final List<String> PYTHON = List.of("--python", Python.PATH);

    @TempDir
    static Path trained;

    @TempDir
    Path folder;

    private Path run;
    private Path source;

    @BeforeAll
    static void trainOnce() throws IOException, InterruptedException {
        Python.require("pettingzoo");
        Files.copy(Path.of("src/test/python/zoo_patched.py"), trained.resolve("patched.py"));
        Cli.ok(
                "train",
                Cli.TINY,
                PYTHON,
                "--game=pettingzoo:" + trained.resolve("patched.py"),
                "--iterations=1",
                "--out",
                trained.resolve("run"));
    }

    /** The original stays where it was, so each test also shows that a copy of a project uses its own game. */
    @BeforeEach
    void copyProject() throws IOException {
        Path project = RunFiles.copy(trained, folder.resolve("project"));
        run = project.resolve("run");
        source = project.resolve("patched.py");
    }

    private void patch(String was, String now) throws IOException {
        assertThat(Files.readString(source)).contains(was);
        Files.writeString(source, Files.readString(source).replace(was, now));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'[[2, -1], [-1, 1]]' | '[[1, -3], [-3, 1]]' | PAYOFF has 1 where it had 2",
                "JACKPOT = 5 | JACKPOT = 6 | JACKPOT was 5 and is 6",
                "'\"other\": -pay' | '\"other\": pay' | has stopped being constant-sum",
                "'(1,))' | '(3,))' | matcher saw float32[1] and now sees float32[3]"
            })
    void aPatchIsNamedAndChangesNothing(String was, String now, String cause) throws IOException {
        patch(was, now);
        Map<String, ByteBuffer> before = RunFiles.contents(run);
        assertThat(Cli.refusal("resume", run, PYTHON, "--iterations=2"))
                .contains("the game has changed", cause, "train --from");
        assertThat(RunFiles.contents(run)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'\"other\"], 0' | '\"other\", \"third\"], 0' | 'now has 3 agents (matcher, other, third)'",
                "Discrete(2) | Discrete(1) | now acts in Discrete(1)"
            })
    void aPatchThatNoMemberFitsDoesNotAdviseKeepingThem(String was, String now, String cause) throws IOException {
        patch(was, now);
        assertThat(Cli.refusal("resume", run, PYTHON, "--iterations=2"))
                .contains("the game has changed", cause, "train a new run")
                .doesNotContain("train --from");
    }

    @Test
    void aGameThatIsOnlyMovedAndCommentedResumesAndIsRemembered() throws IOException {
        patch("JACKPOT = 5", "JACKPOT = 5.0  # Rare.");
        patch("* 20", "* 30");
        Path moved = Files.move(source, folder.resolve("renamed.py"));
        assertThat(Cli.ok("resume", run, PYTHON, "--game=pettingzoo:" + moved).err())
                .doesNotContain("Warning");
        Files.writeString(moved, Files.readString(moved).replace("Discrete(2)", "Discrete(3)"));
        assertThat(Cli.refusal("evaluate", run, PYTHON, "--against=random")).contains("now acts in Discrete(3)");
    }

    @Test
    void afterAPatchOneMemberIsExportedWithoutPython() throws IOException {
        patch("JACKPOT = 5", "JACKPOT = 6");

        Cli export = Cli.ok("export", run + "#initial-0", "--format=onnx", "--to", folder.resolve("onnx"), "--json");

        assertThat(export.json().get("networks").asInt()).isEqualTo(2);
    }

    /** Every payoff of the patched game is 10 more than one of the first, and the new action pays as the first does. */
    @Test
    void theMembersGoOnInAGrownGameWithTheirTablePlayedAgain() throws IOException {
        patch("[[2, -1], [-1, 1]]", "[[12, 9, 12], [9, 11, 9], [12, 9, 12]]");
        patch("Discrete(2)", "Discrete(3)");
        patch("(1,))", "(2,))");
        Cli result = Cli.ok(
                "train", "--from", run, Cli.TINY, PYTHON, "--iterations=0", "--json", "--out", folder.resolve("new"));
        assertThat(result.err()).contains("The game has changed");
        assertThat(result.json().at("/play_change/topic").asText()).isEqualTo("patch");
        assertThat(result.json().get("payoff_episodes").asInt()).isPositive();
        assertThat(result.json().get("patch_effects"))
                .as("an initial policy, a main learner and an exploiter for each player")
                .hasSize(6)
                .allSatisfy(effect ->
                        assertThat(Math.abs(effect.get("after").asDouble())).isBetween(9.0, 12.0));
    }

    @Test
    void unseededNoiseIsNoChangeAndHidesNone() throws IOException {
        GameIdentity identity;
        try (GameLoader games = loader()) {
            identity = GameIdentity.of(noisy(games));
            assertThat(identity.fingerprint().repeats()).isFalse();
            assertThat(identity.compareWith(noisy(games)).isChange()).isFalse();
        }
        patch("[[2, -1], [-1, 1]]", "np.array([[1, -1], [-1, 2]])");
        try (GameLoader games = loader()) {
            assertThat(identity.compareWith(noisy(games)).text())
                    .contains("payoffs differ by more than its own randomness");
        }
    }

    private static GameLoader loader() {
        return new GameLoader(new CodePermissions(Python.PATH, 60, List.of()));
    }

    private LoadedGame noisy(GameLoader games) {
        return games.open("pettingzoo:" + source + "(noise=0.5)", TableHints.NONE);
    }
}
