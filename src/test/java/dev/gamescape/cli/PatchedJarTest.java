package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.game.Environment;
import dev.gamescape.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A game in a jar whose jackpot no episode reaches, so that only its bytes can show a patch. */
@Tag("slow")
class PatchedJarTest {
    private static final String GAME = """
            package casino;
            import dev.gamescape.game.*;
            // A comment.
            public class Casino implements Environment {
                public String name() { return "casino"; }
                public ObservationSpace observationSpace(int player) { return ObservationSpace.floats(1); }
                public ActionSpace actionSpace(int player) { return ActionSpace.discrete(2); }
                public Episode reset(long seed) {
                    return new Episode() {
                        boolean over;
                        public boolean isActing(int player) { return !over; }
                        public float[] observation(int player) { return new float[1]; }
                        public void step(Actions actions) { over = true; }
                        public double reward(int player) { return seed == 123456789L ? Jackpot.size("prizes.txt") : 0; }
                    };
                }
            }
            class Jackpot { static double size(String file) { return 1000; } }
            class Bot { static int act() { return 1; } }
            """;

    @TempDir
    static Path folder;

    @TempDir
    Path scratch;

    private static Path run;

    @BeforeAll
    static void train() throws IOException {
        run = folder.resolve("run");
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=casino",
                "--iterations=1",
                "--class-path",
                jar(folder, GAME, "5"),
                "--out",
                run);
    }

    private static Path jar(Path place, String source, String prize) throws IOException {
        Path classes = place.resolve("classes");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Environment.class.getName()),
                "casino.Casino");
        Files.writeString(Files.createDirectories(classes.resolve("casino")).resolve("prizes.txt"), prize);
        String library = new File(Environment.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath())
                .getPath();
        tool(
                "javac",
                "-proc:none",
                "-nowarn",
                "-cp",
                library,
                "-d",
                classes,
                Files.writeString(place.resolve("Casino.java"), source));
        Path jar = place.resolve("casino.jar");
        tool("jar", "cf", jar, "-C", classes, ".");
        return jar;
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Cli.words(arguments).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"1001, 5, its compiled code has changed", "1000, 6, prizes.txt has changed"})
    void aPatchIsNoticedInAJarAndInAFolder(String jackpot, String prize, String finding) throws IOException {
        Path jar = jar(scratch, GAME.replace("1000", jackpot), prize);

        for (Path classPath : List.of(jar, scratch.resolve("classes"))) {
            assertThat(Cli.refusal("resume", run, "--iterations=2", "--class-path", classPath))
                    .contains(finding, "train --from");
        }
    }

    @Test
    void commentsAndBotsMayChange() throws IOException {
        Path jar = jar(scratch, GAME.replace("// A comment.", "\n\n").replace("return 1;", "return 0;"), "5");

        assertThat(Cli.ok("evaluate", run, "--against=random", "--episodes=8", "--class-path", jar)
                        .err())
                .doesNotContain("changed", "edited");
    }

    @Test
    void afterAPatchAMemberIsExportedAndANewRunMeetsTheOld() throws IOException {
        Path jar = jar(scratch, GAME.replace("1000", "1001"), "5");
        Path patched = scratch.resolve("new");
        Cli.ok("train", "--from", run, "--class-path", jar, "--out", patched);

        assertThat(Cli.ok(
                                "export",
                                run + "#1",
                                "--format=onnx",
                                "--to",
                                scratch.resolve("onnx"),
                                "--class-path",
                                jar,
                                "--json")
                        .json()
                        .get("networks")
                        .asInt())
                .isEqualTo(2);
        assertThat(Cli.ok("evaluate", patched, "--against", run, "--episodes=8", "--class-path", jar)
                        .err())
                .contains("another version of the game");
    }
}
