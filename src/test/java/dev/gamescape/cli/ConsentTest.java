package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.api.Population;
import dev.gamescape.api.Trainer;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Somebody else's runs, each with Python code in its folder that leaves a marker when it is imported. */
@Tag("slow")
class ConsentTest {
    /** Commands that need the game of RUN. */
    private static final List<String> REFUSED = List.of(
            "settings RUN/config.yaml",
            "settings COPY",
            "train RUN/config.yaml --out OUT",
            "train COPY --out OUT",
            "train --from RUN --out OUT",
            "train RUN/config.yaml --from RUN --out OUT",
            "compare RUN/config.yaml --seeds 1 --out OUT",
            "compare COPY --seeds 1 --out OUT",
            "resume RUN --iterations 2",
            "evaluate RUN",
            "evaluate --policy RUN --against random",
            "play RUN",
            "distill RUN --out OUT",
            "styles RUN --out OUT",
            "balance --from RUN --options 0,1 --out OUT",
            "balance RUN/config.yaml --options 0,1 --out OUT",
            "export RUN --format tabular --to OUT");

    /** Those that do without it, or refuse the folder for another reason. */
    private static final List<String> OTHERS = List.of(
            "report RUN --to OUT.html",
            "export RUN --format onnx --to OUT",
            "evaluate --game kuhn --policy RUN",
            "tournament --game kuhn RUN random",
            "replay --game kuhn RUN random --to OUT.html",
            "train --game kuhn --opponent RUN --out OUT",
            "solve RUN/config.yaml",
            "check-game --game RUN");

    @TempDir
    static Path folder;

    @TempDir
    Path scratch;

    private static Path marker;
    private static Path withGame;
    private static Path withBot;

    @BeforeAll
    static void trainAndMove() throws Exception {
        Python.require("pettingzoo");
        marker = folder.resolve("marker");
        String mark = "\nopen(r'" + marker + "', 'w').close()\n";
        Path game = Files.createDirectories(folder.resolve("game/code")).resolve("pennies.py");
        Files.writeString(game, Files.readString(Path.of("examples/pennies.py")) + mark);
        train("game", "--game", "pettingzoo:" + game);
        withGame = Files.move(folder.resolve("game"), folder.resolve("moved"));
        withBot = folder.resolve("bot");
        Path bot = Files.createDirectories(withBot.resolve("code")).resolve("bot.py");
        Files.writeString(bot, "def bot(observation, mask):\n    return 0\n" + mark);
        train("bot", "--game=kuhn", "--opponent", "python:" + bot + ":bot");
    }

    private static void train(String name, Object... flags) {
        Cli.ok(
                "train",
                List.of(flags),
                Cli.TINY,
                "--iterations=1",
                "--python",
                Python.PATH,
                "--out",
                folder.resolve(name));
    }

    @BeforeEach
    void forget() throws IOException {
        Files.deleteIfExists(marker);
    }

    static List<String> refused() {
        return REFUSED;
    }

    static List<String> others() {
        return OTHERS;
    }

    private List<String> words(String command, Path run) throws IOException {
        Path copy = Files.copy(run.resolve("config.yaml"), scratch.resolve("copy.yaml"));
        // The game's old place is filled again, so that the copy's name would find it.
        Path old = Files.createDirectories(folder.resolve("game/code")).resolve("pennies.py");
        if (Files.notExists(old)) {
            Files.copy(withGame.resolve("code/pennies.py"), old);
        }
        return Stream.of(command.split(" "))
                .map(word -> word.startsWith("RUN") ? run + word.substring(3) : word)
                .map(word -> word.startsWith("OUT") ? scratch.resolve("out") + word.substring(3) : word)
                .map(word -> word.equals("COPY") ? copy.toString() : word)
                .toList();
    }

    @Test
    void everyCommandThatTakesAPathIsTried() {
        Set<String> tried = Stream.concat(REFUSED.stream(), OTHERS.stream())
                .map(command -> command.split(" ", 2)[0])
                .collect(Collectors.toSet());

        assertThat(new CommandLine(Main.class).getSubcommands().keySet())
                .filteredOn(command -> !tried.contains(command))
                .containsExactlyInAnyOrder("games", "recipes", "doctor", "completion");
    }

    @ParameterizedTest
    @MethodSource("refused")
    void aCommandThatNeedsTheGameAsksFirst(String command) throws IOException {
        assertThat(Cli.refusal(words(command, withGame))).contains("pennies.py", "if you trust that, add --python");
        assertThat(marker).doesNotExist();
    }

    @ParameterizedTest
    @MethodSource("others")
    void noOtherCommandRunsIt(String command) throws IOException {
        assertThat(Cli.run(words(command, withGame)).exit()).isIn(0, 2);
        assertThat(marker).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "train RUN/config.yaml --out OUT",
                "train COPY --out OUT",
                "train --from RUN --out OUT",
                "compare RUN/config.yaml --seeds 1 --out OUT",
                "resume RUN --iterations 2"
            })
    void aCommandThatNeedsTheBotAsksFirst(String command) throws IOException {
        Cli result = Cli.run(words(command, withBot));

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("bot.py", "if you trust that, add --python");
        assertThat(marker).doesNotExist();
    }

    @Test
    void norDoesTheJavaApiRunIt() {
        assertThatThrownBy(() -> Population.load(withGame)).hasMessageContaining("if you trust that");
        assertThatThrownBy(() -> new Trainer().set("iterations", 2).resume(withGame))
                .hasMessageContaining("if you trust that");
        assertThat(marker).doesNotExist();
    }

    /** The user means the file in that place, and the run would put its own there. */
    @Test
    void namingTheGameDoesNotAllowTheRunsCopyOfIt() {
        String name = "pettingzoo:" + folder.resolve("game/code/pennies.py");

        assertThat(Cli.refusal("train", "--from", withGame, "--game", name, "--out", scratch.resolve("out")))
                .contains("moved", "if you trust that");
        assertThat(marker).doesNotExist();
    }

    @Test
    void withConsentTheCodeRuns() {
        Cli.ok("settings", withGame.resolve("config.yaml"), "--python", Python.PATH);

        assertThat(marker).exists();
    }

    /** The usual interpreter may lack the game's packages, so only the refusal is looked for. */
    @Test
    void aNameOfTheUsersOwnNeedsNoFlag() throws IOException {
        String name = "pettingzoo:" + Files.writeString(scratch.resolve("mine.py"), "raise ValueError('imported')");
        Path config = Files.writeString(scratch.resolve("mine.yaml"), "game: " + name);

        for (List<?> naming :
                List.of(List.of(config), List.of(name), List.of("--game", name), List.of("--set", "game=" + name))) {
            assertThat(Cli.run("settings", naming).err()).isNotEmpty().doesNotContain("if you trust");
        }
        for (String command : List.of("train", "compare")) {
            for (List<?> naming : List.of(List.of(config), List.of("--game", name))) {
                assertThat(Cli.run(command, naming, "--out", scratch.resolve("out"))
                                .err())
                        .isNotEmpty()
                        .doesNotContain("if you trust");
            }
        }
        String bot = "python:" + scratch.resolve("mine.py") + ":bot";
        for (List<?> command : List.of(
                List.of("check-game", "--game", name),
                List.of("evaluate", "--game=kuhn", "--policy", bot),
                List.of("tournament", "--game=kuhn", bot, "random"),
                List.of("resume", withBot, "--iterations=2", "--opponent", bot),
                List.of("train", "--game=kuhn", "--opponent", bot, "--out", scratch.resolve("out")))) {
            assertThat(Cli.run(command).err()).isNotEmpty().doesNotContain("if you trust");
        }
    }
}
