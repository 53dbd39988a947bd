package dev.gamescape.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command line in this process. */
public record Cli(int exit, String out, String err) {
    /** Settings under which a Kuhn run takes a fraction of a second. */
    public static final List<String> TINY = List.of(
            "--device=cpu",
            "--set=network.hidden=[8]",
            "--set=oracle.updates=4",
            "--set=oracle.episodes=64",
            "--set=meta.episodes=50");

    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Cli(exit, out.toString(), err.toString());
    }

    /** Runs a command that has to succeed. */
    public static Cli ok(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.exit()).as(result.err()).isZero();
        return result;
    }

    /** Runs a command that has to be refused in one line, and returns that line. */
    public static String refusal(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.exit()).as(result.err()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines()).hasSize(1);
        return result.err().strip();
    }

    /** The arguments as text, with lists spread out. */
    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .map(String::valueOf)
                .toList();
    }

    public JsonNode json() {
        return Json.read(out.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }
}
