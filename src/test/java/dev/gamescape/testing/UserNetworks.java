package dev.gamescape.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.OnnxFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The ONNX files that src/test/resources/networks/make.py has written, with what PyTorch makes of them. */
public final class UserNetworks {
    private static final Map<String, byte[]> FILES = unpack();

    private UserNetworks() {}

    private static Map<String, byte[]> unpack() {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream zip =
                new ZipInputStream(Files.newInputStream(Path.of("src/test/resources/networks/networks.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    public static Stream<String> names() {
        return FILES.keySet().stream().filter(name -> name.endsWith(".onnx")).map(name -> name.replace(".onnx", ""));
    }

    public static byte[] bytes(String name) {
        return FILES.get(name + ".onnx").clone();
    }

    public static Path write(String name, Path folder) throws IOException {
        return Files.write(folder.resolve(name.replace('/', '-') + ".onnx"), bytes(name));
    }

    /** Its {@code rows}, and its {@code gradients} by name. */
    public static JsonNode expected(String name) {
        return Json.read(FILES.get(name + ".json"), JsonNode.class);
    }

    /** One of the modules, for 30 features, as the Python package exports it. */
    public static Graph module(String name, boolean logits) {
        return new Graph(OnnxFile.restore(bytes("modules/" + name)), name, new int[] {30}, logits);
    }
}
