package dev.gamescape.run.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.api.Agent;
import dev.gamescape.api.Population;
import dev.gamescape.cli.Main;
import dev.gamescape.game.State;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class AnyPolicyTest {
    @TempDir
    Path folder;

    private static List<String> evaluating(String game, Object policy) {
        return List.of("evaluate", "--json", "--game=" + game, "--policy=" + policy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kuhn                      | 0.916666667
            leduc                     | 4.747222222
            kuhn(players=3)           | 2.0625
            blotto(coins=10,fields=3) | 0.636363636
            """)
    void uniformPlayHasThePublishedNashConv(String game, double nashConv) {
        JsonNode result = Cli.ok(evaluating(game, "random")).json();
        assertThat(result.get("exact").asBoolean()).isTrue();
        assertThat(result.get("nash_conv").asDouble()).isCloseTo(nashConv, within(1e-8));
    }

    /**
     * Random play folds to half of the bets, and wins half of the showdowns. In the first seat it bets half the time.
     */
    @ParameterizedTest
    @CsvSource({"--seed=1, true, 1e-12", "--episodes=20000, false, 0.03"})
    void alwaysBettingHasTheSameOutcomesExactlyAndInPlay(String flag, boolean exact, double tolerance) {
        JsonNode result = Cli.ok(evaluating("kuhn", JavaBots.named("One")), "--against=random", flag)
                .json();
        assertThat(result.get("exact").asBoolean()).isEqualTo(exact);
        assertThat(result.get("episodes").asInt()).isEqualTo(exact ? 0 : 20_000);
        assertThat(result.get("value").asDouble()).isCloseTo(0.375, within(tolerance));
        assertThat(result.at("/seat_outcomes/0/wins").asDouble()).isCloseTo(0.75, within(tolerance));
        assertThat(result.at("/seat_outcomes/1/wins").asDouble()).isCloseTo(0.625, within(tolerance));
        assertThat(result.get("losses").asDouble()).isCloseTo(0.3125, within(tolerance));
        assertThat(result.get("draws").asDouble()).isZero();
    }

    /** Wilson's interval for 10 of 10 begins at 0.7225. */
    @Test
    void aCleanSweepStillHasAnInterval() {
        JsonNode result = Cli.ok(
                        evaluating("rrps(throws=30)", JavaBots.named("One")),
                        "--against",
                        JavaBots.named("Zero"),
                        "--episodes=20")
                .json();
        assertThat(result.get("value").asDouble()).isEqualTo(30);
        assertThat(result.at("/seat_outcomes/1/intervals/wins/0").asDouble()).isCloseTo(0.7225, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Seeded", "OwnGenerator"})
    void aPolicyThatDrawsIsNeverExact(String bot) {
        JsonNode result = Cli.ok(evaluating("kuhn", JavaBots.named(bot)), "--against=random")
                .json();
        assertThat(result.get("exact").asBoolean()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "Throws, 1, no gold",
        "Two, 1, chose the illegal action 2",
        "Hangs, 1, gave no answer for 1 seconds",
        "HangsAtBirth, 1, gave no answer for 1 seconds",
        "Missing, 2, no such class",
        "ByRow, 2, public constructor"
    })
    void aFaultGetsOneLineWithThePolicysName(String bot, int exit, String message) {
        Cli result = Cli.run(
                evaluating("kuhn", JavaBots.named(bot)), "--python-timeout=" + (bot.startsWith("Hangs") ? 1 : 60));
        assertThat(result.exit()).isEqualTo(exit);
        assertThat(result.err()).hasLineCount(1).contains(JavaBots.named(bot), message);
    }

    @Test
    void aPolicyThatPrintsOrExitsCannotPassForAResult() throws Exception {
        List<String> command = Cli.words(Main.class.getName(), evaluating("kuhn", JavaBots.named("Rude")));
        Process printing = new ProcessBuilder(Processes.java(command))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(printing.getInputStream().readAllBytes(), UTF_8))
                .hasLineCount(1)
                .startsWith("{");
        try (Processes processes = new Processes(folder)) {
            assertThat(processes.ended(
                            processes.start(new ProcessBuilder(Processes.java("-Dbot.exits=true", command))), 1))
                    .containsOnlyOnce("called System.exit")
                    .contains("JavaBots$Rude");
        }
    }

    @Test
    void aClassThatAnOpponentUsesIsPartOfIt() throws IOException {
        Path run = folder.resolve("run");
        compileBotThatPlays(0);
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=kuhn",
                "--opponent=java:Bot",
                "--iterations=0",
                "--class-path",
                folder,
                "--out",
                run);
        compileBotThatPlays(1);
        assertThat(Cli.refusal("resume", run, "--iterations=1", "--class-path", folder))
                .contains("java:Bot, has changed");
    }

    private void compileBotThatPlays(int action) throws IOException {
        Path source = Files.writeString(folder.resolve("Bot.java"), """
                public class Bot implements dev.gamescape.game.Policy {
                    public Actor begin(int player, int episodes) {
                        return all -> { for (int i = 0; i < all.count(); i++) all.choose(i, Tactics.action()); };
                    }
                }
                class Tactics { static int action() { return ACTION; } }
                """.replace("ACTION", "" + action));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
    }

    /** Always betting gives away 1/3 in each seat. */
    @Test
    void savedExploitersAreARunThatWinsWhatTheEstimateSaid() {
        Path saved = folder.resolve("exploiters");
        List<String> bettor = evaluating("kuhn", JavaBots.named("One"));
        JsonNode estimate = Cli.ok(bettor, "--save-exploiters", saved).json();
        assertThat(estimate.get("exact").asBoolean()).isFalse();
        assertThat(estimate.get("nash_conv").asDouble()).isCloseTo(2.0 / 3, within(0.08));

        JsonNode played = Cli.ok("evaluate", saved, "--against", JavaBots.named("One"), "--json")
                .json();
        assertThat(played.get("value").asDouble()).isCloseTo(1.0 / 3, within(0.01));
        Cli.ok("export", saved, "--format=onnx", "--to", folder.resolve("export"));
        assertThat(Cli.refusal(bettor, "--save-exploiters", saved)).contains(saved.toString());
    }

    @Test
    void aRunWithAFixedOpponentIsMeasuredWithoutIt() {
        Path run = folder.resolve("run");
        Cli.ok("train", Cli.TINY, "--game=kuhn", "--iterations=1", "--opponent", JavaBots.named("Zero"), "--out", run);
        JsonNode exact = Cli.ok("evaluate", run, "--json").json();
        assertThat(exact.get("best_mixture_nash_conv").asDouble())
                .isBetween(0.0, exact.get("nash_conv").asDouble() + 1e-6);
        assertThat(Cli.ok("evaluate", run, "--estimate", "--episodes=200").out())
                .contains("at least");
    }

    /** Asking what an agent would do, here or elsewhere, changes nothing that it remembers. */
    @Test
    void anAgentWithMemoryForgetsWhatItWasOnlyAsked() {
        Path run = folder.resolve("run");
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=rrps(throws=30)",
                "--iterations=0",
                "--set=network.memory=recurrent",
                "--out",
                run);
        Population population = Population.load(run);
        Agent asked = population.agent(0, 1);
        Agent left = population.agent(0, 1);
        State state = population.game().newState();
        State elsewhere = state.copy();
        elsewhere.applyBoth(2, 1);
        for (int round = 0; round < 4; round++) {
            asked.probabilities(round % 2 == 0 ? elsewhere : state);
            int action = left.act(state);
            assertThat(asked.act(state)).isEqualTo(action);
            state.applyBoth(action, 0);
        }
        assertThat(asked.probabilities(state))
                .isEqualTo(left.probabilities(state))
                .isNotEqualTo(population.agent(0, 1).probabilities(state));
    }

    /** The exact oracle's second member is a best response to uniform play, which gains 11/12 over both seats. */
    @Test
    void aMemberGoesByItsIdOrItsName() {
        Path run = folder.resolve("run");
        Cli.ok(
                "train",
                "--game=kuhn",
                "--method=double-oracle",
                "--iterations=2",
                "--set=population.start=uniform",
                "--out",
                run);
        for (String member : List.of("#1", "#response-1")) {
            JsonNode result = Cli.ok(evaluating("kuhn", run + member), "--against", run + "#0")
                    .json();
            assertThat(result.get("value").asDouble()).isCloseTo(11.0 / 24, within(1e-9));
        }
        assertThat(Cli.ok("evaluate", run + "#1", "--against=random", "--episodes=20000", "--json")
                        .json()
                        .get("value")
                        .asDouble())
                .isCloseTo(11.0 / 24, within(0.04));
        assertThat(Cli.refusal(evaluating("kuhn", run + "#9"))).contains("no member 9");
        assertThat(Cli.refusal(evaluating("leduc", run))).contains("trained on kuhn", "do not fit leduc");
        assertThat(Cli.refusal(evaluating("leduc", "models/kuhn"))).contains("trained on kuhn", "do not fit leduc");
    }
}
