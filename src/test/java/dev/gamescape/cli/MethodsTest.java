package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class MethodsTest {
    private static final List<String> QUICK = Cli.words(Cli.TINY, "--set=search.steps=3", "--set=search.starts=1");

    @TempDir
    Path folder;

    private JsonNode train(Object... flags) {
        return Cli.ok("train", Cli.words(flags), "--out", folder.resolve("run"), "--json")
                .json();
    }

    static Stream<Arguments> pairings() {
        List<Arguments> pairings = new ArrayList<>();
        for (String method : MethodName.ALL) {
            if (method.equals("mmd")) {
                pairings.add(Arguments.of(method, "kuhn", "ppo"));
                continue;
            }
            pairings.add(Arguments.of(method, "random(size=6,sum=general)", "exact"));
            pairings.add(Arguments.of(method, "kuhn", "exact"));
            if (!method.equals("double-oracle")) {
                pairings.add(Arguments.of(method, "kuhn", "ppo"));
                pairings.add(Arguments.of(method, "blotto(coins=3)", "zero-order"));
                pairings.add(Arguments.of(method, method.startsWith("smooth") ? "rps-x" : "mixture", "gradient"));
            }
        }
        pairings.add(Arguments.of("diverse-alpha-psro", "random(size=4,players=3)", "exact"));
        pairings.add(Arguments.of("diverse-psro", "random(size=4,sum=general,symmetric=true)", "ppo"));
        return pairings.stream();
    }

    @ParameterizedTest
    @MethodSource("pairings")
    void everyMethodResumesToTheResultOfAnUnbrokenRun(String method, String game, String oracle) throws IOException {
        List<String> flags = Cli.words(QUICK, "--game", game, "--method", method, "--set=oracle.kind=" + oracle);
        JsonNode unbroken = train(flags, "--iterations=4", "--threads=1");
        Cli.ok("train", flags, "--iterations=2", "--out", folder.resolve("resumed"));
        Cli.ok("resume", folder.resolve("resumed"), "--iterations=4", "--threads=3");
        RunFiles.assertSameResult(folder.resolve("resumed"), folder.resolve("run"));
        assertThat(Cli.ok("evaluate", folder.resolve("resumed"), "--json")
                        .json()
                        .get("nash_conv"))
                .isEqualTo(unbroken.get("nash_conv"));
    }

    @ParameterizedTest
    @CsvSource({
        "rectified-psro, 0.8, 1e-9",
        "diverse-psro, 0, 1e-3",
        "double-oracle, 0, 1e-9",
        "self-play, 2, 0",
        "alpha-psro, 0, 1e-9"
    })
    void fromRockOnlySomeMethodsFindTheFourthStrategy(String method, double nashConv, double tolerance) {
        assertThat(train("--game=rps-x", "--method", method).get("nash_conv").asDouble())
                .isCloseTo(nashConv, within(tolerance));
    }

    @Test
    void fictitiousPlayAveragesItsBestResponses() {
        // Paper beats rock, and then earns 1/2 against that even mix, more than any other strategy.
        train("--game=rps-x", "--method=fictitious-play", "--iterations=2");
        Cli.ok("export", folder.resolve("run"), "--to", folder.resolve("fp.json"));
        assertThat(folder.resolve("fp.json"))
                .content()
                .contains("\"probabilities\":[0.3333333333333333,0.6666666666666666,0.0,0.0]");
    }

    @ParameterizedTest
    @CsvSource({"kuhn, -0.05555555555555555", "blotto, 0"})
    void doubleOracleSolvesASmallGame(String game, double value) {
        JsonNode result = train("--game", game, "--method=double-oracle", "--iterations=60");
        assertThat(result.get("nash_conv").asDouble()).isLessThan(1e-9);
        assertThat(result.get("value").asDouble()).isCloseTo(value, within(1e-9));
    }

    @Test
    void theBestMixtureTellsAWeakSolverFromAWeakPopulation() {
        train("--game=rps-x", "--set=meta.solver=uniform");
        JsonNode evaluation =
                Cli.ok("evaluate", folder.resolve("run"), "--json").json();
        assertThat(evaluation.get("nash_conv").asDouble()).isGreaterThan(0.01);
        assertThat(evaluation.get("best_mixture_nash_conv").asDouble()).isLessThan(1e-9);
    }

    @Test
    void theMixtureModelIsSolvedWithDefaults() {
        JsonNode result = train("--game=mixture", "--device=cpu");
        assertThat(result.get("nash_conv").asDouble()).isLessThan(0.01);
        assertThat(result.get("humps").asInt()).isEqualTo(7);
    }

    @Test
    void aRunKeepsItsTableWhenTheFileGoes() throws IOException {
        Path file = Files.writeString(folder.resolve("wins.csv"), ",a,b,c\na,5,3,9\nb,7,5,2\nc,1,8,5\n");
        train("--game", file, "--iterations=1", "--set=population.start=b");
        Files.delete(file);
        JsonNode result = Cli.ok("resume", folder.resolve("run"), "--iterations=12", "--json")
                .json();
        assertThat(result.get("value").asDouble()).isCloseTo(5, within(1e-9));
        assertThat(result.get("nash_conv").asDouble()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --game=mixture --method=double-oracle                       | a point in the plane
            --game=mixture --method=smooth-fictitious-play              | has none
            --game=leduc --set=oracle.kind=gradient                     | has to be played
            --game=kuhn --method=double-oracle --set=oracle.kind=ppo    | is defined by oracle.kind=exact
            --game=rps-x --method=alpha-psro --set=meta.solver=nash     | is defined by meta.solver=alpharank
            --game=rps-x --method=alpha-psro --set=exact.step=0.5       | ranks pure strategies
            --game=random(players=3) --method=rectified-psro            | is for two players
            --game=random(sum=general) --set=meta.solver=logit          | for zero-sum
            --game=kuhn --method=rectified-psro --set=meta.solver=logit | puts them all there
            --game=rps-x --set=population.start=rok                     | did you mean "rock"?
            --game=rps-x --set=secondPlayer.method=psro                 | needs population.shared=false
            --game=rps-x --device=cuda                                  | on the CPU only
            """)
    void aPairingThatMakesNoSenseIsRefusedWithTheReason(String flags, String reason) {
        assertThat(Cli.refusal("train", List.of(flags.split(" ")), "--out", folder.resolve("run")))
                .contains(reason);
        assertThat(folder).isEmptyDirectory();
    }
}
