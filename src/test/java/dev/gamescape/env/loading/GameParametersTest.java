package dev.gamescape.env.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.api.Population;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.RulesGame;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Game;
import dev.gamescape.game.Parameter;
import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GameParametersTest {
    @TempDir
    Path folder;

    private String classPath;

    @BeforeEach
    void provideTheGame() throws IOException {
        Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        Files.writeString(services.resolve(Game.class.getName()), Guess.class.getName());
        classPath = "--class-path=" + folder.resolve("classes");
    }

    @Test
    void aTreeWithOtherPayoffsUnderTheSameNameIsAnotherGame() {
        GameIdentity identity = GameIdentity.of(new RulesGame(new Guess("guess", 2, 1)));

        assertThat(identity.compareWith(new RulesGame(new Guess("guess", 2, 1))).isChange())
                .isFalse();
        assertThat(identity.compareWith(new RulesGame(new Guess("guess", 2, 1.001)))
                        .text())
                .contains("payoffs");
    }

    @Test
    void aRunStoresEveryParameterAndResumesWithThem() throws IOException {
        Path run = folder.resolve("run");
        Cli.ok(
                "train",
                classPath,
                "--game=guess( stake=2, cards=5)",
                "--method=double-oracle",
                "--iterations=1",
                "--out",
                run);
        assertThat(Files.readString(run.resolve("config.yaml"))).contains("java:guess(cards=5,stake=2.0,naming=right)");
        Cli.ok("resume", classPath, run, "--iterations=12");
        assertThat(Cli.ok("evaluate", classPath, run, "--json")
                        .json()
                        .get("value")
                        .asDouble())
                .isCloseTo(-2.0 / 5, within(1e-9));
        assertThat(Population.load(run, new Guess()).game().actionCount()).isEqualTo(5);
    }

    @Test
    void theCommandsKnowTheParameters() {
        assertThat(Cli.ok("games", classPath).out()).contains("guess ", "cards=2 (a whole number from 2 to 9)");
        assertThat(Cli.ok("check-game", classPath, "guess(cards=3)").out()).contains("guess(cards=3,");
        for (String name : List.of("guess", "java:guess", "guess(stake=1e0)")) {
            assertThat(Cli.ok("settings", classPath, name).out())
                    .contains("java:guess(cards=2,stake=1.0,naming=right)");
        }
    }

    @Test
    void aComparisonTakesTheGameWithSeveralValues() throws IOException {
        Path config = Files.writeString(
                folder.resolve("c.yaml"),
                "compare: {games: ['guess(cards=2)', 'guess(cards=3,stake=0.5)'], seeds: 1, methods: [double-oracle]}");
        Cli.ok("compare", config, classPath, "--iterations=1", "--out", folder.resolve("all"));
        assertThat(Files.readAllLines(folder.resolve("all/summary.csv")))
                .anyMatch(line -> line.contains("cards3-stake0-5"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            guess(cards=10)     | game parameter "cards" must be a whole number from 2 to 9, not "10"
            guess(cards=2.5)    | game parameter "cards" must be a whole number
            guess(stake=NaN)    | game parameter "stake" must be a number from -5.0 to 5.0
            guess(naming=other) | game parameter "naming" must be right or wrong
            guess(card=3)       | unknown guess parameter "card"; did you mean "cards"?
            guess(cards=3       | game "guess(cards=3" must end with
            guess(stake=0)      | guess(stake=0): nothing is at stake
            guess(naming=wrong) | dev.gamescape.env.loading.Guess.with must return an instance of Game whose name is
            """)
    void aMistakeIsNamed(String game, String message) {
        assertThat(Cli.refusal("settings", classPath, "--game", game)).contains("--game: " + message);
    }

    @Test
    void aWrongDeclarationIsRefused() {
        Parameter cards = Parameter.integer("cards", 2, 2, 9);
        assertThatIllegalArgumentException().isThrownBy(() -> Parameter.integer("cards", 1, 2, 9));
        assertThatIllegalArgumentException().isThrownBy(() -> Parameter.choice("suit", "a,b"));
        assertThatIllegalArgumentException().isThrownBy(() -> Arguments.parse("g", List.of(cards, cards)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Arguments.parse("g", List.of(cards)).number("cards"));
    }

    @Test
    void aGameCompilesItsTreeOnce() {
        LoadedGame game = new RulesGame(new Guess());
        assertThat(game.tree().orElseThrow()).isSameAs(game.tree().orElseThrow());
    }
}
