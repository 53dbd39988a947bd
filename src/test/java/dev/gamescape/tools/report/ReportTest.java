package dev.gamescape.tools.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Disk;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Matrix;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ReportTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(1)>@@data@@";

    @TempDir
    Path folder;

    private JsonNode opened(Object... arguments) throws Exception {
        JsonNode page = written("report", "--time=1h", Cli.words(arguments));
        assertThat(page.get("images")).isEmpty();
        return page;
    }

    private JsonNode written(Object... command) throws Exception {
        Python.require("playwright");
        Cli.ok(Cli.words(command), "--to", folder.resolve("page.html"));
        JsonNode page = Python.run("open_report.py", folder.resolve("page.html"));
        assertThat(page.get("problems")).isEmpty();
        assertThat(page.get("width").asInt()).isEqualTo(375);

        return page;
    }

    @Test
    void aComparisonShowsEveryPart() throws Exception {
        Cli.ok("compare", Cli.TINY, "--game=kuhn", "--seeds=2", "--iterations=3", "--out", folder.resolve("all"));
        JsonNode page = opened(folder.resolve("all"));
        assertThat(page.get("text").asText())
                .contains(
                        "On kuhn, ",
                        "Side by side",
                        "Watch it play",
                        "median of 2 seeds",
                        "NashConv by training episodes",
                        "Gamescape",
                        "Meta-strategy of player 1",
                        "Clip share",
                        "1pb",
                        "oracle.updates");
        double entry = StoredRun.open(folder.resolve("all/diverse-psro/0"))
                .outline()
                .get(0)
                .growth()
                .entries()
                .get(0)
                .estimate()
                .mean()[0];
        Matcher reading = Pattern.compile("Policy 0 against policy 0: (\\S+) ± \\S+ \\(standard error\\)")
                .matcher(page.get("reading").asText());
        assertThat(reading.matches()).as(page.get("reading").asText()).isTrue();
        assertThat(Double.parseDouble(reading.group(1))).isCloseTo(entry, within(0.005));
    }

    @Test
    void namesFromAFileStayText() throws Exception {
        Path table = Files.writeString(folder.resolve("<img src=x>.csv"), ",a,b\n" + MARKUP + ",1,2\nc,0,0\n");
        Cli.ok("train", "--game", table, "--iterations=2", "--out", folder.resolve("run"));
        assertThat(opened(folder.resolve("run")).get("text").asText())
                .contains("On <img src=x>.csv", MARKUP, "Never taken: c");
    }

    @Test
    void aPatchedGameInPythonShowsWhatChangedAndItsRenderingStaysText() throws Exception {
        Python.require("pettingzoo");
        Path file = Files.copy(Path.of("src/test/python/zoo_bazaar.py"), folder.resolve("bazaar.py"));
        List<String> train = Cli.words(
                "train",
                "--game=pettingzoo:" + file + ":Bazaar",
                "--python",
                Python.PATH,
                Cli.TINY,
                "--set=oracle.learningRate=0.2",
                "--set=oracle.updates=8",
                "--iterations=2");
        Cli.ok(train, "--out", folder.resolve("before"));
        Files.writeString(file, Files.readString(file).replace("price=0", "price=2"));
        Cli.ok(train, "--out", folder.resolve("after"));

        assertThat(Cli.ok("report", folder.resolve("after")).out())
                .contains(
                        "the run has 5 policies a player and no exact NashConv",
                        "replays are left out",
                        "add --python");
        JsonNode page = opened(folder.resolve("after"), folder.resolve("before"), "--python", Python.PATH);
        assertThat(page.get("text").asText())
                .contains(
                        "None of these runs has an exact NashConv",
                        "Fell out of use: sell",
                        "Came into use: buy",
                        "Never legal: steal",
                        "goods sold",
                        "before: The game has changed");
        assertThat(page.get("screen").asText()).isEqualTo("turn 2 " + MARKUP);
    }

    @Test
    void runsFromBeforeAndAfterAPatchOpenOnWhatItDid() throws Exception {
        Path table = Files.writeString(folder.resolve("game.csv"), "2,-1\n-1,1\n");
        Cli.ok("train", "--game", table, "--iterations=2", "--out", folder.resolve("before"));
        Files.writeString(table, "1,-3\n-3,1\n");
        Cli.ok(
                "train",
                "--from",
                folder.resolve("before"),
                "--game",
                table,
                "--iterations=1",
                "--out",
                folder.resolve("after"));

        assertThat(opened(folder.resolve("before"), folder.resolve("after"))
                        .get("text")
                        .asText())
                .contains("How did the patch change play?");
    }

    @Test
    void aReplayStepsThroughPictures() throws Exception {
        Python.require("pettingzoo");
        JsonNode page = written(
                "replay",
                "--game=pettingzoo:zoo_bazaar:Bazaar(picture=True)",
                "--python",
                Python.PATH,
                "random",
                "random");

        assertThat(page.get("text").asText()).contains("random against random", MARKUP + ": trade ");
        assertThat(page.get("images")).map(JsonNode::asInt).containsExactly(7);
        assertThat(Cli.refusal("replay", "--game=kuhn", "random")).contains("has 2 seats");
    }

    @Test
    void withNoTimeToPlayTheTableStillGivesAVerdict() {
        assertThat(Cli.ok("report", "models/kuhn", "--time=0", "--to", folder.resolve("page.html"))
                        .out())
                .contains("Hard to exploit", "The second player is slightly ahead", "--time gives more");
    }

    @Test
    void everyStoredRunOfAnEarlierFormatGetsItsVerdictAndProfiles() throws Exception {
        List<Path> runs = Disk.list(Path.of("src/test/resources/runs"));
        for (Path run : runs) {
            JsonNode verdict = Cli.ok("report", run, "--time=0.3s", "--to", folder.resolve("page.html"), "--json")
                    .json()
                    .at("/verdicts/0");
            assertThat(verdict.get("findings").findValuesAsText("topic"))
                    .startsWith(
                            Files.exists(run.resolve("balance.json"))
                                    ? new String[] {"balance"}
                                    : new String[] {"exploitability", "progress", "advantage", "dominance", "cycle"});
            assertThat(verdict.toString()).as(run.toString()).doesNotContain("NaN", "left out");
        }
        assertThat(runs).isNotEmpty();
    }

    @Test
    void anOpponentThatIsCodeGetsAProfileFromTheTableAlone() throws Exception {
        Cli.ok(
                "train",
                "--game=kuhn",
                Cli.TINY,
                "--iterations=1",
                "--opponent=java:" + Passer.class.getName(),
                "--out",
                folder);

        assertThat(Cli.ok("report", folder).out()).doesNotContain("left out");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("\"name\":\"ReportTest$Passer\",\"policy\":\"java:" + Passer.class.getName());
    }

    /** Always passes. */
    public static final class Passer implements Policy {
        @Override
        public Actor begin(int player, int episodes) {
            return decisions -> IntStream.range(0, decisions.count()).forEach(row -> decisions.choose(row, 0));
        }
    }

    @Test
    void theLearnersPathsEndAtTheStoredPoints() throws Exception {
        Cli.ok("train", "--game=mixture", "--iterations=3", "--device=cpu", "--out", folder.resolve("run"));
        StoredRun run = StoredRun.open(folder.resolve("run"));
        assertThat(SearchTrajectories.of(run, Games.open("mixture")))
                .map(trail -> trail.get(trail.size() - 1))
                .containsExactlyElementsOf(run.iterations((bytes, player) -> Safetensors.decode(bytes, 2)).stream()
                        .skip(1)
                        .map(iteration -> iteration.growth().members().get(0).policy())
                        .toList());
        assertThat(opened(run.folder()).get("text").asText()).contains("seven humps");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inThePlaneOfACycleCrossProductsAreThePayoffs(boolean shared) {
        Matrix cycle = Matrix.of(new double[][] {{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}});
        for (Matrix table : List.of(cycle, cycle.transposed())) {
            List<double[][]> points = GamescapeProjection.of(table, shared).points();
            Matrix products = new Matrix(3, 3, (row, column) -> {
                double[] own = points.get(0)[row];
                double[] other = points.get(points.size() - 1)[column];
                return own[0] * other[1] - own[1] * other[0];
            });
            assertThat(products.toArray()).containsExactly(table.toArray(), within(1e-9));
        }
    }
}
