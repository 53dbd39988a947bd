package dev.gamescape.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.BadInputException;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.reading.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Symbols beside names, other spellings, names in other places, sparse sheets and PGN. Most tables hold the decks:
 * Ember wins 75% against Tide and none against Moss, and Tide wins 75% against Moss. A ~ ends a line.
 */
class PublishedFormsTest {
    private static final List<String> NAMES = List.of("Ember", "Tide", "Moss");
    private static final double[][] DECKS = {{0.5, 0.75, 0}, {0.25, 0.5, 0.75}, {1, 0.25, 0.5}};

    private static ParsedTable read(String text, String... settings) {
        return TableFile.read(
                "t",
                text.replace('~', '\n').getBytes(UTF_8),
                new Settings(Stream.of(settings).map(Assignment::parse).toList()).hints());
    }

    private static void assertDecks(ParsedTable parsed) {
        List<List<String>> labels = parsed.table().labels().stream()
                .map(side -> side.stream().map(Names::folded).toList())
                .toList();
        assertThat(labels).allSatisfy(side -> assertThat(side).containsExactlyInAnyOrder("ember", "tide", "moss"));
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                assertThat(parsed.table()
                                .payoffs()
                                .matrix(0)
                                .get(
                                        labels.get(0).indexOf(Names.folded(NAMES.get(row))),
                                        labels.get(1).indexOf(Names.folded(NAMES.get(column)))))
                        .isCloseTo(DECKS[row][column], within(1e-9));
            }
        }
        assertThat(parsed.table().payoffs().isSymmetric()).isTrue();
    }

    /**
     * Four games of each ordered pair. In a line, &lt; and &gt; are the decks. The decks' sides, $1 and $2, swap from
     * game to game.
     */
    private static String log(String top, String won, String lost, String... sides) {
        StringBuilder text = new StringBuilder(top);
        for (int game = 0; game < 36; game++) {
            int row = game / 12;
            int column = game / 4 % 3;
            String line = game % 4 < 4 * DECKS[row][column] ? won : lost;
            for (int side = 0; side < sides.length; side++) {
                line = line.replace("$" + (side + 1), sides[(game + side) % 2]);
            }
            text.append(row == column ? "" : line.replace("<", NAMES.get(row)).replace(">", NAMES.get(column)));
        }
        return text.toString();
    }

    static Stream<String> symbols() {
        return Stream.of(
                log("A_name,B_name,A_symbol,B_symbol,winner_symbol~", "<,>,$1,$2,$1~", "<,>,$1,$2,$2~", "X", "O"),
                log("A_symbol,A_name,B_symbol,B_name,winner~", "$1,<,$2,>,A~", "$1,<,$2,>,B~", "X", "O"),
                log("p1,p1_color,p2,p2_color,winner~", "<,$1,>,$2,$1~", "<,$1,>,$2,$2~", "white", "black"),
                log("p1,m1,p2,m2,winner_mark,winner_name~", "<,$1,>,$2,$1,<~", "<,$1,>,$2,$2,>~", "\u25cf", "\u25cb"),
                log("agent,opponent,agent_symbol,winner~", "<,>,$1,$1~", "<,>,$1,$2~", "X", "O"),
                log(
                        "agent,symbol,opponent,opponent_symbol,result~",
                        "<,$1,>,$2,$1 wins~",
                        "<,$1,>,$2,$2 wins~",
                        "X",
                        "O"),
                log(
                        "left_bot,right_bot,left_piece,right_piece,winner~",
                        "<,>,$1,$2,left~",
                        "<,>,$1,$2,right~",
                        "R",
                        "Y"),
                log("bot1,bot2,side1,side2,winner~", "<,>,X,O,X~", "<,>,X,O,O~"),
                log("p1_name,p2_name,p1_id,p2_id,winner~", "<,>,$1,$2,$1~", "<,>,$1,$2,$2~", "17", "23"),
                log("player_x,player_o,winner~", "<,>,X~", "<,>,O~"),
                log("", "<,$1,>,$2,<~", "<,$1,>,$2,>~", "X", "O"));
    }

    static Stream<String> spellings() {
        return Stream.of(
                "a,b,wr~Ember,Tide,.75~EMBER,Moss,0~tide,moss,.75",
                "deck,opponent,wins,losses~ember,TIDE,3,1~ember,MOSS,0,4~tide,MOSS,3,1",
                "winner,loser,wins~Ember,Tide,3~TIDE,ember,1~Moss,Em ber,2~Tide,Moss,3~moss,Tide,1",
                ",EMBER,TIDE,MOSS~Ember,-,.75,0~Tide,.25,-,.75~Moss,1,.25,-",
                "deck,moss,ember,tide,Total~Ember,0,.5,.75,1.25~Tide,.75,.25,.5,1.5~Moss,.5,1,.25,1.75",
                "{'Ember': {'tide': 0.75, 'moss': 0}, 'Tide': {'ember': 0.25, 'moss': 0.75}, "
                        + "'Moss': {'ember': 1, 'tide': 0.25}}",
                "{'Ember': {'Tide': 0.75, 'Moss': 0}, 'Tide': {'EMBER': 0.25, 'MOSS': 0.75}, "
                        + "'Moss': {'Ember': 1, 'Tide': 0.25}}",
                log("white,black,result~EMBER,ember,1/2-1/2~", "<,>,1-0~", "<,>,0-1~"));
    }

    static Stream<String> places() {
        return Stream.of(
                "Ember,Tide,Moss,~.25,.5,.75,Tide~.5,.75,0,Ember~1,.25,.5,Moss",
                "Win rates~~Ember,Tide,Moss~.5,.75,0,Ember~.25,.5,.75,Tide~1,.25,.5,Moss",
                ".5,.75,0,Ember~.25,.5,.75,Tide~1,.25,.5,Moss",
                ",Ember,Tide,Moss,name~0,.5,.75,0,Ember~1,.25,.5,.75,Tide~2,1,.25,.5,Moss",
                "EMBER;TIDE;MOSS;vs;Games;Note~;0,75;0;Ember;8;ok~0,25;;0,75;Tide;8;ok~1;0,25;;Moss;8;ok",
                "Ember,Tide,Moss,Mean,deck~x,.75,0,.4,Ember~.25,x,.75,.5,Tide~1,.25,x,.6,Moss",
                "Ember,Tide,Moss,deck~.5,.75,0,Ember~.25,.5,.75,Tide~1,.25,.5,Moss~1.75,1.5,1.25,Total",
                "Ember|Tide|Moss|deck~-|-|-|-~-|3-1|0-4|Ember~1-3|-|3-1|Tide~4-0|1-3|-|Moss",
                "[{'Ember': 0.5, 'Tide': 0.75, 'Moss': 0, 'deck': 'Ember'}, "
                        + "{'Ember': 0.25, 'Tide': 0.5, 'Moss': 0.75, 'deck': 'Tide'}, "
                        + "{'Ember': 1, 'Tide': 0.25, 'Moss': 0.5, 'deck': 'Moss'}]",
                "Ember,.5,.75,0~Tide,.25,.5,.75~Moss,1,.25,.5~,Ember,Tide,Moss",
                ".75,Ember,Tide~0,Ember,Moss~.75,Tide,Moss~.25,Tide,Ember~1,Moss,Ember");
    }

    static Stream<String> pgn() {
        String tags = "[White \"<\"]~[Black \">\"]~";
        return Stream.of(
                log(
                        "",
                        "[Event \"a \"b\"\"]~" + tags + "[Result \"1-0\"]~~1. e4 1-0~~",
                        tags + "[Result \"0-1\"]~~0-1~"),
                log("% export~; by hand~", tags + "1. e4 {~[White \"x\"] 0-1~} 1-0~", tags + "1. d4 ; {~0-1~"),
                log(
                        "\ufeff",
                        "[Result \"1-0\"][black \">\"] [white \"<\"]\r~",
                        "[Result \"0-1\"][Black \">\"][White \"<\"]\r~"),
                log(
                        "[Site \"?\"]~[White \"?\"]~[Black \"Tide\"]~1-0~"
                                + "[White \"Fern\"]~[Black \"Tide\"]~[Result \"*\"]~*~",
                        tags + "[Result \"2-0\"]~1. 32-28 2-0~",
                        tags + "[Result \"0-2\"]~1. 32-28 0-2~"));
    }

    @ParameterizedTest
    @MethodSource({"symbols", "spellings", "places", "pgn"})
    void everyFormGivesTheDecks(String text) {
        assertDecks(read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            names-and-symbols.csv | seed=0 | "A_symbol" and "B_symbol" are taken as sides
            names-and-symbols.csv | table.columns=row=A_name,column=B_name | the winner is given by seat
            letter-case.csv       | seed=0 | merged the spellings "EMBER" into "Ember", "tide" into "Tide"
            names-last.csv        | seed=0 | the rows' names are in column 4
            no-event-tag.pgn      | seed=0 | PGN, long
            """)
    void aFileGivesTheDecksAndSaysHow(String file, String setting, String said) throws IOException {
        ParsedTable parsed = read(Files.readString(ResultsTest.CASES.resolve(file)), setting);
        assertDecks(parsed);
        assertThat(parsed.reading().summary()).contains(said);
    }

    @Test
    void otherTagsOfAPgnFileCanNameTheStrategies() {
        String tags = "[White \"me\"][Black \"you\"][WhiteDeck \"<\"][BlackDeck \">\"]~";
        assertDecks(read(log("", tags + "1-0~", tags + "0-1~"), "table.columns=row=WhiteDeck,column=BlackDeck"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,A,B,C,D~A,,.6,.33,~B,.4,,.75,.5~C,.33,.25,,1~D,,.5,0,                | 1
            ,A,B,C,D~A,-,60%,33%,?~B,40%,-,75%,50%~C,33%,25%,-,100%~D,?,50%,0%,-  | 100
            ,A,B,C,D~A,50,55,33,~B,35,50,70,40~C,33,20,50,100~D,n/a,40,0,50       | 100
            ,A,B,C,D~A,0,.5,.33,~B,.3,0,.7,.5~C,.33,.2,0,1~D,,,0,0                | 1
            ,A,B,C,D~A,,.5,.3,~B,.3,,.7,.1~C,.3,.2,,1~D,,.1,,                     | 1
            a,b,wr~A,B,.6~A,C,.33~B,C,.75~B,D,.5~C,A,.33~C,D,1                     | 1
            """)
    void aSparseSheetNamesItsUnplayedPairAndThenTakesTheShortfallAsDraws(String text, double whole) {
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("\"A\" against \"D\"", "table.missing=draw");
        ParsedTable parsed = read(text, "table.missing=draw");
        assertThat(parsed.table().payoffs().matrix(0).map(rate -> rate / whole).toArray())
                .containsExactly(
                        new double[] {.5, .6, .5, .5, .4, .5, .75, .5, .5, .25, .5, 1, .5, .5, 0, .5}, within(1e-9));
        assertThat(parsed.reading().summary()).contains("is taken as draws", "1 unplayed pair");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,a,b~A,1,2~B,3,4                            | seed=0             | [[A, B], [a, b]]
            ,Ll,LL~Ll,1,2~LL,3,4                        | seed=0             | [[Ll, LL], [Ll, LL]]
            Ll,Ll,1~Ll,LL,2~LL,Ll,3~LL,LL,4             | seed=0             | [[Ll, LL], [Ll, LL]]
            a,b,wr~v1_2,v3,.4~v12,v3,.7                 | seed=0             | [[v1_2, v12], [v3]]
            ,UP,DOWN~Up,1,2~Down,3,4                    | table.literal=true | [[Up, Down], [UP, DOWN]]
            ,UP,DOWN~Up,1,2~Down,3,4                    | seed=0             | [[Up, Down], [Up, Down]]
            Left,Right,~1,2,Up~3,4,Down                 | seed=0             | [[Up, Down], [Left, Right]]
            p1_mark,p2_mark,winner~X,O,X~O,X,O~X,O,O    | seed=0             | [[X, O], [X, O]]
            """)
    void theStrategiesAre(String text, String setting, String labels) {
        assertThat(read(text, setting).table().labels()).hasToString(labels);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Shares of wins~,Ember,Tide,Moss,Tide~Ember,,.4,.7,~Tide,.6,,.4,~Moss,.3,.6,,.6~Tide,,,.4, | t:6
            ,Ember,Tide,Moss,Tide~Ember,-,40,70,45~Tide,60,-,40,50~Moss,30,60,-,60                    | t:1
            ,Ember,Tide,Moss~Ember,,40,70~Tide,60,,40~Moss,30,60,~Tide,55,,45                         | t:5
            ,Ember,Tide,Tide~Ember,-~Tide,60,-~Tide,30,60,-                                           | t:4
            ,Ember,Tide,Tide~Ember,0-0,4-6,7-3~Tide,6-4,0-0,5-5~Tide,3-7,5-5,0-0                      | t:1
            """)
    void aRepeatedNameIsBlamedWhereTheTableNeedsItsNames(String text, String place) {
        assertThatThrownBy(() -> read(text, "table.missing=draw"))
                .hasMessageStartingWith(place + ": \"Tide\" is listed twice");
    }

    @Test
    void aRepeatedNameInAWholeMatrixIsMentioned() {
        ParsedTable parsed = read(",Ember,Tide,Tide~Ember,0,-1,2~Tide,1,0,0~Tide,-2,0,0");

        assertThat(parsed.table().labels().get(0)).containsExactly("Ember", "Tide", "Tide");
        assertThat(parsed.reading().summary()).contains("\"Tide\" is listed twice");
    }

    @Test
    void aLiteralReadingTakesRatesAndWinnersAsWritten() {
        String sparse = ",A,B,C~A,,60%,33%~B,40%,,~C,33%,,";
        assertThat(read(sparse, "table.missing=draw", "table.literal=true")
                        .table()
                        .payoffs()
                        .matrix(0)
                        .get(0, 2))
                .isEqualTo(33);
        String colours = "p1,p1_color,p2,p2_color,winner~A,black,B,white,white";
        assertThat(read(colours, "table.literal=true")
                        .table()
                        .payoffs()
                        .matrix(0)
                        .get(0, 0))
                .isEqualTo(1);
        assertThat(read(colours).table().payoffs().matrix(0).get(0, 0)).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,A,B,C~A,,.6,.3~B,.4,,.7~C,.3,.3,                     | t:1: "A" and "C" win only 0.6 of 1 between them
            a,b,winner_seat,winner_name~P,Q,1,P~P,Q,2,P           | t:1: both "winner_seat" and "winner_name" may hold
            p1,deck1,p2,deck2,wr~Al,A,Bo,B,.4~Bo,A,Al,C,.7~Al,B,Bo,C,.4 | t:1: more than one pair of columns
            [White "A"]~[Black "B"]~1-0~~[White "A"]~1-0          | t:5: this game has no tag "Black"
            [White "A"]~[Black "B"]~1. e4 { good~1-0              | t:3: a comment in braces is not closed
            """)
    void whatCannotBeToldIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }
}
