package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsCommandTest {
    @TempDir
    Path folder;

    private static JsonNode settings(Object... arguments) {
        return Cli.ok("settings", List.of(arguments), "--json").json().get("settings");
    }

    @Test
    void itResolvesTheGameTheMethodAndTheFlags() {
        JsonNode settings = settings("blotto(coins=4)", "--method=psro", "--set=oracle.gaeLambda=0.75");
        assertThat(settings.get("game").asText()).isEqualTo("blotto(coins=4,fields=3)");
        assertThat(settings.get("population.shared").asBoolean()).isTrue();
        assertThat(settings.get("diversity.weight")).hasToString("0.0");
        assertThat(settings.get("oracle.gaeLambda")).hasToString("0.75");
        assertThat(settings("--method=double-oracle").get("oracle.kind").asText())
                .isEqualTo("exact");
    }

    @Test
    void itsTextIsAConfigForTheSameRun() throws IOException {
        Path table = Files.writeString(folder.resolve("a #1, b.csv"), "0,1\n-1,0\n");
        List<Object> flags =
                List.of(table, "--iterations=1", "--set=search.stepSize=1e-7", "--set=meta.solver=regret-matching");
        Path config = Files.writeString(
                folder.resolve("my.yaml"), Cli.ok("settings", flags).out());
        assertThat(settings(config)).isEqualTo(settings(flags.toArray()));

        Cli.ok("train", config, "--out", folder.resolve("from-config"));
        Cli.ok("train", "--game", flags, "--out", folder.resolve("from-flags"));
        assertThat(folder.resolve("from-config/config.yaml"))
                .hasSameTextualContentAs(folder.resolve("from-flags/config.yaml"));

        Path gameless = Files.writeString(
                folder.resolve("gameless.yaml"), Cli.ok("settings").out());
        assertThat(settings(gameless)).isEqualTo(settings());
    }

    @Test
    void itRefusesWhatTrainRefuses() {
        assertThat(Cli.refusal("settings", "ledoc")).contains("did you mean \"leduc\"");
        assertThat(Cli.refusal("settings", "kuhn", "--set=oracle.kind=gradient"))
                .contains("the gradient oracle needs");
        assertThat(Cli.refusal("settings", "--method=psro", "--set=diversity.weight=1"))
                .contains("psro is defined by");
        assertThat(Cli.refusal("settings", "kuhn", "--game=leduc")).contains("named twice");
    }
}
