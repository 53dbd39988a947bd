package dev.gamescape.run.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OnnxPolicyTest {
    @TempDir
    Path folder;

    private static List<String> inKuhn(Path policy) {
        return List.of("evaluate", "--json", "--game=kuhn", "--policy=" + policy);
    }

    private Path exported(Object run) {
        Path export = folder.resolve("export");
        Cli.ok("export", run, "--format=onnx", "--to", export);
        return export;
    }

    private void assertPlaysAsItsRun(Object run) {
        JsonNode result = Cli.ok(inKuhn(exported(run))).json();
        assertThat(result.get("exact").asBoolean()).isTrue();
        assertThat(result.get("nash_conv").asDouble())
                .isCloseTo(
                        Cli.ok("evaluate", run, "--json")
                                .json()
                                .get("nash_conv")
                                .asDouble(),
                        within(1e-3));
    }

    @Test
    void anExportIsAsExploitableAsItsRun() {
        assertPlaysAsItsRun("models/kuhn");
    }

    @Test
    void soIsOneWithMemory() {
        Path run = folder.resolve("run");
        Cli.ok("train", Cli.TINY, "--game=kuhn", "--iterations=1", "--set=network.memory=recurrent", "--out", run);
        assertPlaysAsItsRun(run);
    }

    /** Against random play the jack earns −1 and the queen −0.5. The king earns 1.5 first, and 1.75 second. */
    @Test
    void actionsLogitsAndProbabilitiesFromElsewhereAreRead() throws Exception {
        Python.require("onnx");
        Python.run("foreign_onnx.py", folder);
        for (String kind : List.of("action", "logits", "probabilities")) {
            JsonNode result = Cli.ok(inKuhn(folder.resolve(kind + ".onnx")), "--against=random")
                    .json();
            assertThat(result.get("value").asDouble()).as(kind).isCloseTo(1.0 / 24, within(1e-9));
            assertThat(result.get("wins").asDouble()).as(kind).isCloseTo(1.25 / 3, within(1e-9));
        }
        assertThat(Cli.refusal(inKuhn(folder.resolve("wide.onnx"))))
                .contains("wide.onnx", "\"input\" [-1, 12]", "[11]");
        assertThat(Cli.refusal(inKuhn(folder.resolve("critic.onnx")))).contains("critic.onnx", "none of its outputs");
    }

    @Test
    void aDamagedExportIsRefusedWithTheFileAtFault() throws IOException {
        Path index = folder.resolve("mixture.json");
        String list = "{\"players\": [[{\"file\": \"%s\", \"weight\": %s}], [{\"file\": \"a.onnx\", \"weight\": 1}]]}";
        Files.writeString(index, list.replaceFirst("%s", "a.onnx").replace("%s", "1"));
        assertThat(Cli.refusal(inKuhn(folder))).contains("a.onnx: no such file");
        Files.writeString(folder.resolve("a.onnx"), "not a model");
        assertThat(Cli.refusal(inKuhn(folder))).contains("a.onnx: ONNX Runtime cannot load it");
        Files.writeString(index, list.replaceFirst("%s", "../a.onnx").replace("%s", "1"));
        assertThat(Cli.refusal(inKuhn(folder))).contains("mixture.json", "must lie in this folder");
        Files.writeString(index, list.replaceFirst("%s", "a.onnx").replace("%s", "-1"));
        assertThat(Cli.refusal(inKuhn(folder))).contains("mixture.json", "weight");
    }
}
