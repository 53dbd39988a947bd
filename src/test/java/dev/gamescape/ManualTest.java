package dev.gamescape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tables.md and docs/own-games.md. Those for Java need the jar: .ci/installs runs them. */
@Tag("slow")
class ManualTest {
    @TempDir
    Path folder;

    /** What each command with this word in it prints, with the examples' runs moved into the test's folder. */
    private List<Cli> run(String word) throws IOException {
        String pages = Files.readString(Path.of("docs/tables.md")) + Files.readString(Path.of("docs/own-games.md"));
        return Stream.of(pages.split("```"))
                .filter(block -> block.startsWith("sh\n") && block.contains(word))
                .flatMap(block -> block.lines().skip(1))
                .map(line -> Cli.ok(
                        Stream.of(line.split(" ")).skip(1).map(this::argument).toList(), "--json"))
                .toList();
    }

    private String argument(String word) {
        if (word.startsWith("runs/")) {
            return folder.resolve(word).toString();
        }
        return word.equals("python3") ? Python.PATH : word.replace("'", "");
    }

    private static double last(List<Cli> results, String key) {
        return results.get(results.size() - 1).json().get(key).asDouble();
    }

    @Test
    void theDecksAreEvenlyMatched() throws IOException {
        assertThat(last(run("matchups.csv"), "value")).isCloseTo(50, within(1e-6));
    }

    @Test
    void theBluffingGameIsWorthAThird() throws IOException {
        assertThat(last(run("bluff.efg"), "value")).isCloseTo(1.0 / 3, within(0.02));
    }

    @Test
    void openSpielsKuhnPokerGetsFarBelowUniformPlay() throws Exception {
        Python.require("pyspiel");

        assertThat(last(run("openspiel:"), "nash_conv")).isLessThan(11.0 / 12 / 2);
    }

    @Test
    void thePettingZooTaskIsPlayedBetterThanAtRandom() throws Exception {
        Python.require("pettingzoo");

        assertThat(last(run("pettingzoo:"), "value")).isPositive();
    }
}
