package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.protobuf.ByteString;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import dev.gamescape.testing.UserNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OwnNetworkTest {
    private static final List<String> LEDUC = List.of(
            "train",
            "--game=leduc",
            "--device=cpu",
            "--set=oracle.updates=3",
            "--set=oracle.episodes=64",
            "--set=meta.episodes=20");
    private static final String LOGITS = "--set=network.outputs=logits";

    @TempDir
    Path folder;

    private Path changed(String name, Consumer<ModelProto.Builder> change) throws IOException {
        ModelProto.Builder model = ModelProto.parseFrom(UserNetworks.bytes(name)).toBuilder();
        change.accept(model);
        return Files.write(folder.resolve("changed.onnx"), model.build().toByteArray());
    }

    private static NodeProto.Builder node(ModelProto.Builder model, String operator) {
        return model.getGraphBuilder().getNodeBuilderList().stream()
                .filter(node -> node.getOpType().equals(operator))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, ByteString> tensors(Path file) throws IOException {
        return ModelProto.parseFrom(Files.readAllBytes(file)).getGraph().getInitializerList().stream()
                .collect(Collectors.toMap(TensorProto::getName, TensorProto::getRawData));
    }

    private static double nashConv(Object... policy) {
        return Cli.ok("evaluate", List.of(policy), "--json")
                .json()
                .get("nash_conv")
                .asDouble();
    }

    @Test
    void aMovedRunResumesAndRepeatsToTheSameBitsWithoutTheFile() throws IOException {
        Path file = UserNetworks.write("default/transformer", folder);
        List<String> train = Cli.words(LEDUC, "--network", file, "--set=simulator=batched");
        Cli.ok(train, "--iterations=1", "--out", folder.resolve("part"));
        Files.delete(file);
        Path moved = Files.move(folder.resolve("part"), folder.resolve("moved"));
        Cli.ok("train", moved.resolve("config.yaml"), "--iterations=3", "--out", folder.resolve("whole"));
        Cli.ok("resume", moved, "--iterations=3");
        RunFiles.assertSameResult(moved, folder.resolve("whole"));
    }

    @Test
    void aPolicyIsFineTunedFromItsOwnWeightsAndExportedAsTheSameGraph() throws IOException {
        Path file = UserNetworks.write("modules/residual", folder);
        Path run = folder.resolve("run");
        Cli.ok(LEDUC, "--network", file, LOGITS, "--iterations=1", "--out", run);
        // ONNX Runtime plays the file.
        assertThat(nashConv(run + "#0")).isCloseTo(nashConv("--game=leduc", "--policy", file), within(1e-4));

        Cli.ok("export", run + "#1", "--format=onnx", "--to", folder.resolve("export"));
        Path exported = folder.resolve("export/player0-0001.onnx");
        assertThat(nashConv("--game=leduc", "--policy", folder.resolve("export")))
                .isCloseTo(nashConv(run + "#1"), within(1e-4));
        Map<String, ByteString> before = tensors(file);
        Map<String, ByteString> after = tensors(exported);
        assertThat(after.get("first.weight")).as("frozen").isEqualTo(before.get("first.weight"));
        assertThat(after.get("network/mean")).as("a buffer").isEqualTo(before.get("mean"));
        Stream.of("gate", "first.bias", "head.1.weight")
                .forEach(name -> assertThat(after.get(name)).isNotNull().isNotEqualTo(before.get(name)));

        Path again = folder.resolve("again");
        assertThat(Cli.ok(LEDUC, "--network", exported, LOGITS, "--iterations=0", "--out", again)
                        .err())
                .contains("100 trained weights in 11 tensors");
        assertThat(nashConv(again)).isCloseTo(nashConv("--game=leduc", "--policy", exported), within(1e-4));
    }

    @Test
    void runsThatAreMadeFromSuchARunHaveTheNetworkToo() throws IOException {
        Path run = folder.resolve("run");
        Cli.ok(LEDUC, "--network", UserNetworks.write("older/board", folder), "--iterations=1", "--out", run);
        Cli.ok("train", "--from", run, "--iterations=1", "--out", folder.resolve("from"));
        Cli.ok("distill", run, "--batches=1", "--out", folder.resolve("distilled"));
        Files.move(run, folder.resolve("gone"));
        for (String made : List.of("from", "distilled")) {
            Path to = folder.resolve(made + "-onnx");
            Cli.ok("export", folder.resolve(made) + "#0", "--format=onnx", "--to", to);
            assertThat(tensors(to.resolve("player0-0000.onnx"))).containsKey("cards.weight");
        }
    }

    @Test
    void weightsBesideTheFileAreReadButNoneFromElsewhere() throws IOException {
        ByteString numbers =
                tensors(UserNetworks.write("modules/residual", folder)).get("first.weight");
        Files.write(
                folder.resolve("weights.data"),
                ByteString.copyFromUtf8("skip").concat(numbers).toByteArray());
        Cli.ok(LEDUC, "--network", external("weights.data"), "--iterations=0", "--out", folder.resolve("run"));
        try (Stream<Path> files = Files.list(folder.resolve("run"))) {
            Path copy = files.filter(file -> file.toString().endsWith(".onnx"))
                    .findFirst()
                    .orElseThrow();
            assertThat(tensors(copy)).containsEntry("first.weight", numbers);
            Files.write(copy, UserNetworks.bytes("modules/board"));
            assertThat(Cli.refusal("evaluate", folder.resolve("run"))).contains(copy + ": ", "altered");
        }
        assertThat(refusal(external("../weights.data"))).contains("outside its folder");
        assertThat(refusal(external("lost.data"))).contains("lost.data");
    }

    private Path external(String location) throws IOException {
        return changed(
                "modules/residual",
                model -> model.getGraphBuilder().getInitializerBuilderList().stream()
                        .filter(tensor -> tensor.getName().equals("first.weight"))
                        .forEach(tensor -> {
                            tensor.clearRawData().setDataLocation(TensorProto.DataLocation.EXTERNAL);
                            tensor.addExternalDataBuilder().setKey("location").setValue(location);
                            tensor.addExternalDataBuilder().setKey("offset").setValue("4");
                        }));
    }

    private String refusal(Path file, Object... flags) {
        String line = Cli.refusal(LEDUC, "--network", file, List.of(flags), "--out", folder.resolve("refused"));
        assertThat(folder.resolve("refused")).doesNotExist();
        return line;
    }

    @Test
    void whatCannotBeTrainedIsRefusedByNameBeforeAnythingIsWritten() throws IOException {
        assertThat(refusal(changed("modules/residual", model -> {
                    node(model, "Gelu").setOpType("LSTM");
                    node(model, "Sub").setDomain("com.example");
                })))
                .contains("changed.onnx", "com.example.Sub, LSTM");
        assertThat(refusal(changed(
                        "modules/residual",
                        model -> node(model, "Gelu")
                                .setOpType("BatchNormalization")
                                .setName("norm")
                                .addAttribute(AttributeProto.newBuilder()
                                        .setName("training_mode")
                                        .setI(1)))))
                .contains("BatchNormalization node \"norm\"", "training mode");
        assertThat(refusal(changed(
                        "modules/residual",
                        model -> model.getOpsetImportBuilder(0).setVersion(11))))
                .contains("opset_version=13");
        assertThat(refusal(Files.writeString(folder.resolve("policy.pt"), "PK\3\4")))
                .contains("no ONNX model");
        assertThat(refusal(UserNetworks.write("operators/000-Abs", folder))).contains("[batch, 12]", "[batch, 30]");
        Path board = UserNetworks.write("modules/board", folder);
        assertThat(refusal(board, LOGITS)).contains("gives 8 numbers", "3 actions");
        assertThat(refusal(board, "--set=oracle.kind=exact")).contains("--network", "trains no network");
        assertThat(Cli.refusal(LEDUC, LOGITS)).contains("needs your own network");
    }
}
