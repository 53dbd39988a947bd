package dev.gamescape.tools.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class CompareTest {
    private static final List<String> CALL = List.of(
            "compare",
            "--game=random(size=12)",
            "--methods=diverse-psro,rectified-psro,pipeline-psro",
            "--iterations=10");

    @TempDir
    Path folder;

    @Test
    void everyMethodGetsTheSameBudgetAndTheSummaryIsWrittenThreeWays() throws IOException {
        JsonNode printed = Cli.ok(CALL, "--seeds=2", "--set=diversity.weight=0.5", "--out", folder, "--json")
                .json();
        assertThat(printed.get("results").findValues("responses"))
                .hasSize(3)
                .allMatch(mean -> mean.get("mean").asInt() == 20);
        assertThat(Json.read(Files.readAllBytes(folder.resolve("summary.json")), JsonNode.class)
                        .get("results"))
                .isEqualTo(printed.get("results"));
        assertThat(printed.get("runs").findValuesAsText("folder"))
                .contains(folder.resolve("diverse-psro/1").toString());
        List<Map<String, String>> rows = RunFiles.metrics(folder.resolve("diverse-psro/1"));
        assertThat(printed.at("/results/0/measures/nash_conv/values/1").asText())
                .isEqualTo(rows.get(10).get("nash_conv"));
        assertThat(Files.readAllLines(folder.resolve("summary.csv")).get(1))
                .startsWith("random-size12,diverse-psro,2,"
                        + printed.at("/results/0/measures/nash_conv/mean").asText() + ",");
    }

    @Test
    void itGoesOnWhereItStoppedAndRefusesOtherSettings() throws IOException {
        Cli.ok(CALL, "--seeds=1", "--iterations=4", "--set=budget=99", "--out", folder.resolve("stopped"));
        Map<String, ByteBuffer> early = RunFiles.contents(folder.resolve("stopped/pipeline-psro/0/iterations"));
        Cli.ok(CALL, "--seeds=2", "--set=budget=99", "--out", folder.resolve("stopped"));
        Cli.ok(CALL, "--seeds=2", "--set=budget=99", "--out", folder.resolve("whole"));
        assertThat(RunFiles.contents(folder.resolve("stopped/pipeline-psro/0/iterations")))
                .containsAllEntriesOf(early);
        for (String run : List.of("pipeline-psro/0", "rectified-psro/1")) {
            RunFiles.assertSameResult(
                    folder.resolve("stopped").resolve(run),
                    folder.resolve("whole").resolve(run));
        }
        assertThat(Cli.refusal(CALL, "--set=budget=99", "--set=exact.step=0.5", "--out", folder.resolve("whole")))
                .contains("exact.step=1.0, not 0.5");
    }

    @Test
    void aBadMethodIsRefusedBeforeAnyRunBegins() {
        assertThat(Cli.refusal("compare", "--game=mixture", "--methods=psro,double-oracle", "--out", folder))
                .contains("plane");
        assertThat(Cli.refusal("compare", "--game=kuhn", "--methods=psro,selfplay", "--out", folder))
                .contains("\"self-play\"?");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFolderStandsForItsTablesAndTheirNamesStayText() throws IOException {
        Path tables = Files.createDirectory(folder.resolve("tables"));
        Files.writeString(tables.resolve("=1+2,x.csv"), "0,1\n-1,0\n");
        Files.writeString(tables.resolve("b.csv"), "1,0\n0,1\n");
        Files.writeString(tables.resolve("README.md"), "not a table");
        Cli.ok(
                "compare",
                "--game",
                tables,
                "--methods=psro",
                "--seeds=1",
                "--iterations=3",
                "--out",
                folder.resolve("out"));
        assertThat(folder.resolve("out/summary.csv")).content().contains("\n1-2-x,psro,1,0.0,,", "\nb,psro,1,");
        assertThat(folder.resolve("out/b/psro/0/metrics.csv")).exists();
    }

    @Test
    void theIntervalIsStudents() {
        // The standard error is √(2.5 / 5), and t is 2.776445 for four degrees of freedom.
        assertThat(Summary.Mean.of(List.of(1.0, 2.0, 3.0, 4.0, 5.0)).ci95())
                .isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-5));
    }

    static Stream<Path> experiments() {
        return Stream.of(new File("configs/paper").listFiles())
                .map(File::toPath)
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void everyExperimentOfThePaperRuns(Path config) throws IOException {
        List<String> game =
                Files.readString(config).matches("(?s).*\n *games?:.*") ? List.of() : List.of("--game=rps-x");
        assertThat(Cli.ok(
                                "compare",
                                config,
                                game,
                                "--seeds=1",
                                "--iterations=1",
                                "--device=cpu",
                                "--out",
                                folder,
                                "--json")
                        .json()
                        .get("results"))
                .hasSizeGreaterThan(1);
    }
}
