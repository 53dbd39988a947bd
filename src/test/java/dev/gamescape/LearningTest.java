package dev.gamescape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole loop, from sampled episodes alone, judged by exact best responses. */
@Tag("slow")
class LearningTest {
    /** The NashConv of the uniform policy in Leduc poker, as OpenSpiel computes it. */
    private static final double UNIFORM = 4.747222;

    @ParameterizedTest
    @ValueSource(strings = {"psro", "diverse-psro"})
    void psroWithPpoLearnsLeducPoker(String method, @TempDir Path run) {
        double nashConv = Cli.ok(
                        "train",
                        "--game=leduc",
                        "--method=" + method,
                        "--device=cpu",
                        "--iterations=12",
                        "--set=network.hidden=[64]",
                        "--set=oracle.updates=40",
                        "--set=oracle.episodes=1024",
                        "--set=meta.episodes=1000",
                        "--out",
                        run,
                        "--json")
                .json()
                .get("nash_conv")
                .asDouble();

        assertThat(nashConv).isBetween(0.0, UNIFORM / 4);
    }
}
