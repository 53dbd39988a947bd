package dev.gamescape.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Disk;
import dev.gamescape.game.Environment;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a designer reads in a browser about a game whose faults are known. */
@Tag("slow")
class PlantedFaultsTest {
    @TempDir
    static Path folder;

    private static Cli train(String name, Object... more) {
        return Cli.ok(
                "train",
                code(),
                "--out",
                folder.resolve(name),
                Cli.TINY,
                "--set=oracle.learningRate=0.05",
                "--set=oracle.entropy=0",
                Cli.words(more));
    }

    private static List<String> code() {
        return Cli.words("--class-path", folder.resolve("classes"));
    }

    @BeforeAll
    static void nameTheGame() {
        Disk.write(folder.resolve("classes/META-INF/services/" + Environment.class.getName()), Bout.class.getName());
    }

    private static JsonNode report(String run) {
        return Cli.ok("report", folder.resolve(run), code(), "--time=1h", "--json")
                .json()
                .at("/verdicts/0");
    }

    private static String page(String run) throws Exception {
        Python.require("playwright");
        JsonNode page = Python.run("open_report.py", folder.resolve(run).resolve("report.html"));
        assertThat(page.get("problems")).isEmpty();
        assertThat(page.get("width").asInt()).isEqualTo(375);
        return page.get("text").asText();
    }

    @Test
    void aStrongCharacterAndDrawnGamesAreNamed() throws Exception {
        train("stalling", "--game=bout", "--method=mmd", "--iterations=6");
        JsonNode verdict = report("stalling");

        assertThat(verdict.at("/elo/ratings").get(6).asDouble()).isGreaterThan(400);
        assertThat(page("stalling"))
                .containsPattern("golem and block are (almost )?always taken")
                .containsPattern("[nN]ever taken: .*taunt")
                .contains(
                        "Most games are draws, and run out of time",
                        "lasted 25 steps",
                        "golem, block ×3",
                        "Elo of the main learner");
    }

    @Test
    void aDominantMoveIsDescribedUnderOneNameThatCommandsTake() throws Exception {
        train("throwing", "--game=bout(damage=3)", "--method=psro", "--recipe=general", "--iterations=6");
        JsonNode verdict = report("throwing");
        String name = verdict.at("/policies/0").asText();

        // Half of all moves are blocks, which a throw forces.
        assertThat(verdict.at("/actions/0/choices/0/options/0/rate/mean").asDouble())
                .isLessThan(0.05);
        assertThat(page("throwing"))
                .contains(
                        "One strategy dominates: golem, then throw", "begins: golem, throw ×4", "It stands for #", name)
                .doesNotContain("run out of time");
        String member = folder.resolve("throwing") + "#";
        assertThat(Stream.of(name, name.replaceFirst(".*-", ""))
                        .map(each -> Cli.ok(
                                "evaluate", member + each, code(), "--against=random", "--episodes=50", "--json"))
                        .map(result -> result.json().get("value").asDouble())
                        .distinct())
                .hasSize(1);
        assertThat(Cli.refusal("evaluate", member + "nobody-1", code(), "--against=random"))
                .contains("unknown member");
    }

    @Test
    void aRunOfBalanceShowsItsMatchupsBeforeAndAfterAPatch() throws Exception {
        List<String> balance = Cli.words("balance", code(), "--steps=1e5", "--set=network.hidden=[8]", "--device=cpu");
        Cli.ok(balance, "--game=bout", "--options=ninja,knight,golem", "--out", folder.resolve("golem"));
        Cli.ok(balance, "--game=bout(strong=0)", "--from", folder.resolve("golem"), "--out", folder.resolve("ninja"));
        report("ninja");

        assertThat(page("ninja"))
                .contains(
                        "ninja dominates",
                        "Before the patch: golem dominates",
                        "Matchups before the patch",
                        "0% → 100%",
                        "golem is dominated by ninja");
    }

    @Test
    void afterAPatchTrainingAndTheReportSayWhichPickTookOver() throws Exception {
        train("before", "--game=bout", "--method=mmd", "--iterations=1");
        Cli after = train("after", "--from", folder.resolve("before"), "--game=bout(strong=0)", "--iterations=6");
        report("after");

        assertThat(List.of(after.out(), page("after")))
                .allSatisfy(text -> assertThat(text).containsPattern("Now more ninja.*, and less golem"));
    }
}
