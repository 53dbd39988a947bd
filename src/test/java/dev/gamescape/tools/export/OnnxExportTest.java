package dev.gamescape.tools.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Iteration;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OnnxExportTest {
    @TempDir
    Path folder;

    @Test
    void onnxRuntimeAgreesWithTheEngineAtEveryStateOfLeduc() throws Exception {
        Python.require("onnxruntime");
        Cli.ok("export", "models/leduc", "--format=onnx", "--to", folder);
        JsonNode members = Json.read(Files.readAllBytes(folder.resolve("mixture.json")), JsonNode.class)
                .at("/players/1");
        assertThat(members.findValues("weight").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(1, within(1e-9));

        String file = members.get(members.size() - 1).get("file").asText();
        NeuralPolicy policy = Safetensors.decode(
                Files.readAllBytes(Path.of("models/leduc/policies", file.replace(".onnx", ".safetensors"))),
                new Architecture(30, List.of(64, 64), 3));
        Table leduc = Table.of("leduc");
        Observations rows = leduc.tree().informationStates(1).observations();
        Path inputs = Files.writeString(
                folder.resolve("inputs.json"),
                Json.compact(Map.of(
                        "observation",
                                IntStream.range(0, rows.rows())
                                        .mapToObj(rows::observation)
                                        .toList(),
                        "legal_mask",
                                IntStream.range(0, rows.rows())
                                        .mapToObj(rows::legalActions)
                                        .toList())));
        JsonNode theirs =
                Python.run("run_onnx.py", folder.resolve(file), inputs).get("probabilities");
        float[] ours = leduc.tables().of(policy, 1);
        for (int move = 0; move < ours.length; move++) {
            assertThat(theirs.get(move / 3).get(move % 3).asDouble()).isCloseTo(ours[move], within(1e-5));
            assertThat(Networks.distribution(policy, rows.observation(move / 3), rows.legalActions(move / 3))[move % 3])
                    .isCloseTo(ours[move], within(1e-5));
        }
    }

    @Test
    void membersOfNegligibleWeightAreLeftOutAndSaidToBe() throws IOException {
        Cli export = Cli.ok("export", "models/leduc", "--format=onnx", "--to", folder);
        JsonNode index = Json.read(Files.readAllBytes(folder.resolve("mixture.json")), JsonNode.class);
        List<Iteration<Integer>> stored =
                StoredRun.open(Path.of("models/leduc")).outline();
        double[] weights = Arrays.stream(stored.get(stored.size() - 1).mixture().strategy(0))
                .filter(weight -> weight > 0)
                .sorted()
                .toArray();
        int light = index.at("/leftOut/0/members").asInt();

        assertThat(Vectors.sum(Arrays.copyOf(weights, light))).isPositive().isLessThan(1e-4);
        assertThat(Vectors.sum(Arrays.copyOf(weights, light + 1))).isGreaterThan(1e-4);
        assertThat(index.at("/players/0")).hasSize(weights.length - light);
        assertThat(folder.toFile().list())
                .containsAll(index.findValuesAsText("file"))
                .hasSize(index.findValues("file").size() + 1);
        assertThat(export.out()).contains("Left out " + light + " of player 0's members");
        assertThat(index.get("actions").toString()).isEqualTo("[\"fold\",\"call\",\"raise\"]");
    }

    @Test
    void aPythonGamesOwnSpacesAreExportedWithoutTheGame() throws Exception {
        Python.require("pettingzoo");
        Path game = Files.writeString(folder.resolve("signs.py"), """
            from gymnasium.spaces import Dict, Discrete
            from pettingzoo import ParallelEnv

            class Signs(ParallelEnv):
                metadata, possible_agents = {}, ["a", "b"]
                def observation_space(self, agent): return Dict(late=Discrete(3), early=Discrete(2))
                def action_space(self, agent): return Dict(sign=Discrete(2, start=-1), size=Discrete(3))
                def each(self, value): return dict.fromkeys(self.possible_agents, value)
                def reset(self, seed=None, options=None):
                    self.agents = ["a", "b"]
                    return self.each({"late": 0, "early": 1}), self.each({})
                def step(self, actions):
                    pay = float(actions["a"]["sign"] - actions["b"]["sign"])
                    seen, infos = self.reset()
                    self.agents = []
                    return seen, {"a": pay, "b": -pay}, self.each(True), self.each(False), infos

            parallel_env = Signs
            """);
        Path run = folder.resolve("run");
        Cli.ok("train", Cli.TINY, "--game=pettingzoo:" + game, "--python", Python.PATH, "--iterations=1", "--out", run);
        Files.delete(game);

        Cli.ok("export", run, "--format=onnx", "--to", folder.resolve("onnx"));
        JsonNode index = Json.read(Files.readAllBytes(folder.resolve("onnx/mixture.json")), JsonNode.class);
        assertThat(index.get("actions"))
                .map(JsonNode::asText)
                .containsExactly("sign -1", "sign 0", "size 0", "size 1", "size 2");
        assertThat(index.at("/layouts/1/action/spaces/0/start").asInt()).isEqualTo(-1);
        assertThat(index.at("/layouts/1/action/spaces/1/offset").asInt()).isEqualTo(2);
        assertThat(index.at("/layouts/0/observation/spaces").findValuesAsText("key"))
                .containsExactlyInAnyOrder("early", "late");
    }

    @Test
    void aRunWithoutNetworksIsRefused() {
        Cli.ok("train", "--game=rps-x", "--iterations=1", "--out", folder);
        assertThat(Cli.refusal("export", folder, "--format=onnx", "--to", folder.resolve("onnx")))
                .contains("--format tabular");
    }
}
