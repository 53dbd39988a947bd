package dev.gamescape.run.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecipeTest {
    /** Each of its two players makes 16 decisions, and they share a population. */
    private static final String SIXTEEN_THROWS = "rrps(throws=16)";

    @TempDir
    Path folder;

    private static ObjectNode settings(String game, Object... flags) {
        return (ObjectNode) Cli.ok("settings", game, "--set=device=cpu", List.of(flags), "--json")
                .json()
                .get("settings");
    }

    private Path file(String yaml) throws IOException {
        return Files.writeString(folder.resolve("mine.yaml"), yaml);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            random(players=3)      | table
            examples/matchups.csv  | table
            mixture                | table
            examples/bluff.efg     | small-tree
            kuhn(players=3)        | small-tree
            leduc                  | tree
            connect-four           | perfect-information
            phantom-ttt            | short-hidden
            leduc(players=5)       | short-hidden
            goofspiel(cards=13)    | long-hidden
            rrps                   | general
            """)
    void eachKindOfGameGetsItsRecipeAndACopyOfItGivesTheSameSettings(String game, String name) throws IOException {
        ObjectNode chosen = settings(game);
        ObjectNode copied =
                settings(game, "--recipe", file(Cli.ok("recipes", name).out()));

        assertThat(chosen.get("recipe").asText()).isEqualTo(name);
        assertThat(copied.put("recipe", name)).isEqualTo(chosen);
    }

    @ParameterizedTest
    @FieldSource("dev.gamescape.run.settings.Recipe#NAMES")
    void anyRecipeTrainsKuhnPokerAndTheRunNamesIt(String name) {
        Cli run =
                Cli.ok("train", "--game=kuhn", "--recipe", name, Cli.TINY, "--iterations=1", "--out", folder, "--json");

        assertThat(run.err()).contains("Recipe: " + name + ", because you named it");
        assertThat(run.json().get("population_0").asInt()).isGreaterThan(1);
        assertThat(Cli.ok("recipes").out()).containsPattern("(?m)^" + name + " +[A-Z]");
    }

    @Test
    void aRunSaysWhyItHasItsRecipe() {
        // Each player of Kuhn poker holds one of three cards, at two points of the betting.
        assertThat(Cli.ok("train", "--game=kuhn", Cli.TINY, "--iterations=0", "--out", folder)
                        .err()
                        .lines()
                        .limit(2))
                .contains("Recipe: small-tree, because the game fits in a tree, with 6 information states a player");
    }

    @ParameterizedTest
    @ValueSource(strings = {"connect-four", "phantom-ttt", "goofspiel(cards=13)", SIXTEEN_THROWS})
    void noBudgetOrDeviceChangesTheNetwork(String game) {
        List<String> network = Schema.all().stream()
                .map(Setting::key)
                .filter(key -> key.startsWith("network."))
                .toList();
        JsonNode usual = settings(game).retain(network);

        for (String device : List.of("--device=cpu", "--device=cuda")) {
            for (String budget : List.of("--steps=0", "--steps=1e4", "--steps=1e12", "--time=5s", "--time=30d")) {
                assertThat((JsonNode) settings(game, device, budget).retain(network))
                        .isEqualTo(usual);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            image       | connect-four    | --seed=0               | true
            image       | connect-four    | --set=network.kind=mlp | false
            manyChoices | rrps(throws=12) | --seed=0               | true
            manyChoices | rrps(throws=11) | --seed=0               | false
            tinyRun     | rrps(throws=11) | --steps=1.9e6          | true
            tinyRun     | rrps(throws=11) | --steps=2e6            | false
            """)
    void aSectionAppliesWhereItsConditionHolds(String condition, String game, String flag, boolean holds)
            throws IOException {
        Path recipe = file("oracle.epochs: 1\nwhen: {" + condition + ": {oracle.epochs: 7}}");

        assertThat(settings(game, "--recipe", recipe, flag).get("oracle.epochs").asInt())
                .isEqualTo(holds ? 7 : 1);
    }

    @Test
    void stepsBecomeEpisodesAndUpdates() throws IOException {
        Path recipe = file("iterations: 10\nsize: {runSteps: 3.2e6, batchSteps: 3200}");
        JsonNode shared = settings(SIXTEEN_THROWS, "--recipe", recipe);
        JsonNode apart = settings(SIXTEEN_THROWS, "--recipe", recipe, "--set=population.shared=false");

        assertThat(shared.get("oracle.episodes").asInt()).isEqualTo(100);
        assertThat(apart.get("oracle.episodes").asInt()).isEqualTo(50);
        assertThat(List.of(shared, apart))
                .allMatch(each -> each.get("oracle.updates").asInt() == 100);
    }

    @Test
    void aSmallBudgetGetsSmallerBatchesAndALargeOneMoreIterations() {
        JsonNode usual = settings(SIXTEEN_THROWS);
        JsonNode large = settings(SIXTEEN_THROWS, "--time=40m");

        assertThat(settings(SIXTEEN_THROWS, "--steps=1e5")
                        .get("oracle.episodes")
                        .asInt())
                .isLessThan(usual.get("oracle.episodes").asInt());
        assertThat(large.get("iterations").asInt())
                .isEqualTo(2 * usual.get("iterations").asInt());
        assertThat(large.get("oracle.entropyDecayIterations")).isEqualTo(large.get("iterations"));
    }

    @Test
    void theRegularisersAndTheDiscountFollowTheLengthOfAnEpisode() throws IOException {
        JsonNode settings = settings(
                SIXTEEN_THROWS, "--recipe", file("size: {choices: 4, episodeDiscount: 0.5}\noracle.entropy: 0.2"));

        assertThat(settings.get("oracle.entropy").asDouble()).isEqualTo(0.1);
        assertThat(Math.pow(settings.get("oracle.gamma").asDouble(), 16)).isCloseTo(0.5, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            leduc           | --seed=0              | 1
            leduc           | --steps=1e6           | 2
            leduc           | --steps=1e9           | 3
            leduc           | --device=cuda         | 4
            kuhn(players=3) | --seed=0              | 5
            connect-four    | --seed=0              | 6
            kuhn            | --seed=0              | 7
            kuhn            | --set=oracle.epochs=9 | 9
            """)
    void theLastSectionThatHoldsWinsAndAFlagWinsOverIt(String game, String flag, int epochs) throws IOException {
        Path recipe = file("""
                when:
                  shortRun: {oracle.epochs: 2}
                  longRun: {oracle.epochs: 3}
                  gpu: {oracle.epochs: 4}
                  kuhn: {oracle.epochs: 7}
                  manyPlayers: {oracle: {epochs: 5}}
                  image: {oracle.epochs: 6}
                  python: {oracle.epochs: 8}
                  zeroSum:
                oracle.epochs: 1
                """);

        assertThat(settings(game, "--recipe", recipe, flag).get("oracle.epochs").asInt())
                .isEqualTo(epochs);
    }

    @Test
    void aConfigNamesARecipeAndItsRunRepeatsWithoutTheFile() throws IOException {
        Path recipe = file("oracle.kind: exact\niterations: 2");
        Path config = Files.writeString(folder.resolve("run.yaml"), "game: kuhn\nrecipe: '" + recipe + "'");
        Path first = folder.resolve("first/config.yaml");

        assertThat(Cli.ok("train", config, "--out", first.getParent(), "--json")
                        .json()
                        .get("iteration")
                        .asInt())
                .isEqualTo(2);
        Files.delete(recipe);
        Cli.ok("train", first, "--out", folder.resolve("again"));
        assertThat(folder.resolve("again/config.yaml")).hasSameTextualContentAs(first);
    }

    @Test
    void anUnknownNameIsAnsweredWithThoseThatExist() {
        assertThat(Cli.refusal("train", "--game=kuhn", "--recipe=trees", "--out", folder))
                .contains("--recipe", "\"trees\"")
                .contains(Recipe.NAMES);
        assertThat(Cli.refusal("recipes", "trees")).contains(Recipe.NAMES);
        assertThat(Cli.refusal("settings", "kuhn", "--recipe", folder.resolve("absent.yaml")))
                .contains("absent.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            size.batchsteps: 5               | did you mean "size.batchSteps"?
            size.batchSteps: 0               | size.batchSteps must be a whole number
            when.gpus.oracle.epochs: 1       | unknown condition "gpus"; did you mean "gpu"?
            when.python.oracle.epochs: many  | oracle.epochs must be a whole number
            steps: 1e6                       | a recipe cannot set steps
            meta.maxMembers: 3               | meta.maxMembers is for more than two players
            """)
    void aMistakeInARecipeIsNamedWithItsLine(String line, String message) throws IOException {
        assertThat(Cli.refusal("settings", "kuhn", "--recipe", file("iterations: 3\n" + line)))
                .contains("mine.yaml:2: ", message);
    }
}
