package dev.gamescape.env.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.builtin.GameType;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Game;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The suite on the built-in games, on the example, and on the example with one fault at a time. */
@Tag("slow")
class ConformanceTest {
    private static final Path EXAMPLE = Path.of("examples/java-game/src/main");

    @TempDir
    Path folder;

    static Stream<String> games() {
        return Stream.concat(
                        Games.ALL.stream().map(GameType::name).map(name -> name.replace("rrps", "rrps(throws=20)")),
                        Stream.of(
                                "blotto(coins=4,fields=5)",
                                "liars-dice(dice=2,sides=3)",
                                "goofspiel(cards=13)",
                                "leduc(players=3)",
                                "random(size=4,sum=general,symmetric=true)"))
                .filter(name -> Games.open(name).rules().isPresent());
    }

    @ParameterizedTest
    @MethodSource("games")
    void aBuiltInGameKeepsTheContract(String specification) {
        Game game = Games.open(specification).rules().orElseThrow();
        assertThat(Conformance.check(game)).isEmpty();
        assertThat(Games.open(game.name()).name()).isEqualTo(game.name());
        assertThat(IntStream.range(0, game.actionCount()).mapToObj(game::actionName))
                .doesNotHaveDuplicates();
    }

    private Path compiled(String right, String wrong) throws IOException {
        Path classes = RunFiles.copy(EXAMPLE.resolve("resources"), folder.resolve("classes"));
        Path source = Files.writeString(
                folder.resolve("Bluff.java"),
                Files.readString(EXAMPLE.resolve("java/example/Bluff.java")).replace(right, wrong));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
                .isZero();
        return classes;
    }

    @Test
    void aGameOnTheClassPathIsCheckedTrainedAndResumed() throws IOException {
        String flag = "--class-path=" + compiled("bluff", "bluff");
        Path run = folder.resolve("run");
        assertThat(Cli.ok("check-game", flag).out()).contains("bluff passes all");
        assertThat(Cli.ok("games", flag).out()).contains("bluff");
        Cli.ok("train", flag, "--game=bluff", "--method=double-oracle", "--iterations=1", "--out", run);
        assertThat(Cli.refusal("resume", run)).contains("--class-path");
        Cli.ok("resume", run, flag, "--iterations=6");
        assertThat(Cli.ok("evaluate", run, flag, "--json").json().get("value").asDouble())
                .isCloseTo(1.0 / 3, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SHAPES | {true, true} | {true, true, false}
            ACTIVE_FEATURES | 1 : 0}; | 1 : 0}; } public boolean forEachActiveFeature(int p, \
            java.util.function.IntConsumer active) { return true;
            LEGAL_ACTION | {true, true} | {false, false}
            CHANCE | {0.5, 0.5} | {0.5, 0.4}
            TERMINATION | history += | char unused =
            ZERO_SUM | -stake | 0
            CONSISTENT_OBSERVATIONS | history.equals("l") | history.startsWith("l")
            PERFECT_RECALL | "lb" -> Turn.SECOND | "lb", "hbb" -> Turn.SECOND
            DISTINCT_OBSERVATIONS | ? 1 : 0 | ? 0 : 0
            DETERMINISM | ? stake : | ? Math.random() :
            COPY | new Hand(history) | this
            ARRAYS | return new boolean[] {true, true}; | m[0] = player == 0; return m; } boolean[] m = {true, true}; {
            SYMMETRY | public State new | public boolean isSymmetric() { return true; } public State new
            NO_EXCEPTION | "pb" | "p"
            """)
    void eachFaultIsExplained(Rule rule, String right, String wrong) throws IOException {
        Cli result = Cli.run("check-game", "--class-path", compiled(right, wrong));
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out())
                .contains(rule.violation("").rule(), rule.violation("").advice());
    }
}
