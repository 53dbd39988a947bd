package dev.gamescape.run.settings;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the tables of docs/settings.md to the settings' declarations and the recipes, and regenerates them on request.
 */
class SettingsManualTest {
    private static final Path MANUAL = Path.of("docs/settings.md");
    private static final String REGENERATE = "GAMESCAPE_WRITE_DOCS";
    private static final String HEADER = "| Setting | Default | Values | Meaning |\n|---|---|---|---|\n";
    private static final List<String> FIRST = List.of(
            "game",
            "method",
            "recipe",
            "time",
            "steps",
            "iterations",
            "diversity.weight",
            "network.hidden",
            "network.memory",
            "oracle.updates",
            "oracle.episodes",
            "oracle.learningRate");

    @Test
    void theManualGivesEverySettingAsItIsDeclared() throws IOException {
        List<Setting<?>> first = FIRST.stream().<Setting<?>>map(Schema::named).toList();
        String expected = withTable(Files.readString(MANUAL), "The dozen that matter most", table(first.stream()));
        for (Section section : Schema.SECTIONS) {
            expected = withTable(
                    expected, section.title(), table(section.settings().stream().filter(not(first::contains))));
        }
        expected = withTable(expected, "Defaults by recipe", byRecipe());
        if (System.getenv(REGENERATE) != null) {
            Files.writeString(MANUAL, expected);
        }
        assertThat(Files.readString(MANUAL))
                .withFailMessage(
                        "%s is out of date; regenerate it with: %s=1 mvn test -Dtest=SettingsManualTest",
                        MANUAL, REGENERATE)
                .isEqualTo(expected);
        assertThat(expected.split(Pattern.quote(HEADER), -1))
                .as("one table per section, and the first")
                .hasSize(Schema.SECTIONS.size() + 2);
    }

    /** Replaces the first table under the heading. */
    private static String withTable(String manual, String title, String rows) {
        Matcher table = Pattern.compile("(?m)^## " + Pattern.quote(title) + "\n(?:(?![|#]).*\n)*((?:\\|.*\n)+)")
                .matcher(manual);
        assertThat(table.find())
                .as("%s needs the heading \"## %s\" with a table under it", MANUAL, title)
                .isTrue();
        return manual.substring(0, table.start(1)) + rows + manual.substring(table.end(1));
    }

    private static String table(Stream<Setting<?>> settings) {
        return HEADER + settings.map(SettingsManualTest::row).collect(Collectors.joining());
    }

    private static String row(Setting<?> setting) {
        boolean varies = Recipe.NAMES.stream()
                .anyMatch(name -> !values(name, setting.key()).isEmpty());
        return "| `%s` | %s%s | %s | %s |\n"
                .formatted(
                        setting.key(),
                        cell(setting.defaultValue()),
                        varies ? ", or [the recipe's](#defaults-by-recipe)" : "",
                        setting.range(),
                        setting.description());
    }

    /** A column for each recipe, and a row for each key that one of them sets. */
    private static String byRecipe() {
        Stream<String> sizes = Recipe.NAMES.stream()
                .flatMap(name -> Recipe.named(name).lines().stream())
                .map(Recipe.Line::assignment)
                .filter(RunSize::owns)
                .map(Assignment::key)
                .distinct();
        StringBuilder table = new StringBuilder("| | `" + String.join("` | `", Recipe.NAMES) + "` |\n|---|"
                + "---|".repeat(Recipe.NAMES.size()) + "\n");
        Stream.concat(sizes, Schema.all().stream().map(Setting::key)).forEach(key -> {
            List<String> cells =
                    Recipe.NAMES.stream().map(name -> values(name, key)).toList();
            if (!String.join("", cells).isEmpty()) {
                table.append("| `" + key + "` | " + String.join(" | ", cells) + " |\n");
            }
        });
        return table.toString();
    }

    private static String values(String recipe, String key) {
        return Recipe.named(recipe).lines().stream()
                .filter(line -> line.assignment().key().equals(key))
                .map(line -> (line.condition().isEmpty() ? "" : "*" + line.condition() + ":* ")
                        + line.assignment().text())
                .collect(Collectors.joining("<br>"));
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return Setting.plain(value) instanceof String text && !text.isEmpty() ? "`" + text + "`" : value.toString();
    }
}
