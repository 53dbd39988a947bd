package dev.gamescape.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a run's folder as a user's script would. */
public final class RunFiles {
    private RunFiles() {}

    /** The rows of metrics.csv, by column name. */
    public static List<Map<String, String>> metrics(Path run) throws IOException {
        List<String> lines = Files.readAllLines(run.resolve("metrics.csv"));
        String[] names = lines.get(0).split(",");
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            assertThat(cells).hasSameSizeAs(names);
            Map<String, String> row = new LinkedHashMap<>();
            IntStream.range(0, names.length).forEach(column -> row.put(names[column], cells[column]));
            rows.add(row);
        }
        return rows;
    }

    /** The bytes of every file below a folder, by relative name. */
    public static Map<String, ByteBuffer> contents(Path folder) throws IOException {
        Map<String, ByteBuffer> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    public static Path copy(Path from, Path to) throws IOException {
        for (Map.Entry<String, ByteBuffer> file : contents(from).entrySet()) {
            Files.createDirectories(to.resolve(file.getKey()).getParent());
            Files.write(to.resolve(file.getKey()), file.getValue().array());
        }
        return to;
    }

    /** The same metrics, times aside, and the same policies, bit for bit. */
    public static void assertSameResult(Path actual, Path expected) throws IOException {
        assertThat(timeless(actual)).isEqualTo(timeless(expected));
        assertThat(contents(actual.resolve("policies"))).isEqualTo(contents(expected.resolve("policies")));
    }

    private static List<Map<String, String>> timeless(Path run) throws IOException {
        List<Map<String, String>> rows = metrics(run);
        rows.forEach(row -> row.remove("seconds"));
        return rows;
    }
}
