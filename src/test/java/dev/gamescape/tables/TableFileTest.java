package dev.gamescape.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.solver.Matrix;
import dev.gamescape.tables.reading.TableFile;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class TableFileTest {

    private static final String SAMPLES = "src/test/resources/tables";

    private static NamedTable csv(String text) {
        return TableFile.read("t.csv", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), TableHints.NONE)
                .table();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2,3~4,5,6                     | [[0, 1], [0, 1, 2]]
            ~1, 2e0 ,3.~,,~+4,"5",6~~       | [[0, 1], [0, 1, 2]]
            1,2,,3,~4,5,,6,                 | [[0, 1], [0, 1, 2]]
            x,y,z~1,2,3~4,5,6               | [[0, 1], [x, y, z]]
            a,1,2,3~b,4,5,6                 | [[a, b], [0, 1, 2]]
            ,x,y,z~"a, b",1,2,3~c,4,5,6     | [[a, b, c], [x, y, z]]
            name;x;y;z~a;1;2;3~b;4;5;6      | [[a, b], [x, y, z]]
            ,0,1,2~0,1,2,3~1,4,5,6          | [[0, 1], [0, 1, 2]]
            """)
    void namesAreOptionalOnEitherSide(String text, String labels) {
        NamedTable table = csv(text);
        assertThat(table.payoffs().matrix(0).toArray()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(table.labels()).hasToString(labels);
    }

    @Test
    void winRatesAreASymmetricGameWhateverTheOrderOfTheColumns() {
        NamedTable table = csv(",b,a~a,0.7,0.5~b,0.5,0.3");
        assertThat(table.payoffs().matrix(0).toArray()).containsExactly(0.5, 0.7, 0.3, 0.5);
        assertThat(table.payoffs().isSymmetric()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2~~3           | t.csv:3: this row has 1 cells, and line 1 has 2
            1,2~3,x          | t.csv:2: cell 2 must be a finite number
            1,x~3,4          | t.csv:1: cell 2 must be a finite number
            1,2~NaN,4        | t.csv:2: cell 1 must be a finite number
            1,2~x,4          | t.csv:2: cell 1 must be a finite number
            1,2~3,1e999      | t.csv:2: cell 2 must be a finite number
            ,1,2~3,0,4~5,6,7 | t.csv:1: the first cell is empty
            a,1,2~Total,1,2  | t.csv:2: "Total" looks like a summary
            1,"2             | t.csv:1: not valid CSV
            ~                | t.csv: the file holds no table
            """)
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> csv(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    /** Each is [[1, 2, 3], [4, 5, 6]], as NumPy itself wrote it in that form. */
    static Stream<Path> samples() {
        return Stream.of(new File(SAMPLES).listFiles()).map(File::toPath).sorted();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void numpysOwnFilesAreRead(Path file) throws IOException {
        Matrix payoffs = read(Files.readAllBytes(file)).payoffs().matrix(0);
        assertThat(payoffs.rows()).isEqualTo(2);
        assertThat(payoffs.toArray()).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aCutFileIsRefusedAndADamagedOneNeverCrashes(Path file) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(0);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut)).isInstanceOf(BadInputException.class);
        }
        for (int trial = 0; trial < 2000; trial++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
            try {
                assertThat(read(damaged).payoffs().range()).isFinite();
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageStartingWith("t");
            }
        }
    }

    @Test
    void aPickleThatCallsAnythingElseIsRefused() {
        byte[] pickle = "\u0080\u0002cbuiltins\nprint\n)R.".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(pickle)).hasMessageContainingAll("builtins.print", "never run");
    }

    private static NamedTable read(byte[] bytes) {
        return TableFile.read("t", bytes, TableHints.NONE).table();
    }
}
