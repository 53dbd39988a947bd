package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.base.Workers;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.Evaluation;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class TrainTest {
    @TempDir
    Path folder;

    private Path train(String name, Object... flags) {
        Cli.ok("train", Cli.TINY, "--out", folder.resolve(name), List.of(flags));
        return folder.resolve(name);
    }

    @Test
    void kuhnReachesItsTargetWithDefaults() {
        Cli trained = Cli.ok("train", "configs/kuhn.yaml", "--device=cpu", "--out", folder, "--json");
        JsonNode measured = Cli.ok("evaluate", folder, "--json").json();
        assertThat(measured.get("nash_conv").asDouble()).isLessThan(0.02);
        assertThat(measured.get("value").asDouble()).isCloseTo(-1.0 / 18, within(0.02));
        assertThat(measured.get("exact").asBoolean()).isTrue();
        assertThat(trained.json().get("nash_conv")).isEqualTo(measured.get("nash_conv"));
        assertThat(trained.err()).startsWith("Training kuhn with diverse-psro on cpu");
    }

    @Test
    void metricsHaveTheirColumnsAndRunningTotals() throws IOException {
        List<Map<String, String>> rows = RunFiles.metrics(train("run", "--game=kuhn", "--iterations=3"));
        assertThat(String.join(",", rows.get(0).keySet()))
                .isEqualTo("iteration,seconds,training_episodes,payoff_episodes,nash_conv,value,cardinality,"
                        + "effective_diversity,population_0,population_1,entropy,kl,clip_share,explained_variance,"
                        + "responses,best_reply_to_0,best_reply_to_1,pcs,humps,"
                        + "training_steps,payoff_steps,response_gain,score_against_random,"
                        + "debiased_cardinality,diversity_weight,diversity_share,"
                        + "exploiter_gain,policy_loss,value_loss");
        assertThat(rows).hasSize(4);
        assertThat(rows.get(0)).containsAllEntriesOf(Map.of("training_episodes", "0", "population_0", "1", "kl", ""));
        assertThat(Double.parseDouble(rows.get(0).get("nash_conv"))).isCloseTo(11.0 / 12, within(0.01));
        assertThat(rows.get(3))
                .containsEntry("training_episodes", String.valueOf(3 * 2 * 4 * 64))
                // The last iteration's 7 entries share 65% of 512 episodes, and every row's fit has 30%.
                .containsEntry("payoff_episodes", String.valueOf(3 * 3 * 50 + 7 * 47 + 4 * 154))
                .containsEntry("population_1", "4");
        assertThat(rows.get(3).keySet().stream()
                        .filter(name -> rows.get(3).get(name).isEmpty()))
                .containsExactly("pcs", "humps", "exploiter_gain");
    }

    @ParameterizedTest
    @CsvSource({"leduc, tree", "leduc, batched", "blotto, tree"})
    void anExtendedRunOnOtherThreadsEqualsAnUnbrokenOne(String game, String simulator) throws IOException {
        List<String> flags = List.of("--game=" + game, "--set=simulator=" + simulator, "--set=oracle.episodes=2100");
        Path unbroken = train("unbroken", flags.get(0), flags.get(1), flags.get(2), "--iterations=4", "--threads=1");
        Path extended = train("extended", flags.get(0), flags.get(1), flags.get(2), "--iterations=2", "--threads=2");
        Cli.ok("resume", extended, "--iterations=4", "--threads=5");
        RunFiles.assertSameResult(extended, unbroken);
        assertThat(extended.resolve("config.yaml")).hasSameTextualContentAs(unbroken.resolve("config.yaml"));
    }

    @Test
    void aRunsConfigRepeatsItAndAnotherSeedDoesNot() throws IOException {
        Path run = train("run", "--game=blotto(coins=4)", "--iterations=2", "--seed=5");
        Cli.ok("train", run.resolve("config.yaml"), "--out", folder.resolve("again"));
        Cli.ok("train", run.resolve("config.yaml"), "--out", folder.resolve("other"), "--seed=6");
        RunFiles.assertSameResult(folder.resolve("again"), run);
        assertThat(RunFiles.contents(folder.resolve("other/policies")))
                .isNotEqualTo(RunFiles.contents(run.resolve("policies")));
    }

    @Test
    void psroEqualsAWeightOfZeroAndTheDefaultWeightDiffers() throws IOException {
        Path plain = train("plain", "--game=kuhn", "--iterations=3", "--method=psro");
        RunFiles.assertSameResult(train("zero", "--game=kuhn", "--iterations=3", "--set=diversity.weight=0"), plain);
        assertThat(RunFiles.contents(
                        train("diverse", "--game=kuhn", "--iterations=3").resolve("policies")))
                .isNotEqualTo(RunFiles.contents(plain.resolve("policies")));
    }

    @Test
    void aLossThatIsNotFiniteStopsTheRunAndLeavesItsCheckpoint() {
        Cli failed = Cli.run("train", Cli.TINY, "--game=kuhn", "--set=oracle.learningRate=1e30", "--out", folder);
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).contains("loss is not finite", "iteration 1").doesNotContain("Exception");
        assertThat(Cli.ok("evaluate", folder, "--json").json().get("nash_conv").asDouble())
                .isCloseTo(11.0 / 12, within(0.01));
    }

    @Test
    void theExportHasTheNashConvThatTheRunReports() throws IOException {
        Path run = train("run", "--game=kuhn", "--iterations=5");
        Path file = folder.resolve("out/kuhn.json");
        Cli.ok("export", run, "--format", "tabular", "--to", file);
        JsonNode export = Json.read(Files.readAllBytes(file), JsonNode.class);
        Map<String, Double> bets = new HashMap<>();
        export.get("policy")
                .forEach(entry -> bets.put(
                        entry.get("informationState").asText(),
                        entry.at("/probabilities/1").asDouble()));

        assertThat(export.get("game").asText()).isEqualTo("kuhn");
        assertThat(bets).hasSize(12);
        assertThat(file).content().contains("\"informationState\":\"1pb\",\"observation\":[1,0,0,1,0,1,0,0,1,0,0]");
        assertThat(Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble())
                .isCloseTo(bestOfAllPureStrategies(bets, 0) + bestOfAllPureStrategies(bets, 1), within(1e-9));
    }

    /** By brute force over the 64 pure strategies of a Kuhn player, with the rules written out afresh. */
    private static double bestOfAllPureStrategies(Map<String, Double> policy, int player) {
        List<String> own = policy.keySet().stream()
                .filter(name -> (name.length() + 1) % 2 == player)
                .toList();
        double best = Double.NEGATIVE_INFINITY;
        for (int pure = 0; pure < 64; pure++) {
            Map<String, Double> bet = new HashMap<>(policy);
            for (int state = 0; state < 6; state++) {
                bet.put(own.get(state), (double) (pure >> state & 1));
            }
            double value = 0;
            for (int a = 0; a < 3; a++) {
                for (int b : new int[] {(a + 1) % 3, (a + 2) % 3}) {
                    int win = Integer.signum(a - b);
                    double afterBet = bet.get(b + "b") * 2 * win + (1 - bet.get(b + "b"));
                    double facingBet = bet.get(a + "pb") * 2 * win - (1 - bet.get(a + "pb"));
                    double afterPass = bet.get(b + "p") * facingBet + (1 - bet.get(b + "p")) * win;
                    value += (bet.get(a + "") * afterBet + (1 - bet.get(a + "")) * afterPass) / 6;
                }
            }
            best = Math.max(best, player == 0 ? value : -value);
        }
        return best;
    }

    @Test
    void aGameTooLargeForATreeTrainsAndIsEstimated() throws IOException {
        Path run = train("run", "--game=blotto(coins=13,fields=5)", "--iterations=1");
        assertThat(RunFiles.metrics(run).get(1)).containsEntry("nash_conv", "");
        JsonNode estimate = Cli.ok("evaluate", run, "--json").json();
        assertThat(estimate.get("exact").asBoolean()).isFalse();
        assertThat(estimate.get("standard_error").asDouble()).isPositive();
        assertThat(Cli.refusal("export", run, "--to", folder.resolve("x.json"))).contains("too large");
    }

    @Test
    void anEstimateComesNearTheExactFigure() {
        Path run =
                train("run", "--game=kuhn", "--iterations=0", "--set=oracle.updates=200", "--set=oracle.episodes=512");
        try (Workers workers = new Workers(2)) {
            assertThat(Evaluation.estimate(TrainedRun.open(
                                    run,
                                    Backend.cpu(),
                                    new Resources(workers, new GameLoader(CodePermissions.NONE), null)))
                            .nashConv())
                    .isCloseTo(11.0 / 12, within(0.03));
        }
    }

    @Test
    void theTableTakesNoMoreThanItsShareOfAnIteration(@TempDir Path run) throws IOException {
        Cli.ok(
                "train",
                "--game=kuhn",
                Cli.TINY,
                "--set=meta.maxEpisodeRatio=0.5",
                "--set=meta.averaging=0",
                "--iterations=4",
                "--out",
                run);

        // An iteration trains on 512 episodes, and adds 3, 5, 7 and 9 entries of at most 50.
        assertThat(RunFiles.metrics(run))
                .extracting(row -> row.get("payoff_episodes"))
                .containsExactly("50", "200", "450", "702", "954");
    }
}
