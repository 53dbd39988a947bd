package dev.gamescape.run.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class RandomNetworksTest {
    private final Workers workers = new Workers(1);

    private BatchedSimulator simulator(EpisodeSource source) {
        return new BatchedSimulator(source, Backend.cpu(), workers);
    }

    /** Against rock, uniform play wins 0 ± 0.08 a throw over 100 throws, and one fixed throw wins −1, 0 or 1. */
    @Test
    void theyRangeFromUniformPlayToFixedThrows() {
        BatchedSimulator rrps =
                simulator(Games.open("rrps(throws=100)").episodes(workers).orElseThrow());
        List<List<Policy>> matches =
                RandomNetworks.load("random:networks(count=64)", rrps).mixture(0).policies().stream()
                        .map(network -> List.of(network, new JavaBots.Zero()))
                        .toList();

        List<Double> payoffs = rrps.matches(matches, 2, 0).stream()
                .map(match -> match.mean()[0] / 100)
                .toList();

        assertThat(payoffs).anyMatch(payoff -> payoff > 0.8).anyMatch(payoff -> payoff < -0.8);
        assertThat(payoffs).filteredOn(payoff -> Math.abs(payoff) < 0.5).hasSizeBetween(16, 56);
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void theyPlayInAnySpacesAndFollowFromTheirSeed(Architecture spaces) {
        BatchedSimulator noise = simulator(new Noise(spaces));
        LoadedPolicy networks = RandomNetworks.load("random:networks(count=2)", noise);

        assertThat(noise.match(List.of(networks.policy(), networks.policy()), 4, 0)
                        .mean())
                .matches(means -> Arrays.stream(means).allMatch(Double::isFinite));
        assertThat(first(networks))
                .isEqualTo(first(RandomNetworks.load("random:networks(count=1,seed=0)", noise)))
                .isNotEqualTo(first(RandomNetworks.load("random:networks(count=1,seed=1)", noise)));
    }

    private static float[] first(LoadedPolicy networks) {
        return ((NeuralPolicy) networks.mixture(0).policies().get(0)).parameters();
    }

    @Test
    void aRunAgainstThemResumesBitForBit(@TempDir Path folder) throws IOException {
        List<String> train =
                Cli.words("train", "--game=rrps(throws=10)", Cli.TINY, "--opponent=random:networks(count=8)");
        Cli.ok(train, "--iterations=2", "--set=oracle.entropyDecayIterations=2", "--out", folder.resolve("whole"));
        Cli.ok(train, "--iterations=1", "--set=oracle.entropyDecayIterations=2", "--out", folder.resolve("cut"));
        Cli.ok("resume", folder.resolve("cut"), "--iterations=2");

        RunFiles.assertSameResult(folder.resolve("cut"), folder.resolve("whole"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            random:networks(count=0) | "count" must be a whole number from 1 to 10000
            random:networks(cuont=3) | count
            random:networks(count=3  | must end with ")"
            """)
    void aBadNameGetsOneMessage(String name, String message) {
        assertThat(Cli.refusal("evaluate", "--game=kuhn", "--policy=" + name))
                .contains(name, message)
                .doesNotContain("game", "blotto");
    }
}
