package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How the bindings are compiled and kept, with a script for a compiler. .ci/other-torch uses a real one. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class BindingsTest {
    private static final String COMPILES = "test -f jni.h && sleep 1 && echo library >bindings.so";

    @TempDir
    Path folder;

    @AutoClose
    private Processes processes;

    private Path torch;

    @BeforeEach
    void install() throws IOException {
        processes = new Processes(folder);
        torch = Files.createDirectories(folder.resolve("site packages/torch"));
        Files.createFile(Files.createDirectory(torch.resolve("lib")).resolve("libtorch.so"));
        Files.createFile(Files.createDirectories(torch.resolve("include/ATen")).resolve("ATen.h"));
        state("2.16.0+cu130");
    }

    private void state(String version) throws IOException {
        Files.writeString(torch.resolve("version.py"), "__version__ = '" + version + "'");
    }

    private void compiler(String script) throws IOException {
        Path file = Files.writeString(
                folder.resolve("c++"), "#!/bin/sh\necho >>'" + folder.resolve("calls") + "'\n" + script);
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private ProcessBuilder process(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "OPT_OUT_TRACKING", "true",
                        "PYTORCH_LIBRARY_PATH", torch.resolve("lib").toString(),
                        "ENGINE_CACHE_DIR", folder.resolve("cache").toString(),
                        "CXX", folder.resolve("c++").toString()));
        return builder;
    }

    private Process compile() throws IOException {
        return processes.start(process(Processes.java(Compile.class.getName())));
    }

    private String train(int exitCode) throws Exception {
        List<String> command = Stream.concat(
                        Processes.java("dev.gamescape.cli.Main").stream(),
                        Stream.of("train", "--game=kuhn", "--device=cpu", "--out=" + folder.resolve("run")))
                .toList();
        return processes.ended(processes.start(process(command)), exitCode);
    }

    private static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @Test
    void twoProcessesCompileOnceAndWriteNothingIntoTheInstallation() throws Exception {
        compiler(COMPILES);
        List<Path> installed = filesIn(torch);
        Process first = compile();
        Process second = compile();

        assertThat(processes.ended(first, 0) + processes.ended(second, 0))
                .containsOnlyOnce("Compiling bindings for PyTorch 2.16.0+cu130")
                .containsSubsequence("has library", "has library");
        assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(1);
        assertThat(filesIn(torch)).isEqualTo(installed);
    }

    @Test
    void keptBindingsNeedNoCompilerAndServeNoOtherBuild() throws Exception {
        compiler(COMPILES);
        processes.ended(compile(), 0);
        Files.delete(folder.resolve("c++"));

        assertThat(processes.ended(compile(), 0)).contains("has library");
        Files.writeString(torch.resolve("lib/libtorch_cpu.so"), "built again");
        assertThat(train(2).lines()).singleElement().asString().contains("2.16.0", "c++ was not found", "install g++");
    }

    @Test
    void missingHeadersAreNamed() throws Exception {
        compiler(COMPILES);
        Files.delete(torch.resolve("include/ATen/ATen.h"));

        assertThat(train(2).lines()).singleElement().asString().contains("headers are not in", "DJL's own download");
    }

    @Test
    void aFailedCompilationGivesItsFirstErrorAndLeavesNoLibrary() throws Exception {
        compiler("echo half >bindings.so; echo 'In file x'; echo 'x.h:1: error: no member named lerp_'; exit 1");

        assertThat(train(1))
                .contains("do not compile against PyTorch 2.16.0+cu130 (x.h:1: error: no member", "DJL's own download")
                .doesNotContain("\tat ");
        assertThat(filesIn(folder.resolve("cache")))
                .noneMatch(file -> file.toString().endsWith(".so"));
    }

    /** Compiles as the engine's start does, and loads nothing. */
    static final class Compile {
        public static void main(String[] arguments) throws IOException {
            Bindings bindings = InstalledTorch.fromEnvironment().bindings();
            System.err.println(DjlCache.exclusively(bindings::compile));
            System.err.println("has " + Files.readString(bindings.library()));
        }
    }
}
