package dev.gamescape.run.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the tables of docs/settings.md to the settings' declarations, and regenerates them on request. */
class SettingsManualTest {
    private static final Path MANUAL = Path.of("docs/settings.md");
    private static final String REGENERATE = "GAMESCAPE_WRITE_DOCS";
    private static final String HEADER = "| Setting | Default | Values | Meaning |\n|---|---|---|---|\n";

    @Test
    void theManualGivesEverySettingAsItIsDeclared() throws IOException {
        String expected = Files.readString(MANUAL);
        for (Section section : Schema.SECTIONS) {
            expected = withTable(expected, section);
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
                .as("one table per section")
                .hasSize(Schema.SECTIONS.size() + 1);
    }

    /** Replaces the first table under the section's heading. */
    private static String withTable(String manual, Section section) {
        Matcher table = Pattern.compile(
                        "(?m)^## " + Pattern.quote(section.title()) + "\n(?:(?![|#]).*\n)*((?:\\|.*\n)+)")
                .matcher(manual);
        assertThat(table.find())
                .as("%s needs the heading \"## %s\" with a table under it", MANUAL, section.title())
                .isTrue();
        String rows = section.settings().stream().map(SettingsManualTest::row).collect(Collectors.joining());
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
