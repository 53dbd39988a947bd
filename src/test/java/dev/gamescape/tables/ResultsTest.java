package dev.gamescape.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.BadInputException;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.payoffs.GameCounts;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.reading.TableFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables of results in the forms that people publish. Most hold one game, the decks: A wins 40% against B and 70%
 * against C, and B wins 40% against C. A ~ ends a line.
 */
class ResultsTest {
    static final Path CASES = Path.of("src/test/resources/results");

    private static final double[] DECKS = {0.5, 0.4, 0.7, 0.6, 0.5, 0.4, 0.3, 0.6, 0.5};

    private static ParsedTable read(String text, String... settings) {
        return TableFile.read(
                "t",
                text.replace('~', '\n').getBytes(StandardCharsets.UTF_8),
                new Settings(Stream.of(settings).map(Assignment::parse).toList()).hints());
    }

    /** The payoffs as shares of a win, whether the file has them out of 1, 10 or 100. */
    private static void assertDecks(ParsedTable parsed) {
        Matrix payoffs = parsed.table().payoffs().matrix(0);
        assertThat(2 * payoffs.get(0, 0)).isIn(1.0, 10.0, 100.0);
        assertThat(payoffs.map(payoff -> payoff / (2 * payoffs.get(0, 0))).toArray())
                .containsExactly(DECKS, within(1e-9));
    }

    /** Ten games of each pair, with the first strategy's wins and losses written in these ways. */
    private static String log(String top, String won, String lost) {
        return top
                + Stream.of("AB4", "AC7", "BC4")
                        .map(pair -> (won.repeat(pair.charAt(2) - '0') + lost.repeat(10 - (pair.charAt(2) - '0')))
                                .replace("<", "Deck " + pair.charAt(0))
                                .replace(">", "Deck " + pair.charAt(1)))
                        .collect(Collectors.joining());
    }

    static Stream<String> decks() {
        return Stream.of(longTables(), logsOfGames(), matricesAndJson()).flatMap(tables -> tables);
    }

    private static Stream<String> longTables() {
        return Stream.of(
                "Team,Opponent,W,L,D~A,B,3,5,2~A,C,13,5,2~B,C,4,6,0",
                "losses,wins,opponent,deck~6,4,B,A~3,7,C,A~6,4,C,B",
                ",archetype,vs,games,wins~0,A,B,10,4~1,A,C,20,14~2,B,C,5,2",
                "deck opponent wins losses~0 A B 4 6~1 A C 7 3~2 B C 4 6",
                "hero,enemy_hero,n_matches,winRate~A,B,\"1,200\",40%~A,C,30,70%~B,C,10,40%",
                "deck,opponent,win_rate,games~A,B,0.1,10~B,A,0.5,30~A,C,0.7,10~B,C,0.4,5",
                "p1;p2;p1_wins;p2_wins~A;B;4;6~A;C;7;3~B;C;4;6~Total;;15;15",
                "row,col,wins,losses~0,1,4,6~0,2,7,3~1,2,4,6",
                "date,agent,opponent,win %,std~2026-01-02,A,B,40,1~2026-01-02,A,C,70,2~2026-01-03,B,C,40,1",
                "a,b,win_rate,draw_rate,loss_rate~A,B,0.3,0.2,0.5~A,C,0.7,0,0.3~B,C,0.4,0,0.6",
                "deck,opponent,W-D-L~A,B,3-2-5~A,C,7-0-3~B,C,4-0-6",
                "winner,loser,wins~A,B,4~B,A,6~A,C,7~C,A,3~B,C,4~C,B,6",
                "p1,p2,result,games~A,B,win,4~A,B,loss,6~A,C,win,7~A,C,loss,3~B,C,win,4~B,C,loss,6",
                ",A,B,C,Popularity~A,.5,.4,.7,.1~B,.6,.5,.4,.1~C,.3,.6,.5,.1~games,100,200,50,",
                ",A,B,C~A,.5,.4,.7~B,0,.5,.4~C,0,0,.5",
                ",A,B,C~A,50,0,0~B,60,50,0~C,30,60,50",
                "deck,opponent,wins~A,B,4~B,A,6~A,C,14~C,A,6~B,C,2~C,B,3",
                "deck,opponent,winrate,comment,source~A,B,0.4,close; rematch,web~A,C,0.7,,~B,C,0.4,,",
                "deck,opponent,win_rate~A,A,0~A,B,0.4~A,C,0.7~B,B,0~B,C,0.4~C,C,0");
    }

    private static Stream<String> logsOfGames() {
        return Stream.of(
                log("id,player_a,player_b,winner~", "7,<,>,<~", "8,<,>,>~"),
                log("Spieler,Gegner,Sieger~", "<,>,<~", "<,>,>~"),
                log("", "<,>,<~", "<,>,>~"),
                log("winner,loser~", "<,>~", ">,<~"),
                log("Event,White,Black,Result,WhiteElo~", "Cup,<,>,1-0,1500~", "Cup,<,>,0-1,1600~"),
                log("Deck A,Deck A,1/2-1/2~Deck B,Deck B,\u00bd-\u00bd~", "<,>,1-0~", "<,>,0-1~"),
                log("Season 3~Deck A,Deck A,draw~Deck B,Deck B,tie~", "<,>,win~", "<,>,loss~"),
                log("HomeTeam,AwayTeam,FTR~", "<,>,H~", "<,>,A~"),
                log("home_team,away_team,home_score,away_score~", "<,>,3,1~", "<,>,0,2~"),
                log("model_a,model_b,winner_model_a,winner_model_b,winner_tie~", "<,>,1,0,0~", "<,>,0,1,0~"),
                log("model_a,model_b,winner,turn~Deck A,Deck A,tie (bothbad),1~", "<,>,model_a,1~", "<,>,model_b,1~"),
                log("player0,player1,winner~", "<,>,0~", "<,>,1~"),
                log("bot,opponent,won~", "<,>,True~", "<,>,False~"));
    }

    private static Stream<String> matricesAndJson() {
        return Stream.of(
                ",A,B,C~A,0,40,70~B,60,0,40~C,30,60,0",
                ",a.,b.,c.~A,0,4,7~B,6,0,4~C,3,6,0",
                "#,Deck,A,B,C,Games,Note~1,A,5,4,7,10,ok~2,B,6,5,4,20,ok~3,C,3,6,5,30,ok~,Total,14,15,16,60,",
                ",A,B,C~A,,40%,70%~B,,,40%~C,,,",
                ",A,B,C~A,0.5~B,0.6,0.5~C,0.3,0.6,0.5",
                "vs,A,B,C~A,-,3-5-2,13-5-2~B,5-3-2,-,4-6-0~C,5-13-2,6-4-0,-",
                "5:5 4:6 7:3~6:4 5:5 4:6~3:7 6:4 5:5",
                "# Results~~Deck | A | B | C~:--|:-:|--:|---~**A** | - | 40% | **70%**~B | 60% | - | 40%~"
                        + "[C](c.md) | 30% | 60% | -~~By me, today",
                "```csv~A,B,C~5,4,7~6,5,4~3,6,5~```",
                "array([[nan, 0.4,~ 0.7],~ [0.6, nan, 0.4],~ [0.3, 0.6, nan]], dtype=float32)",
                "[('A', 'B', 40), ('B', 'A', 60), ('A', 'C', 70), ('B', 'C', 40)]",
                "{'title': 'x', 'decks': ['A', 'B', 'C'], 'matrix': [[5, 4, 7], [6, 5, 4], [3, 6, 5]]}",
                "{'columns': ['A', 'B', 'C'], 'index': ['A', 'B', 'C'], 'data': [[5, 4, 7], [6, 5, 4], [3, 6, 5]]}",
                "{'A': {'B': 4, 'C': 7}, 'B': {'A': 6, 'C': 4}, 'C': {'B': 6, 'A': 3}}",
                "{'A': {'B': {'wins': 4, 'losses': 6}, 'C': {'wins': 7, 'losses': 3}}, 'B': {'C': {'wins': "
                        + "4, 'losses': 6}}}",
                "{'deck': ['A', 'A', 'B'], 'opponent': ['B', 'C', 'C'], 'win_rate': [0.4, 0.7, 0.4]}",
                "{'games': [{'a': 'A', 'b': 'B', 'wr': 0.4}, {'b': 'C', 'a': 'A', 'wr': 0.7}, {'a': 'B', "
                        + "'b': 'C', 'wr': 0.4}]}",
                "{'a': 'A', 'b': 'B', 'wr': 0.4}~{'a': 'A', 'b': 'C', 'wr': 0.7}~{'a': 'B', 'b': 'C', 'wr': 0.4}");
    }

    @ParameterizedTest
    @MethodSource("decks")
    void everyFormGivesTheDecks(String text) {
        assertDecks(read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            D,G,Siege,Verluste~A,B,4,6~A,C,14,6~B,C,2,3       | table.columns=wins=Siege,losses=Verluste
            A,B,0.4,10~A,C,0.7,20~B,C,0.4,10                  | table.columns=rate=3,games=4
            A,B,40,60~A,C,14,6~B,C,2,3~A,A,9,9~B,B,1,1~C,C,1,1 | table.columns=wins=3,losses=4
            player,player_s,opp,opp_s,wr~x,A,y,B,.4~y,A,x,C,.7~x,B,y,C,.4 | table.columns=row=player_s,column=opp_s
            p1,deck1,p2,deck2,wr~x,A,y,B,.4~y,A,x,C,.7~x,B,y,C,.4 | table.columns=row=deck1,column=deck2
            a,b,score,games~A,B,4,10~A,C,14,20~B,C,2,5        | table.columns=wins=score,games=games
            a,b,result~A,B,4-6~A,C,14-6~B,C,2-3               | table.columns=record=result
            a,b,record~A,B,3-5-2~A,C,7-3-0~B,C,4-6-0          | table.record=wins-losses-draws
            ,A,B,C~A,0,40,14~B,60,0,2~C,6,3,0                 | table.form=wins
            ,A,B,C~A,1,.4,.7~B,.6,1,.4~C,.3,.6,1              | table.diagonal=0.5
            """)
    void whereTwoReadingsAreLikelyTheRefusalNamesTheSetting(String text, String setting) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(setting);
        assertDecks(read(text, setting));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,1~1,0                                           | seed=0                | 0 1 1 0
            0,1,1~1,0,1~1,1,0                                 | seed=0                | 0 1 1 1 0 1 1 1 0
            0,-1,2~2,0,-1~-1,2,0                              | seed=0                | 0 -1 2 2 0 -1 -1 2 0
            ,A,B~A,0,0.6~B,0.4,0                              | table.diagonal=0      | 0 0.6 0.4 0
            ,4-4-2,4-3-3~4-4-2,1,2~4-3-3,3,4                  | seed=0                | 1 2 3 4
            ,A,B,C~A,X,1,\u00bd~B,0,X,1~C,\u00bd,0,X | seed=0 | 0.5 1 0.5 0 0.5 1 0.5 0 0.5
            ,A,B~A,1,2~B,3,0~Draw,2,2                         | seed=0                | 1 2 3 0 2 2
            ,Win,Lose~Bet,3,-1~Pass,0,0                       | seed=0                | 3 -1 0 0
            C,C,30,30~C,D,0,50~D,C,50,0~D,D,10,10             | seed=0                | 30 0 50 10
            a,b,payoff~a,a,1~a,b,2~b,a,3~b,b,4                | seed=0                | 1 2 3 4
            1,2~3,4                                           | table.transpose=true  | 1 3 2 4
            a,b,wins,losses~A,B,3,1~B,A,1,1                   | table.seats=separate  | 0.5 0.75 0.5 0.5
            white,black,result~A,B,1-0~B,A,1/2-1/2            | seed=0                | 0.5 1 0.5 0.5
            white,black,result~A,B,1-0~B,A,1/2-1/2            | table.seats=pooled    | 0.5 0.75 0.25 0.5
            a,b,winner~A,B,A~B,C,draw~A,B,B~A,B,A~A,B,A~C,B,C | table.missing=draw | .5 .75 .5 .25 .5 .25 .5 .75 .5
            a,b,score~A,B,draw~A,B,1~B,A,-1                   | seed=0                | 0 0.5 -1 0
            attack,target,wins,losses~A,X,3,1~A,Y,1,1         | seed=0                | 0.75 0.5
            """)
    void theRowPlayersPayoffsAre(String text, String setting, String payoffs) {
        assertThat(read(text, setting).table().payoffs().matrix(0).toArray())
                .containsExactly(Stream.of(payoffs.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "| | C | D |~|-|-|-|~| C | 3, 3 | 0, 5 |~| D | 5, 0 | 1, 1 |",
                ",C,D~C,\"(3,3)\",\"(0,5)\"~D,\"(5,0)\",\"(1,1)\"",
                "s1,s2,alice,bob~C,C,3,3~C,D,0,5~D,C,5,0~D,D,1,1",
                "me,you,yours,mine~C,C,3,3~C,D,5,0~D,C,0,5~D,D,1,1",
                "row,col,payoff1,payoff2~C,C,3,3~C,D,0,5~D,D,1,1"
            })
    void twoPayoffsInACellOrARowAreAGeneralSumGame(String text) {
        ParsedTable parsed = read(text);
        assertThat(parsed.table().payoffs().matrix(0).toArray()).containsExactly(3, 0, 5, 1);
        assertThat(parsed.table().payoffs().matrix(1).toArray()).containsExactly(3, 0, 5, 1);
        assertThat(parsed.reading().constantSum()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b,wr~A,B,.4~A,C,oops~B,C~C,A,x                  | t:3: cell 3 must be a finite number
            a,b,winner~A,B,A~A,B,Z~A,B,Q~A,B,B                | t:3: the winner in cell 3 must be "A", "B" or "draw"
            A,B,forfeit~A,B,1~B,A,0~B,A,1                     | t:1: cell 3 must be a finite number
            a,b,wr~A,B,.4~Z,C,.7~A,C,.7~B,C,.4~B,A,.6~C,A,.3  | t:3: "Z" occurs only here
            team,wins,draws,losses~A,3,1,0~B,1,1,2~C,0,2,2    | t:1: "wins" looks like an outcome, but no column names
            ,A,B,C~A,-,ok,bad~B,ok,-,ok~C,good,ok,-           | t:2: cell 3 must be a finite number
            {"A": {"B": [4, 6], "C": [7, 3]}, "B": {"C": [4, 6]}} | t:1: each pair has a list
            a,b,wins,of~A,B,4,10~A,C,14,20~B,C,2,5            | t:1: counts need the games that were not won
            a,b,wins,losses~A,B,4,-6                          | t:2: cell 4 counts losses
            a,b,wins,games~A,B,14,10                          | t:2: the wins, draws and losses add up to more
            p1,p2,winner~A,B,0~A,B,1                          | t:1: a 1 in "winner" may mean
            p1,p2,result~A,B,2~A,B,1                          | t:1: the 1s and 2s in "result" may be payoffs
            a,b,wr,reward~A,B,.4,3                            | t:1: both "reward" and "wr" may be
            0,1,2~2,0,1~1,2,0                                 | t:1: each 0 on the diagonal may be a payoff
            ,C,D~C,"3,3","0,5"~D,"5,0","1,1"                  | t:2: the comma in "3,3" may mark decimals
            [[1 2 ... 3]~ [4 5 ... 6]]                        | t:1: the printed array leaves out entries
            [[1 2]~ [3 4]                                     | t:1: a bracket is not closed
            {"A": {"A": 1},~ "A": {"A": 2}}                   | t:2: not valid JSON
            <html><table>                                     | t: this is an HTML page
            %PDF-1.4                                          | t: this is a PDF document
            version https://git-lfs                           | t: this is a Git LFS pointer
            """)
    void aRefusalBlamesTheFirstLineAtFault(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void gamesThatAreListedFromBothSidesCountOnce() {
        assertThat(read("deck,opponent,wins,losses~A,B,4,6~B,A,6,4").counts())
                .extracting(GameCounts::games)
                .isEqualTo(10L);
        assertThat(read("deck,opponent,wins,losses~A,B,4,6~B,A,5,5").counts())
                .extracting(GameCounts::games)
                .isEqualTo(20L);
        assertThat(read("deck,opponent,win_rate~A,B,0.4").counts()).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 50_000})
    void aResampledRateHasTheBinomialsMeanAndVariance(int games) {
        GameCounts counts = Objects.requireNonNull(
                read("a,b,wins,games~A,B," + games * 2 / 5 + "," + games).counts());
        Random random = new Random(0);
        double[] rates =
                Vectors.of(4000, trial -> counts.resample(random).matrix(0).get(0, 0));
        double deviation = Math.sqrt(0.4 * 0.6 / games);
        assertThat(Vectors.sum(rates) / rates.length).isCloseTo(0.4, within(0.1 * deviation));
        assertThat(Vectors.standardDeviation(rates)).isCloseTo(deviation, within(0.05 * deviation));
    }
}
