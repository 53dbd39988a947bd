package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveTest {
    @TempDir
    Path folder;

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    @Test
    void theAnswerKeepsTheFilesNamesAndUnits() throws IOException {
        Path file = table(",left,right\nup,30,-10\ndown,-20,20\n");
        JsonNode answer = Cli.ok("solve", file, "--json").json();
        assertThat(answer.get("value").asDouble()).isCloseTo(5, within(1e-9));
        assertThat(answer.get("nash_conv").asDouble()).isLessThan(1e-9);
        assertThat(answer.at("/strategies/1/0").asDouble()).isCloseTo(3.0 / 8, within(1e-9));
        assertThat(answer.get("labels")).hasToString("[[\"up\",\"down\"],[\"left\",\"right\"]]");
        assertThat(Cli.ok("solve", file).out()).contains("0.6250  right", "0.5000  up");
    }

    @Test
    void aPoorAnswerReportsItsOwnNashConv() {
        // Against uniform play the fourth strategy wins 0.3, for each player.
        assertThat(Cli.ok("solve", "rps-x", "--solver=uniform", "--json")
                        .json()
                        .get("nash_conv")
                        .asDouble())
                .isCloseTo(0.6, within(1e-12));
    }

    @Test
    void alphaRankReadsASquareTableAsOnePopulationUnlessToldOtherwise() throws IOException {
        Path file = table("0.875,0.75,0,2.75,0.75\n1,1,-1,-1,-1\n0,2,0,0,0\n-2,2,0,0,0\n1,2,0,0,0\n");
        List<String> flags = List.of(
                "--solver=alpharank", "--set=alpharank.alpha=0.1", "--set=alpharank.populationSize=20", "--json");
        assertThat(Cli.ok("solve", file, flags).json().at("/strategies/0/0").asDouble())
                .isCloseTo(0.31397677, within(1e-8));
        assertThat(Cli.ok("solve", file, flags, "--set=population.shared=false")
                        .json()
                        .get("joint"))
                .hasSize(25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rps-x --solver=nsah          | did you mean "nash"?
            rps-x --set=oracle.updates=3 | is a setting of train
            mixture                      | neither a payoff table nor a tree
            kuhn --solver=alpharank      | only the nash solver
            random(players=3,size=2)     | is for two players
            none.csv                     | none.csv: no such file
            """)
    void aWrongCallIsRefused(String arguments, String message) {
        assertThat(Cli.refusal("solve", List.of(arguments.split(" ")))).contains(message);
    }
}
