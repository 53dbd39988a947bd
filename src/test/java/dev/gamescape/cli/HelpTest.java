package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.run.settings.MethodName;
import dev.gamescape.testing.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    @ParameterizedTest
    @ValueSource(strings = {"train", "compare", "settings"})
    void itListsEveryMethod(String command) {
        String unwrapped = Cli.ok(command, "--help").out().replaceAll("-\\R +", "-");

        assertThat(unwrapped.split("[\\s,.]+")).containsAll(MethodName.ALL);
    }
}
