package dev.gamescape.run.migration;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.TableHints;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EarlierGameFileTest {
    private static final Path RUNS = Path.of("src/test/resources/runs");

    @TempDir
    Path folder;

    /** A tilde ends a line. The payoffs are the second player's, row by row. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,A,B~A,0,60~B,40,0                          | [[A, B], [A, B]]  | 0 -60 -40 0
            Season,2026~~,B,A,~A,60,-,~B,-,40,          | [[A, B], [A, B]]  | 50 40 60 50
            x,y~1,2~3,4~5,6                             | [[0, 1, 2], [x, y]] | -1 -2 -3 -4 -5 -6
            a;b~A;1,0;2,0~B;3,0;4,0                     | [[A, B], [a, b]]  | -1 -2 -3 -4
            deck,foe,wins,losses~A,A,1,2~A,B,3,4        | [[A], [A, B]]     | 2 4
            A,B,1~A,B,3~B,A,-2                          | [[A, B], [A, B]]  | 0 -2 2 0
            i,j,score~0,0,1~0,1,2                       | [[0], [0, 1]]     | -1 -2
            1,2~3,4~~5,6~7,8                            | [[0, 1], [0, 1]]  | 5 6 7 8
            """)
    void format1ReadsByPosition(String text, String labels, String payoffs) {
        NamedTable table = byPosition(text.replace('~', '\n').getBytes(UTF_8));

        assertThat(table.labels()).hasToString(labels);
        assertThat(secondPlayers(table)).isEqualTo(payoffs);
    }

    private static NamedTable byPosition(byte[] file) {
        return EarlierGameFile.table("t.csv", file, TableHints.NONE, true)
                .table()
                .orElseThrow();
    }

    private static String secondPlayers(NamedTable table) {
        return IntStream.range(0, table.payoffs().grid().profiles())
                .mapToObj(profile -> Long.toString(Math.round(table.payoffs().payoff(1, profile))))
                .collect(Collectors.joining(" "));
    }

    /** Files that today's rules read as those did. */
    @ParameterizedTest
    @ValueSource(strings = {"float64.npy", "two-players.npy", "protocol-4.pkl", "with-title.xlsx"})
    void format1ReadsArraysAndWorkbooks(String name) throws IOException {
        byte[] file = Files.readAllBytes(Path.of("src/test/resources/tables", name));

        assertThat(EarlierGameFile.table(name, file, TableHints.NONE, false).table())
                .hasValueSatisfying(
                        today -> assertThat(today.isSameAs(byPosition(file))).isTrue());
    }

    @Test
    void encodingsThatWereGuessedThenAreStillRead() throws IOException {
        assertThat(byPosition("Pok\u00e9mon,1,2".getBytes(UTF_16LE)).labels().get(0))
                .containsExactly("Pok\u00e9mon");
        byte[] tree = Files.readString(Path.of("examples/bluff.efg"))
                .replaceFirst("R \"", "R \"\u00e9")
                .getBytes(Charset.forName("windows-1252"));
        assertThat(EarlierGameFile.tree("bluff.efg", tree).orElseThrow().file()).contains(tree);
    }

    /** Its file is in Windows-1252, and has win rates of 33% both ways, which today would be filled up with draws. */
    @Test
    void aRunOfVersion2KeepsItsPayoffsAndStoresThemAsItResumes() throws IOException {
        Path run = RunFiles.copy(RUNS.resolve("format-4-table-version-2"), folder.resolve("run"));
        Map<String, ByteBuffer> before = RunFiles.contents(run);
        double[] written = {50, 60, 33, 40, 50, 50, 33, 50, 50};

        assertThat(tableOf(run).payoffs().matrix(0).toArray()).containsExactly(written);
        assertThat(RunFiles.contents(run)).isEqualTo(before);
        Cli.ok("resume", run);
        assertThat(RunFiles.contents(run).keySet()).anyMatch(name -> name.startsWith("table-"));
        assertThat(tableOf(run).payoffs().matrix(0).toArray()).containsExactly(written);
        assertThat(tableOf(run).labels().get(0)).containsExactly("A\u00e9", "B", "C");
    }

    private static NamedTable tableOf(Path run) {
        return StoredRun.open(run)
                .game(new GameLoader(CodePermissions.NONE))
                .table()
                .orElseThrow();
    }

    /** The run took the zeros on its diagonal as payoffs, and ended at a value of 0.32. */
    @Test
    void aConfigOfFormat1RepeatsItsRunInItsFolderAndOutsideIt() throws IOException {
        Path run = RUNS.resolve("format-1-zero-diagonal");
        Path file = Files.copy(run.resolve("game-4f16dcbb239e.data"), folder.resolve("table.csv"));
        Path copy = Files.writeString(
                folder.resolve("copy.yaml"),
                Files.readString(run.resolve("config.yaml")).replace("/tmp/tables/zero-diagonal.csv", file.toString()));

        for (Path config : new Path[] {run.resolve("config.yaml"), copy}) {
            Path out = folder.resolve("from-" + config.getFileName());
            assertThat(Cli.ok("train", config, "--out", out, "--json")
                            .json()
                            .get("value")
                            .asDouble())
                    .isCloseTo(0.32, within(1e-9));
            assertThat(tableOf(out).payoffs().payoff(0, 0)).isZero();
        }
    }

    @Test
    void aLostTableIsPutBack() throws IOException {
        Path run = RunFiles.copy(RUNS.resolve("format-1-zero-diagonal"), folder.resolve("run"));
        Cli.ok("resume", run);
        Map<String, ByteBuffer> whole = RunFiles.contents(run);
        Files.delete(run.resolve(whole.keySet().stream()
                .filter(name -> name.startsWith("table-"))
                .findFirst()
                .orElseThrow()));

        Cli.ok("resume", run);

        assertThat(RunFiles.contents(run)).isEqualTo(whole);
    }
}
