package dev.gamescape.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Starts Java processes on the tests' class path, each with a log of its own, and ends them all. */
public final class Processes implements AutoCloseable {
    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    public Processes(Path folder) {
        this.folder = folder;
    }

    public static List<String> java(Object... arguments) {
        return Cli.words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.library.path=" + System.getProperty("java.library.path"),
                "-cp",
                System.getProperty("java.class.path"),
                Cli.words(arguments));
    }

    public Process gamescape(Object... arguments) throws IOException {
        return start(new ProcessBuilder(java(Main.class.getName(), Cli.words(arguments))));
    }

    public Process start(ProcessBuilder builder) throws IOException {
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log-" + started.size()).toFile())
                .start();
        started.add(process);
        return process;
    }

    public String log(Process process) throws IOException {
        return new String(Files.readAllBytes(folder.resolve("log-" + started.indexOf(process))), UTF_8);
    }

    /** Waits for the process, which has to end with this code, and returns its log. */
    public String ended(Process process, int exit) throws Exception {
        assertThat(process.waitFor()).as(log(process)).isEqualTo(exit);
        return log(process);
    }

    /** Waits for something, while the process has to stay alive. */
    public void await(Process process, Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            assertThat(process.isAlive() || condition.call()).as(log(process)).isTrue();
            Thread.sleep(2);
        }
    }

    @Override
    public void close() {
        for (Process process : started) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
