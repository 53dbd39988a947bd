package dev.gamescape.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import java.io.IOException;

/** The interpreter of GAMESCAPE_PYTHON, or else python3. Only with the latter does a missing package skip a test. */
public final class Python {
    private static final String NAMED = System.getenv("GAMESCAPE_PYTHON");
    public static final String PATH = NAMED == null ? "python3" : NAMED;

    private Python() {}

    public static void require(String module) throws InterruptedException {
        boolean present;
        try {
            present = NAMED != null
                    || new ProcessBuilder(PATH, "-c", "import " + module)
                                    .start()
                                    .waitFor()
                            == 0;
        } catch (IOException noPython) {
            present = false;
        }
        if (!present) {
            System.err.println("Skipped: a test that needs Python with " + module + "; see .ci/requirements.txt");
        }
        assumeTrue(present);
    }

    /** What a script of src/test/python prints, as JSON. */
    public static JsonNode run(String script, Object... arguments) throws Exception {
        Process process = new ProcessBuilder(Cli.words(PATH, "src/test/python/" + script, Cli.words(arguments)))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] out = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).as(script).isZero();
        return Json.read(out, JsonNode.class);
    }
}
