package dev.gamescape.tools.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.HostNetwork;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Python;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class OnnxModelTest {
    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void onnxRuntimeAgreesWithPlainJava(Architecture architecture, @TempDir Path folder) throws Exception {
        Python.require("onnxruntime");
        NeuralPolicy policy = Networks.policy(architecture, 0);
        Observations rows = Networks.rows(architecture, 4, 1);
        float[] memory = new float[architecture.memory()];
        IntStream.range(0, memory.length).forEach(unit -> memory[unit] = (float) Math.sin(unit));
        Map<String, Object> inputs = new HashMap<>(Map.of(
                "observation",
                IntStream.range(0, 4).mapToObj(row -> rows.features(row)).toList()));
        if (!architecture.actions().isContinuous()) {
            inputs.put(
                    "legal_mask",
                    IntStream.range(0, 4).mapToObj(rows::legalActions).toList());
        }
        if (architecture.recurrent()) {
            inputs.put("memory", Collections.nCopies(4, memory));
        }

        JsonNode theirs = Python.run(
                "run_onnx.py",
                Files.write(folder.resolve("model.onnx"), OnnxModel.of(policy)),
                Files.writeString(folder.resolve("inputs.json"), Json.compact(inputs)));

        for (int row = 0; row < 4; row++) {
            HostNetwork.Decision ours = policy.onHost().act(rows.features(row), rows.legalActions(row), memory);
            float[] own = ours.distribution();
            if (architecture.actions().isContinuous()) {
                // The first component runs from 2 to 6, and the second has no bounds.
                assertRow(theirs, "mean", row, 4 + 2 * own[0], own[1]);
                assertRow(theirs, "std", row, 2 * own[2], own[3]);
                assertRow(theirs, "action", row, Math.max(2, Math.min(6, 4 + 2 * own[0])), own[1]);
            } else {
                assertRow(
                        theirs,
                        "probabilities",
                        row,
                        Vectors.of(
                                rows.actions(),
                                option -> own[architecture.head().outputOf(option)]));
            }
            if (architecture.recurrent()) {
                assertRow(theirs, "next_memory", row, Vectors.of(memory.length, unit -> ours.memory()[unit]));
            }
        }
    }

    private static void assertRow(JsonNode outputs, String name, int row, double... expected) {
        JsonNode found = outputs.get(name).get(row);
        assertThat(Vectors.of(found.size(), i -> found.get(i).asDouble()))
                .as(name)
                .containsExactly(expected, within(1e-4));
    }
}
