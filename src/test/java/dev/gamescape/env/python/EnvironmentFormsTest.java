package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Environments in the forms in which people publish them. */
@Tag("slow")
class EnvironmentFormsTest {
    private static final PythonInterpreter PYTHON = new PythonInterpreter(Python.PATH, 60);

    @TempDir
    Path folder;

    @BeforeAll
    static void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    private static PythonGame open(String name) {
        return new PythonGame(PYTHON, name.replaceFirst(":", ":src/test/python/published/"));
    }

    private static void step(Episodes live, int first, int second) {
        live.step(new float[][] {{first}, {second}});
    }

    @ParameterizedTest
    @CsvSource({
        "turns_with_parallel.py, false",
        "turns_with_parallel.py(mask_always=True), false",
        "turns_guarded.py, false",
        "turns_hidden.py, true",
        "duel/game.py, true"
    })
    void playersMoveAtOnceOnlyWhereNoneSeesTheOthersMove(String name, boolean atOnce) {
        try (PythonGame game = open("pettingzoo:" + name);
                Episodes live = game.begin(0, 1, 0)) {
            assertThat(live.isActing(0, 0)).isTrue();
            assertThat(live.isActing(0, 1)).isEqualTo(atOnce);
        }
    }

    @Test
    void aBoardWithItsPlanesFirstHasThoseAsChannels() throws IOException {
        String game = "--game=pettingzoo:src/test/python/published/planes_first.py";
        Cli.ok("train", Cli.TINY, game, "--python", Python.PATH, "--iterations=0", "--out", folder);
        assertThat(Files.readString(folder.resolve("policies/player0-0000.safetensors"), StandardCharsets.ISO_8859_1))
                .containsPattern("\"shape\":\\[\\d+,7,3,3]");
    }

    @Test
    void aVectorGamesMaskMayBeInItsObservation() {
        try (PythonGame game = open("vector:vector_mask.py:Keyed");
                Episodes live = game.begin(0, 20, 0)) {
            float[][] actions = new float[2][20];
            for (int seat = 0; seat < 40; seat++) {
                actions[seat % 2][seat / 2] = live.legalActions(seat / 2, seat % 2)[0] ? 0 : 1;
            }
            live.step(actions);
            for (int episode = 0; episode < 20; episode++) {
                assertThat(PettingZooTest.payoffs(live, episode, 2)).containsExactly(0, 0);
            }
        }
    }

    @Test
    void inRllibsFormAgentsMoveAtOnceOrInTurn() {
        try (PythonGame game = open("gym:dict_gym.py:Pennies");
                Episodes live = game.begin(0, 1, 0)) {
            step(live, 0, 1);
            assertThat(live.isActing(0, 0)).isFalse();
            assertThat(PettingZooTest.payoffs(live, 0, 2)).containsExactly(-1, 1);
        }
        try (PythonGame game = open("gym:dict_turns.py:Nim(sticks=3)");
                Episodes live = game.begin(0, 1, 0)) {
            step(live, 1, 0);
            assertThat(List.of(live.isActing(0, 0), live.isActing(0, 1))).containsExactly(false, true);
            step(live, 0, 0);
            assertThat(PettingZooTest.payoffs(live, 0, 2)).containsExactly(-1, 1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gym:dict_turns.py:Kaggle, has no action_space; Gamescape takes PettingZoo's",
        "gym:dict_turns.py:Alone(sticks=3), not a dictionary by agent; Gamescape takes",
        "pettingzoo:old_selector.py, is now AgentSelector",
        "pettingzoo:joint_mask.py, flatten the action to Discrete(9)"
    })
    void aFormThatIsNotTakenGetsItsRemedy(String name, String remedy) {
        assertThatThrownBy(() -> {
                    try (PythonGame game = open(name)) {
                        game.quickCheck();
                    }
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @CsvSource({"kaggle:connectx", "examples/pennies.py"})
    void aNameOfNoFormIsToldTheForms(String name) {
        assertThat(Cli.refusal("check-game", "--game", name)).contains("pettingzoo:FILE.py", "gym:FILE.py:CLASS");
    }

    /** JAX is too large to be among the packages that every test run has. */
    @Test
    void aUsersPgxGameSeatsItsPlayersAsTheyMove() throws Exception {
        assumeTrue(new ProcessBuilder(Python.PATH, "-c", "import pgx").start().waitFor() == 0, "Pgx is not installed");
        try (PythonGame game = open("pgx:own_pgx.py:Queue(stake=2)");
                Episodes live = game.begin(0, 20, 0)) {
            for (int move = 0; move < 3; move++) {
                live.step(new float[3][20]);
            }
            for (int episode = 0; episode < 20; episode++) {
                assertThat(PettingZooTest.payoffs(live, episode, 3)).containsExactly(0, 2, 4);
            }
        }
    }

    @Test
    void theFileOfSharedMemoryIsGoneBeforeTheEnvironmentIsReset() throws IOException {
        Path file = Files.writeString(folder.resolve("looking.py"), """
                from published.duel_vector import Duel
                class Looking(Duel):
                    def reset(self):
                        shared = [line for line in open("/proc/self/maps") if "/gamescape" in line and " rw-s " in line]
                        assert shared and all("(deleted)" in line for line in shared), shared
                        return super().reset()
                """);
        assumeTrue(Files.exists(Path.of("/proc/self/maps")));
        try (PythonGame game = new PythonGame(PYTHON, "vector:" + file + ":Looking");
                Episodes live = game.begin(0, 1, 0)) {
            assertThat(live.isActing(0, 0)).isTrue();
        }
    }

    @Test
    void aPatchShowsInDataInALateImportAndInAnInstalledPackage() throws IOException {
        Path installed = Files.createDirectories(folder.resolve("site-packages"));
        Path game = Files.writeString(folder.resolve("patched.py"), """
                import sys
                from pathlib import Path
                HERE = Path(__file__).parent
                sys.path.append(str(HERE / "site-packages"))
                import pennies
                from engine import POWER
                class Patched(pennies.Pennies):
                    def __init__(self):
                        super().__init__(1)
                        self.map = open(HERE / ("map" + "-1")).read()
                    def step(self, actions):
                        if not actions:
                            import rare, engine_rules
                            return POWER, (HERE / "rare.json").read_text()
                        return super().step(actions)
                    def render(self):
                        import viewer
                        return (HERE / "skin.json").read_text()
                """);
        List<Path> files = List.of(
                folder.resolve("map-1"),
                folder.resolve("rare.py"),
                folder.resolve("rare.json"),
                folder.resolve("viewer.py"),
                folder.resolve("skin.json"),
                installed.resolve("engine_rules.py"),
                installed.resolve("engine_core.py"));
        Files.writeString(installed.resolve("engine.py"), "from engine_core import POWER");
        CodeDigest before = digest(game, files, "POWER = 1");
        CodeDigest after = digest(game, files, "POWER = 20");
        assertThat(String.join("; ", after.retunedSince(before)))
                .contains("map-1", "rare.py", "rare.json", "engine_rules.py", "engine_core.py")
                .doesNotContain("viewer", "skin", "engine.py");
        assertThat(after.definitions().keySet()).noneMatch(label -> label.matches(".*(numpy|pettingzoo|gymnasium).*"));
    }

    private static CodeDigest digest(Path source, List<Path> files, String content) throws IOException {
        for (Path file : files) {
            Files.writeString(file, content);
        }
        try (PythonGame game = new PythonGame(PYTHON, "pettingzoo:" + source + ":Patched")) {
            return game.code();
        }
    }

    @Test
    void anOldPythonIsToldTheLeastVersion() throws IOException {
        Files.writeString(folder.resolve("sitecustomize.py"), "import sys; sys.version_info = (3, 9, 0)");
        Path old = Files.writeString(
                folder.resolve("python"), "#!/bin/sh\nPYTHONPATH='" + folder + "' exec '" + Python.PATH + "' \"$@\"\n");
        assumeTrue(old.toFile().setExecutable(true));
        assertThat(Cli.refusal("check-game", "--game=pettingzoo:pennies", "--python", old))
                .contains("Python 3.10 or later");
    }
}
