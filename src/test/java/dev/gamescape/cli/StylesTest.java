package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.oracle.styles.StyleObjective;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import dev.gamescape.tools.styles.StyleRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StylesTest {
    @TempDir
    Path folder;

    private Cli styles(Path out, Object... flags) {
        return Cli.ok("styles", "models/kuhn", "--count=3", "--out", out, "--json", List.of(flags));
    }

    private static JsonNode read(Path file) throws IOException {
        return Json.read(Files.readAllBytes(file), JsonNode.class);
    }

    @Test
    void theResultIsAnOrdinaryRunOfEquallyWeightedStyles() throws IOException {
        Path out = folder.resolve("styles");
        JsonNode result = styles(out, "--steps=1e5", "--margin=0.5").json();
        assertThat(result.get("styles"))
                .hasSize(6)
                .isEqualTo(read(out.resolve("styles.json")).get("styles"));
        assertThat(result.get("missed").asInt()).isZero();
        assertThat(result.get("training_steps").asLong()
                        + result.get("payoff_steps").asLong())
                .isBetween(95_000L, 115_000L);
        // The value of Kuhn poker is -1/18.
        assertThat(result.at("/styles/0/reference").asDouble()).isCloseTo(-1.0 / 18, within(0.06));
        assertThat(Cli.ok("evaluate", out, "--json").json().get("nash_conv").asDouble())
                .isCloseTo(result.get("nash_conv").asDouble(), within(1e-6));

        Cli.ok("export", out, "--format=onnx", "--to", folder.resolve("onnx"));
        assertThat(read(folder.resolve("onnx/mixture.json")).get("players"))
                .hasSize(2)
                .allSatisfy(members -> assertThat(members)
                        .hasSize(3)
                        .allSatisfy(member ->
                                assertThat(member.get("weight").asDouble()).isCloseTo(1.0 / 3, within(1e-9))));

        assertThat(Cli.ok("resume", out, "--iterations=1", "--json")
                        .json()
                        .get("population_0")
                        .asInt())
                .isEqualTo(4);
    }

    @Test
    void aMissIsClaimedOnlyBeyondItsInterval() throws IOException {
        Path out = folder.resolve("styles");
        JsonNode result = styles(out, "--steps=1", "--margin=0").json();
        // After one round, each style is still about as strong as the member of an equilibrium that it began as.
        assertThat(result.get("missed").asInt()).isZero();
        assertThat(result.get("open").asInt()).isGreaterThan(3);
        Path report = out.resolve("styles.json");
        Files.writeString(report, Files.readString(report).replaceFirst("(\"value\" *: *)[^,]+", "$1-9"));
        assertThat(Cli.ok("resume", out).out())
                .containsOnlyOnce("MISSED")
                .contains(
                        "it is open for",
                        "1 missed it: " + result.at("/styles/0/name").asText() + " of player 0");
    }

    @Test
    void anInterruptedRunEndsAsAnUnbrokenOneDoesWithoutItsSource() throws IOException {
        Path source = folder.resolve("source");
        Cli.ok("train", "--game=kuhn", "--iterations=2", Cli.TINY, "--set=checkpoint.seconds=1e-9", "--out", source);
        Path whole = folder.resolve("whole");
        Cli.ok("styles", source, "--count=2", "--steps=4e4", "--out", whole);

        Path broken = folder.resolve("broken");
        StyleRun.Request request =
                new StyleRun.Request(2, 0.05, StyleObjective.CARDINALITY, 0, new Budget(40_000, 0), "cpu", List.of());
        StyleRun.Listener interrupting = new StyleRun.Listener() {
            @Override
            public void notice(String message) {}

            @Override
            public void trained(int round, double progress, double recognised) {
                if (round == 2) {
                    throw new CancellationException();
                }
            }
        };
        try (Resources resources = Resources.local(1, new GameLoader(CodePermissions.NONE))) {
            assertThatThrownBy(() -> StyleRun.train(source, broken, request, Backend.cpu(), resources, interrupting))
                    .isInstanceOf(CancellationException.class);
        }
        Files.move(source, folder.resolve("moved"));
        assertThat(Cli.refusal("resume", broken, "--iterations=1")).contains("styles are unfinished");
        assertThat(Cli.ok("resume", broken).err()).contains("after round 2");
        assertThat(broken.resolve("styles.json")).hasSameTextualContentAs(whole.resolve("styles.json"));
        assertThat(RunFiles.contents(broken.resolve("policies")))
                .isEqualTo(RunFiles.contents(whole.resolve("policies")));
    }

    @Test
    void aLargerBudgetTrainsTheSameStylesFurtherAndADamagedCheckpointCostsNothingElse() throws IOException {
        Path out = folder.resolve("styles");
        styles(out, "--steps=1");
        JsonNode longer = Cli.ok("resume", out, "--steps=3e4", "--json").json();
        assertThat(longer.get("training_steps").asLong()).isGreaterThan(29_000);
        assertThat(RunFiles.metrics(out))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsEntry("population_0", "3")
                        .containsEntry(
                                "training_steps", longer.get("training_steps").asText()));

        Path checkpoint = out.resolve("styles-checkpoint.zip");
        byte[] bytes = Files.readAllBytes(checkpoint);
        bytes[bytes.length / 2] ^= 1;
        Files.write(checkpoint, bytes);
        assertThat(Cli.refusal("resume", out, "--steps=6e4")).contains(checkpoint.toString(), "cut or altered");
        Cli.ok("evaluate", out);
    }

    @Test
    void aWrongCallWritesNothing() {
        Path out = folder.resolve("out");
        Map.of("--count=1", "--count", "--margin=-1", "--margin", "--time=soon", "--time", "--objective=bonsu", "bonus")
                .forEach((flag, word) -> assertThat(Cli.refusal("styles", "models/kuhn", "--out", out, flag))
                        .contains(word));
        Path table = folder.resolve("table");
        Cli.ok("train", "--game=rps-x", "--iterations=1", "--out", table);
        assertThat(Cli.refusal("styles", table, "--out", out)).contains("oracle.kind=ppo");
        assertThat(Cli.refusal("styles", "models/kuhn", "--out", table)).contains("already holds a run");
        assertThat(out).doesNotExist();
    }
}
