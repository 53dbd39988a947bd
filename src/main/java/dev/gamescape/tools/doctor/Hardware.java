package dev.gamescape.tools.doctor;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.nn.device.NvidiaDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a benchmark ran on. It names no host, user or path.
 *
 * @param processor its model, where Linux tells it
 * @param gpus the model of each
 */
public record Hardware(
        String processor, @JsonProperty("heap_mb") long heapMegabytes, List<String> gpus) {
    public static Hardware examine() {
        return new Hardware(processorModel(), Runtime.getRuntime().maxMemory() >> 20, NvidiaDriver.models());
    }

    private static String processorModel() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.replaceFirst("[^:]*: *", ""))
                    .findFirst()
                    .orElse("unknown");
        } catch (IOException notLinux) {
            return "unknown";
        }
    }
}
