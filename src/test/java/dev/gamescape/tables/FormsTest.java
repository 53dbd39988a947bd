package dev.gamescape.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.reading.TableFile;
import dev.gamescape.testing.Cli;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here a ~ ends a line. */
class FormsTest {
    private static NamedTable read(String text, String... settings) {
        return TableFile.read(
                        "t",
                        text.replace('~', '\n').getBytes(UTF_8),
                        new Settings(Stream.of(settings).map(Assignment::parse).toList()).hints())
                .table();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",a,b,c~a,0.5,0.75,0.25~b,0.25,0.5,0.5~c,0.75,0.5,0.5",
                "Season,2026~Win rates, by deck~~,a,b,c~a,,0.75,0.25~~b,0.25,,0.5~c,0.75,0.5,",
                "sep=;~;c;a;b~a;0,25;-;0,75~b;0,5;0,25;\u2013~c;x;0,75;0,5",
                "Win rates of the three decks~a b c~a 1/2 3/4 1/4~b 1/4 1/2 1/2~\"c\" 3/4 1/2 1/2",
                "deck\ta\tb\tc~a\t-\t.75\t.25~b\t.25\t-\t.5~c\t.75\t.5\t-",
                "a b c~0,5 0,75 0,25~0,25 0,5 0,5~0,75 0,5 0,5",
                "row,column,payoff~a,b,1~a,b,0.5~a,c,0.25~b,a,0.25~b,c,0.5~c,a,0.75~c,b,0.5",
                "('a', 'a', 0.5)~('a', 'b', 0.75)~('b', 'c', 0.5)~('c', 'a', 0.75)"
            })
    void everyFormGivesTheSameSymmetricGame(String text) {
        for (String encoding : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM")) {
            NamedTable table = TableFile.read(
                            "t", text.replace("~", "\r\n").getBytes(Charset.forName(encoding)), TableHints.NONE)
                    .table();
            assertThat(table.payoffs().matrix(0).toArray())
                    .containsExactly(0.5, 0.75, 0.25, 0.25, 0.5, 0.5, 0.75, 0.5, 0.5);
            assertThat(table.labels()).hasToString("[[a, b, c], [a, b, c]]");
            assertThat(table.payoffs().isSymmetric()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3,0~5,1~~3,5~0,2",
                ",l,r~u,3,0~d,5,1~,l,r~u,3,5~d,0,2",
                "First~,l,r~u,3,0~d,5,1~~Second~,l,r~u,3,5~d,0,2",
                "u,l,3,3~u,r,0,5~d,l,5,0~d,r,1,2",
                "NFG 1 R \"\" { \"A\" \"B\" } { 2 2 } 3 3 5 0 0 5 1 4/2",
                "NFG 1 D \"a \\\"b\\\"\" { \"A\" \"B\" } { { \"u\" \"d\" } { \"l\" \"r\" } "
                        + "} \"\" { { \"\" 1, 2 } { \"\" 3,3 } { \"\" 0 5 } { \"\" 5 0 } } 2 4 3 1"
            })
    void aGeneralSumTableHasTheFirstPlayersStrategiesAsRows(String text) {
        PayoffTable table = read(text).payoffs();
        assertThat(table.matrix(0).toArray()).containsExactly(3, 0, 5, 1);
        assertThat(table.matrix(1).transposed().toArray()).containsExactly(3, 5, 0, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,250;2~3;4                 | table.decimal=comma      | [1.25, 2.0, 3.0, 4.0]
            1,250;2~3;4                 | table.decimal=point      | [1250.0, 2.0, 3.0, 4.0]
            0,0,5~0,1,6~1,0,7~1,1,8     | table.form=long          | [5.0, 6.0, 7.0, 8.0]
            1~2~~3~4                    | table.form=two-matrices  | [1.0, 2.0]
            1~2~~3~4                    | table.form=matrix        | [1.0, 2.0, 3.0, 4.0]
            ,7,9~3,1,2~5,3,4            | table.names=both         | [1.0, 2.0, 3.0, 4.0]
            a,b,1~b,c,1~c,a,1           | table.diagonal=0         | [0.0, 1.0, -1.0, -1.0, 0.0, 1.0, 1.0, -1.0, 0.0]
            """)
    void whatIsAmbiguousNamesTheSettingThatDecidesIt(String text, String setting, String payoffs) {
        assertThatThrownBy(() -> read(text))
                .hasMessageStartingWith("t:")
                .hasMessageContaining("--set " + setting.split("=")[0]);
        assertThat(Arrays.toString(read(text, setting).payoffs().matrix(0).toArray()))
                .isEqualTo(payoffs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,a,b~a,50%,0.7~b,30%,50%                     | t:2: cell 3 is "0.7", so the table mixes percentages
            ,a,b~a,0,~b,1,0                              | t:2: cell 3 must be a finite number
            ,a,b~a,0,1~b                                 | t:3: this row has 1 cells
            a,x,1~a,y,2~b,x,3                            | t:3: the table ends without a result for "b" against "y"
            1,1/0~2,3                                    | t:1: cell 2 must be a finite number
            NFG 1 R "" { "" "" } { 2 2 }~1 2 3           | t:2: the file has 3 payoffs, and its strategies call for 8
            NFG 1 R "" { "" "" } { 7000 7000 }~1         | t:2: the file has 1 payoffs
            NFG 1 R "" { "" "" } { 999999999999 2 }      | t:1: a table of 999999999999 x 2 is beyond the limit
            NFG 1 R "" { "" "" } { 1 1 } {~{ "" 1 } } 1  | t:2: this outcome has 1 payoffs
            NFG 1 R "" { "" "" } { 1 1 } { }~1           | t:2: there is no outcome 1
            """)
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1~", "1,2~", "1,2,3,4,5~"})
    void tooManyRowsAreRefusedWhereTheyPassWhatTwoMatricesCouldHave(String row) {
        assertThatThrownBy(() -> read(row.repeat(300_000))).hasMessageMatching("t:2000..: .* limit of 100000 .*");
    }

    @Test
    void theLongFormIsRefusedAtTheNameThatPassesTheLimit() {
        String text = IntStream.range(0, 8000)
                .mapToObj(n -> "a" + n + ",b" + n + ",1~")
                .collect(Collectors.joining());
        // 7,071 squared is the last square below 50 million.
        assertThatThrownBy(() -> read(text)).hasMessageStartingWith("t:7072: a table of 7072 x 7072 is beyond");
    }

    @Test
    void percentagesStayInPercent() {
        JsonNode solution = Cli.ok("solve", "examples/matchups.csv", "--json").json();
        assertThat(solution.get("value").asDouble()).isCloseTo(50, within(1e-9));
        // In a cycle of three, each strategy weighs as much as the margin between the other two: 10, 20 and 10.
        assertThat(solution.at("/strategies/0/1").asDouble()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aWorkbookWithSeveralTablesAsksWhich() {
        String file = "src/test/resources/two-sheets.xlsx";
        assertThat(Cli.refusal("solve", file)).contains("\"Mine\", \"Theirs\"", "table.sheet");
        assertThat(Cli.ok("solve", file, "--set=table.sheet=Theirs").out()).contains("3.0000 for");
        assertThat(Cli.ok("solve", file, "--set=table.form=two-matrices").out())
                .contains("1.0000 for", "1.0000  défaut");
    }
}
