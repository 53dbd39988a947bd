package dev.gamescape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own logic, with stand-ins for Maven and Java. .ci/run drives it with the real ones. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    private record Launch(long pid, int exit, List<String> out, String err) {}

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("src/main"));
        Files.writeString(checkout.resolve("pom.xml"), "<project/>");
        Files.writeString(checkout.resolve("src/main/A.java"), "one");
        Files.copy(Path.of("gamescape"), checkout.resolve("gamescape"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(
                Path.of("src/dist/bin/start.bash"),
                Files.createDirectories(checkout.resolve("src/dist/bin")).resolve("start.bash"));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/gamescape"));
        tool("java", """
                echo "$@" > "$JAVA_HOME/started"
                echo $$; pwd -P; echo $OPT_OUT_TRACKING; printf '%s\\n' "${@: -2}"; exit 7
                """);
        tool("mvn", """
                echo chatter
                echo "$@" >> "$JAVA_HOME/builds"
                for argument; do [[ $argument == -Dbuild.folder=* ]] && build=${argument#*=}; done
                touch "$build/gamescape.jar"
                printf %s "$0" > "$build/classpath"
                echo spark.jar > "$build/spark-classpath"
                """);
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
        assertThat(Files.writeString(file, "#!/usr/bin/env bash\n" + script)
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Launch launch(String... flags) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Cli.words(folder.resolve("link"), List.of(flags), "a b", "$(c)*"))
                .directory(folder.resolve("bin").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().remove("OPT_OUT_TRACKING");
        Process process = builder.start();
        List<String> out = process.inputReader().lines().toList();
        return new Launch(process.pid(), process.waitFor(), out, Files.readString(folder.resolve("err")));
    }

    @Test
    void javaTakesOverTheProcessInTheCallersFolderWithTheArgumentsAsTyped() throws Exception {
        Launch launch = launch();
        assertThat(launch.exit()).isEqualTo(7);
        assertThat(launch.out())
                .containsExactly(
                        String.valueOf(launch.pid()),
                        folder.resolve("bin").toRealPath().toString(),
                        "true",
                        "a b",
                        "$(c)*");
    }

    @Test
    void itBuildsOnlyWhenTheSourceHasChanged() throws Exception {
        launch();
        Files.writeString(checkout.resolve("src/main/A.java"), "one");
        assertThat(launch().err()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);
        Files.writeString(checkout.resolve("src/main/A.java"), "two");
        launch();
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(2);
    }

    @Test
    void onlyACommandWithSparkBuildsWithItAndStartsWithItsJars() throws Exception {
        launch();
        assertThat(folder.resolve("started")).content().doesNotContain("spark.jar");
        launch("--spark=local[2]");
        assertThat(folder.resolve("started")).content().contains("spark.options", "-cp spark.jar:");
        assertThat(Files.readAllLines(folder.resolve("builds")))
                .map(build -> build.contains(" -Dlocal "))
                .containsExactly(true, false);
    }

    @Test
    void realJavaStartsWithASmallHeapAndOpensAnyFileInAnAsciiLocale() throws Exception {
        // The shell makes the name, which this JVM may not be able to.
        String script = """
            name=$1/$(printf 'd\\303\\251cks.csv') && cp examples/matchups.csv "$name"
            source src/dist/bin/start.bash && start src/dist/bin . "$2" '' solve "$name" --json
            """;
        ProcessBuilder builder = new ProcessBuilder(
                "bash", "-c", script, "gamescape", folder.toString(), System.getProperty("java.class.path"));
        builder.environment().putAll(Map.of("LC_ALL", "C", "JAVA_OPTS", "-Xmx128m"));
        try (Processes processes = new Processes(folder)) {
            assertThat(processes.ended(processes.start(builder), 0))
                    .doesNotContain("warning")
                    .containsPattern("\"value\" ?: ?(50\\.0|49\\.9999)");
        }
    }

    @Test
    void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
        tool("mvn", "echo 'A.java: broken'; exit 1");
        Launch launch = launch();
        assertThat(launch.exit()).isEqualTo(1);
        assertThat(launch.out()).isEmpty();
        assertThat(launch.err()).contains("A.java: broken", "the build failed");
    }
}
