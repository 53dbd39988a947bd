package dev.gamescape.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.tables.format.EfgFile;
import dev.gamescape.tables.format.NpzFile;
import dev.gamescape.tables.format.Workbook;
import dev.gamescape.tables.payoffs.GameCounts;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.reading.TableFile;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short, seeded run of Jazzer over the parsers. {@code -Dfuzz.runs} makes it longer. */
@Tag("slow")
public class FuzzTest {
    private static final List<String> SETTINGS = List.of(
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "version=1",
            "form=long",
            "form=wins",
            "form=pairs",
            "form=two-matrices",
            "names=both",
            "decimal=comma",
            "diagonal=0.5",
            "columns=row=1,column=2,wins=3,games=4",
            "seats=pooled",
            "missing=draw",
            "transpose=true",
            "sheet=decks");

    /** Any bytes give a game with finite payoffs, or a refusal of one line. */
    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            if (EfgFile.matches(bytes)) {
                assertThat(GameTree.compile(EfgFile.read("f", bytes))).isPresent();
            } else if (!Workbook.matches(bytes) || NpzFile.matches(bytes)) {
                readTable(bytes);
            }
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).startsWith("f").hasLineCount(1);
        }
    }

    /** The length chooses a setting, so that each is tried on every format. */
    private static void readTable(byte[] bytes) {
        String[] setting = SETTINGS.get(bytes.length % SETTINGS.size()).split("=", 2);
        ParsedTable parsed = TableFile.read(
                "f", bytes, setting.length < 2 ? TableHints.NONE : new TableHints(Map.of(setting[0], setting[1])));
        assertThat(parsed.table().payoffs().range()).isFinite();
        assertThat(parsed.reading().summary()).hasLineCount(1);
        GameCounts counts = parsed.counts();
        if (counts != null) {
            assertThat(counts.resample(new Random(0)).range()).isFinite();
        }
    }

    @Test
    void noInputCrashesAParser(@TempDir Path folder) throws Exception {
        Path corpus = RunFiles.copy(Path.of("src/test/resources/tables"), folder.resolve("corpus"));
        Files.copy(Path.of("examples/bluff.efg"), corpus.resolve("efg"));
        Files.copy(Path.of("examples/matchups.csv"), corpus.resolve("csv"));
        try (Stream<Path> cases = Files.list(ResultsTest.CASES)) {
            for (Path file : cases.toList()) {
                Files.copy(file, corpus.resolve(file.getFileName()));
            }
        }
        for (String text : Stream.concat(
                        Stream.of(
                                        ResultsTest.decks(),
                                        PublishedFormsTest.symbols(),
                                        PublishedFormsTest.places(),
                                        PublishedFormsTest.pgn())
                                .flatMap(texts -> texts),
                        Stream.of(
                                "a;b;0,5\nb;a;1/2\na;a;1",
                                "1 2\n3 4\n\n5 6\n7 8",
                                "('a', 'b', 1)",
                                "NFG 1 R \"\" { \"\" \"\" } { 1 2 } 1 2 3 4",
                                "NFG 1 R \"\" { \"\" \"\" } { { \"a\" } { \"b\" } } { { \"\" 1 2 } } 1"))
                .toList()) {
            Files.writeString(corpus.resolve("text" + text.hashCode()), text.replace('~', '\n'));
        }
        int runs = Integer.getInteger("fuzz.runs", 1_000);
        try (Processes processes = new Processes(folder)) {
            Process jazzer = processes.start(new ProcessBuilder(Processes.java(
                            "-Xmx512m",
                            "com.code_intelligence.jazzer.Jazzer",
                            "--target_class=" + FuzzTest.class.getName(),
                            "--instrumentation_includes=dev.gamescape.**",
                            "--custom_hook_includes=dev.gamescape.**",
                            "-seed=1",
                            "-runs=" + runs,
                            "-max_len=1000",
                            "-verbosity=0",
                            "-print_final_stats=1",
                            corpus))
                    .directory(folder.toFile()));
            assertThat(processes.ended(jazzer, 0)).containsPattern("number_of_executed_units: " + runs);
        }
    }
}
