package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A game in Python that is declared symmetric, by its metadata or by the user. */
@Tag("slow")
class SymmetryTest {
    @TempDir
    Path folder;

    @BeforeEach
    void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    private List<String> train(String parameters) {
        return Cli.words(
                "train",
                "--game=pettingzoo:zoo_coins(agents=2" + parameters + ")",
                "--python=" + Python.PATH,
                Cli.TINY,
                "--iterations=1",
                "--out",
                folder.resolve("run"));
    }

    @Test
    void theSettingGivesAnUndeclaredGameOnePopulation() throws IOException {
        Cli.ok(train(""), "--set=population.shared=true");

        try (Stream<Path> files = Files.list(folder.resolve("run/policies"))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .filteredOn(name -> name.startsWith("player"))
                    .containsExactlyInAnyOrder("player0-0000.safetensors", "player0-0001.safetensors");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,bonus=1,declares=symmetry | seed=0                 | random play, player 0 got 1. | out of its metadata
            ,bonus=1                   | population.shared=true | random play, player 0 got 1. | leave population.shared
            ,wide=True                 | population.shared=true | player 0 acts in             | leave population.shared
            """)
    void aFalseClaimIsRefused(String parameters, String setting, String cause, String remedy) {
        assertThat(Cli.refusal(train(parameters), "--set", setting))
                .contains("zoo_coins", "is not symmetric", cause, remedy);
        assertThat(folder.resolve("run")).doesNotExist();
    }
}
