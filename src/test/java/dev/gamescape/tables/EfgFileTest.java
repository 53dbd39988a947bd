package dev.gamescape.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EfgFileTest {
    @TempDir
    Path folder;

    private Path file(String nodes) throws IOException {
        return Files.writeString(
                folder.resolve("g.efg"),
                "EFG 2 R \"t\" { \"A\" \"B\" }\n" + nodes.replace('~', '\n').replace('\'', '"'));
    }

    private double value(Path file) {
        JsonNode result = Cli.ok(
                        "train",
                        "--game",
                        file,
                        "--method=double-oracle",
                        "--iterations=8",
                        "--out",
                        folder.resolve("run"),
                        "--json")
                .json();
        assertThat(result.get("nash_conv").asDouble()).isLessThan(1e-9);
        return result.get("value").asDouble();
    }

    @Test
    void theBluffingGameHasItsKnownValue() {
        assertThat(value(Path.of("examples/bluff.efg"))).isCloseTo(1.0 / 3, within(1e-9));
    }

    @Test
    void innerOutcomesAddUpAndAPlayerNeedNotMove() throws IOException {
        // 10 at the root, then a quarter of max(0, 2) and three quarters of 2.
        assertThat(value(file("c 'a, \\'b\\'' 1 '' { '' .25 '' 3/4 } 1 '' { 10 -10 }~p "
                        + "'' 1 1 { 'x' 'y' } 0~t '' 0~t '' 2 '' { 2,-2 }~t '' 2")))
                .isCloseTo(12, within(1e-9));
    }

    @Test
    void aRunKeepsItsGameWhenTheFileChanges() throws IOException {
        Path game = Files.copy(Path.of("examples/bluff.efg"), folder.resolve("mine.efg"));
        Cli.ok("train", Cli.TINY, "--game", game, "--iterations=3", "--out", folder.resolve("unbroken"));
        Cli.ok("train", Cli.TINY, "--game", game, "--iterations=1", "--out", folder.resolve("run"));
        Files.writeString(game, "changed");
        Cli.ok("resume", folder.resolve("run"), "--iterations=3");
        RunFiles.assertSameResult(folder.resolve("run"), folder.resolve("unbroken"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c '' 1 '' { '' 0.5 '' 0.4 } 0                         | :2: the probabilities sum to 0.9
            c '' 1 '' { '' 2 '' -1 } 0                            | :2: a probability is negative
            p '' 1 1 '' { 'a' 'b' } 0~t '' 0                      | :3: the file is cut off
            p '' 1 1 '' { 'a' 'b' } 0~p '' 1 1 0                  | :3: the game has imperfect recall
            p '' 3 1 '' { 'a' } 0                                 | :2: there is no player 3
            p '' 1 1 '' { 'a' } 0~t '' 1 '' { 1 2 3 }             | :3: this outcome has 3 payoffs
            t '' 1 '' { 1 NaN }                                   | :2: expected a payoff
            t '' 0~t '' 0                                         | :3: the tree is complete, and more follows
            t '' 4                                                | :2: outcome 4 is new here
            t 'open 0                                             | :2: the quote that opens here is never closed
            """)
    void aMistakeIsNamedWithItsLine(String nodes, String message) throws IOException {
        Path file = file(nodes);
        assertThat(Cli.refusal("train", "--game", file, "--out", folder.resolve("run")))
                .startsWith(file + message);
    }

    @Test
    void theLimitsAreNamed() throws IOException {
        String link = "c '' 1 '' { '' 1 } 0~";
        assertThat(value(file(link.repeat(990) + "t '' 1 '' { 4 -4 }"))).isEqualTo(4);
        assertThat(Cli.refusal("train", "--game", file(link.repeat(50_000)))).contains("deeper than the limit of 1000");
        assertThat(Cli.refusal("train", "--game", Files.writeString(folder.resolve("1.efg"), "EFG 2 R \"\" { \"\" }")))
                .contains("needs 2 to 100 players");
    }

    /** Against uniform play the second player gains 1/4 by going down, and the third 3/8 by going left. */
    @Test
    void seltensHorseHasThreePlayers() throws IOException {
        Path horse = Files.writeString(folder.resolve("horse.efg"), """
                EFG 2 R "Selten's horse" { "1" "2" "3" }
                p "" 1 1 "" { "across" "down" } 0
                p "" 2 1 "" { "across" "down" } 0
                t "" 1 "" { 1 1 1 }
                p "" 3 1 "" { "left" "right" } 0
                t "" 2 "" { 4 4 0 }
                t "" 3 "" { 0 0 1 }
                p "" 3 1 0
                t "" 4 "" { 3 3 2 }
                t "" 0
                """);
        Path run = folder.resolve("horse");
        Cli.ok(
                "train",
                "--game",
                horse,
                "--set=oracle.kind=exact",
                "--set=population.start=uniform",
                "--iterations=0",
                "--out",
                run);

        assertThat(Cli.ok("evaluate", run, "--json").json().get("gains"))
                .extracting(JsonNode::asDouble)
                .containsExactly(0.0, 0.25, 0.375);
    }
}
