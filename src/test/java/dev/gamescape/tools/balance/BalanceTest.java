package dev.gamescape.tools.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.NamedAction;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Environment;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected matchups follow from the rules of {@link Weapons}, where each player makes their weapon's move. */
@Tag("slow")
class BalanceTest {
    private static final String OPTIONS = "--options=sword,spear,club";
    private static final List<String> SMALL = List.of(
            "--device=cpu",
            "--threads=1",
            "--iterations=8",
            "--set=network.hidden=[16]",
            "--set=oracle.updates=6",
            "--set=oracle.episodes=96",
            "--set=oracle.learningRate=0.02",
            "--set=oracle.epochs=2",
            "--set=oracle.minibatches=1");

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static String classPath;
    private static Path line;
    private static JsonNode ofLine;

    @BeforeAll
    static void train() throws IOException {
        Path services = Files.createDirectories(shared.resolve("classes/META-INF/services"));
        Files.writeString(services.resolve(Environment.class.getName()), Weapons.class.getName());
        classPath = "--class-path=" + shared.resolve("classes");
        line = shared.resolve("line");
        ofLine = balance("weapons", line, OPTIONS, "--without=cut,smash", "--without=sword");
    }

    private static JsonNode balance(String game, Path out, Object... flags) {
        return Cli.ok("balance", "--game", game, classPath, SMALL, "--json", "--out", out, List.of(flags))
                .json();
    }

    private static double[] numbers(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(cell -> cell.isNull() ? 9 : cell.asDouble())
                .toArray();
    }

    /** 9 stands for a matchup that cannot be played. */
    private static void assertRows(JsonNode matrix, double[]... rows) {
        assertThat(matrix).hasSize(rows.length);
        for (int row = 0; row < rows.length; row++) {
            assertThat(numbers(matrix.get(row))).containsExactly(rows[row], within(0.2));
        }
    }

    private static double[] row(double... cells) {
        return cells;
    }

    @Test
    void everyOptionIsPlayedWellAndTheBestIsNamed() {
        assertRows(ofLine.get("payoffs"), row(0, 1, 1), row(-1, 0, 1), row(-1, -1, 0));
        // Two clubs draw only if both have been learned, though no player would choose one.
        assertRows(ofLine.get("draws"), row(1, 0, 0), row(0, 1, 0), row(0, 0, 1));
        assertThat(ofLine.get("dominant").asText()).isEqualTo("sword");
        assertThat(ofLine.get("dominated").toString()).isEqualTo("{\"spear\":\"sword\",\"club\":\"sword\"}");
        assertThat(numbers(ofLine.get("pick_rates"))).containsExactly(1, 0, 0);
    }

    @Test
    void anActionIsWorthWhatThePlayerLosesWithoutIt() {
        assertThat(ofLine.at("/worth/cut").asDouble()).isGreaterThan(0.8);
        assertThat(ofLine.at("/worth/smash").asDouble()).isCloseTo(0, within(0.1));
        assertThat(ofLine.at("/worth/sword").asDouble()).isGreaterThan(0.8);
    }

    @Test
    void theRunsOwnPolicyPicksTheBestOptionAndNotTheForcedOnes() {
        JsonNode result = Cli.ok("evaluate", line, "--against=random", "--episodes=600", classPath, "--json")
                .json();
        // A sword draws only with a sword that works, 1 time in 9. With an even pick, 1 game in 9 would be lost.
        assertThat(result.get("losses").asDouble()).isLessThan(0.05);
    }

    @Test
    void afterAPatchTheMatchupsAreShownBesideTheEarlierOnes() {
        Path out = folder.resolve("patched");
        String text = Cli.ok(
                        "balance",
                        "--from",
                        line,
                        "--game=weapons(order=cycle)",
                        "--iterations=2",
                        classPath,
                        "--out",
                        out)
                .out();
        assertThat(text)
                .containsPattern("sword against club +-[01]\\.\\d\\d ± \\S+ +\\S+ +\\+[01]\\.\\d\\d")
                .contains("No option dominates", "sword beats spear, which beats club, which beats sword");
        assertThat(BalanceResult.read(out).orElseThrow().rows().pickRates())
                .containsExactly(row(1.0 / 3, 1.0 / 3, 1.0 / 3), within(0.08));
    }

    @Test
    void aDraftGivesEachSeatItsOwnOptionsAndShowsThemToTheNetworks() {
        Path out = folder.resolve("draft");
        JsonNode result = balance("weapons(picks=draft)", out, OPTIONS);
        assertThat(result.get("options").toString()).isEqualTo("[\"sword\",\"spear\"]");
        assertRows(result.get("payoffs"), row(9, 1, 1), row(-1, 9, 1));
        assertThat(out.resolve("config.yaml")).content().contains("showOption: true");
        assertThat(line.resolve("config.yaml")).content().contains("showOption: false");
        Cli.ok("evaluate", out, "--against=random", "--episodes=10", classPath);
    }

    @Test
    void listedOptionsNeedNoFlagAndAResumedRunEndsAsAnUnbrokenOne() throws IOException {
        String decay = "--set=oracle.entropyDecayIterations=8";
        Path whole = folder.resolve("whole");
        JsonNode result = balance("weapons(picks=listed)", whole, decay);
        assertRows(result.get("payoffs"), row(0, 1, 1), row(-1, 0, 1), row(-1, -1, 0));
        assertThat(result.get("dominant").asText()).isEqualTo("swordsman");
        Path broken = folder.resolve("broken");
        balance("weapons(picks=listed)", broken, decay, "--iterations=3");
        Cli.ok("resume", broken, "--iterations=8", classPath);
        RunFiles.assertSameResult(broken, whole);
        assertThat(broken.resolve("balance.json")).hasSameTextualContentAs(whole.resolve("balance.json"));
    }

    @Test
    void anOpeningOnABoardNeedsNoMoreFeatures() {
        try (Workers one = new Workers(1)) {
            EpisodeSource board = Games.open("connect-four").episodes(one).orElseThrow();
            List<String> openings =
                    NamedAction.all(board, 0).stream().map(NamedAction::name).toList();
            assertThat(OwnOption.isObserved(board, openings, new SeatOptions(board, openings, List.of())))
                    .isTrue();
        }
    }

    @Test
    void aBudgetCoversTheMatchupsAndTheRestrictedPlayToo() throws IOException {
        Path out = folder.resolve("run");
        JsonNode result = balance("weapons", out, OPTIONS, "--without=cut", "--steps=3e4");
        Map<String, String> last =
                RunFiles.metrics(out).get(result.get("iteration").asInt());
        assertThat(Long.parseLong(last.get("training_steps"))
                        + Long.parseLong(last.get("payoff_steps"))
                        + result.get("measuring_steps").asLong())
                .isBetween(27_000L, 33_000L);
    }

    @Test
    void aPythonGameGetsItsPicksAtReset() throws InterruptedException {
        Python.require("pettingzoo");
        JsonNode result = balance(
                "pettingzoo:examples/duelists.py",
                folder.resolve("run"),
                "--options=squire,giant",
                "--iterations=0",
                "--python=" + Python.PATH);
        // The squire starts 3 health behind and deals the least damage, so even random play loses.
        assertThat(result.at("/payoffs/0/1").asDouble()).isLessThan(-0.7);
    }

    @Test
    void stylesTakeARequiredOptionAndSayWhatItCosts() {
        JsonNode result = Cli.ok(
                        "styles",
                        line,
                        "--count=2",
                        "--require=club",
                        "--steps=2e4",
                        classPath,
                        "--json",
                        "--out",
                        folder.resolve("clubs"))
                .json();
        assertThat(numbers(result.at("/wishes/0/styles"))).containsExactly(1, 1);
        assertThat(result.at("/wishes/0/mixture").asDouble()).isLessThan(0.2);
        assertThat(result.get("missed").asInt()).isEqualTo(2);
        assertThat(result.get("cost").asDouble()).isCloseTo(1, within(0.2));
    }

    @Test
    void aBadNameIsRefusedWithThoseThatExistAndNothingIsWritten() {
        Path out = folder.resolve("out");
        List<Object> call = List.of("balance", "--game=weapons", classPath, "--out", out);
        assertThat(Cli.refusal(call, "--options=sword,speer")).contains("\"speer\"", "sword, spear, club, cut");
        assertThat(Cli.refusal(call, "--options=sword,yield")).contains("\"yield\" was never legal", "thrust, smash");
        assertThat(Cli.refusal(call, OPTIONS, "--without=parry")).contains("\"parry\"", "thrust");
        assertThat(Cli.refusal(call, "--options=club,club")).contains("twice");
        assertThat(Cli.refusal(call, OPTIONS, "--opponent=random")).contains("self-play");
        assertThat(Cli.refusal(call)).contains("--options", "sword, spear");
        assertThat(Cli.refusal(call, "--game=weapons(picks=listed)", "--options=axman"))
                .contains("swordsman, spearsman");
        assertThat(Cli.refusal(call, "--game=kuhn(players=3)", "--options=bet")).contains("two players");
        assertThat(Cli.refusal("styles", line, classPath, "--more=cutt", "--out", out))
                .contains("--more", "cut");
        assertThat(Cli.refusal("styles", line, classPath, "--require=yield", "--out", out))
                .contains("never");
        assertThat(out).doesNotExist();
    }
}
