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

/** Holds the tables of docs/settings.md to the settings' declarations, and regenerates them on request. */
class SettingsManualTest {
    private static final Path MANUAL = Path.of("docs/settings.md");
    private static final String REGENERATE = "GAMESCAPE_WRITE_DOCS";
    private static final String HEADER = "| Setting | Default | Values | Meaning |\n|---|---|---|---|\n";
    private static final List<String> FIRST = List.of(
            "game",
            "method",
            "time",
            "steps",
            "iterations",
            "seed",
            "diversity.weight",
            "network.hidden",
            "network.memory",
            "oracle.updates",
            "oracle.episodes",
            "oracle.learningRate");

    @Test
    void theManualGivesEverySettingAsItIsDeclared() throws IOException {
        List<Setting<?>> first = FIRST.stream().<Setting<?>>map(Schema::named).toList();
        String expected = withTable(Files.readString(MANUAL), "The dozen that matter most", first.stream());
        for (Section section : Schema.SECTIONS) {
            expected = withTable(
                    expected, section.title(), section.settings().stream().filter(not(first::contains)));
        }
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
    private static String withTable(String manual, String title, Stream<Setting<?>> settings) {
        Matcher table = Pattern.compile("(?m)^## " + Pattern.quote(title) + "\n(?:(?![|#]).*\n)*((?:\\|.*\n)+)")
                .matcher(manual);
        assertThat(table.find())
                .as("%s needs the heading \"## %s\" with a table under it", MANUAL, title)
                .isTrue();
        String rows = settings.map(SettingsManualTest::row).collect(Collectors.joining());
        return manual.substring(0, table.start(1)) + HEADER + rows + manual.substring(table.end(1));
    }

    private static String row(Setting<?> setting) {
        String former = setting.storedKey().equals(setting.key()) ? "" : ". Also `" + setting.storedKey() + "`";
        return "| `%s` | %s | %s | %s%s |\n"
                .formatted(setting.key(), cell(setting.fallback()), setting.range(), setting.description(), former);
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return Setting.plain(value) instanceof String text && !text.isEmpty() ? "`" + text + "`" : value.toString();
    }
}
