package dev.gamescape.run.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.psro.diversity.AdaptiveWeight;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
    @TempDir
    Path folder;

    static Stream<String> games() {
        return Games.names().stream();
    }

    /** Those that train alone: the paper's are comparisons. */
    static Stream<Path> configs() {
        return Disk.list(Path.of("configs")).stream().filter(Files::isRegularFile);
    }

    private static Settings resolve(String yaml, String... flags) {
        return resolve(
                ConfigFile.parse("my.yaml", yaml),
                Stream.of(flags).map(Assignment::parse).toList());
    }

    @ParameterizedTest
    @MethodSource("configs")
    void aShippedConfigIsAccepted(Path config) {
        List<Assignment> file = ConfigFile.read(config);
        Settings settings = resolve(file, List.of(Assignment.parse("device=cpu")));

        assertThat(file)
                .isNotEmpty()
                .allSatisfy(line ->
                        assertThat((Object) settings.get(line.setting())).isEqualTo(line.value()));
    }

    @ParameterizedTest
    @MethodSource("games")
    void noGameHasAWeightOfItsOwn(String game) {
        Settings settings = resolve("", "game=" + game);
        assertThat(settings.get(DiversitySchema.WEIGHT)).isEqualTo(DiversitySchema.WEIGHT.defaultValue());
        assertThat(settings.get(DiversitySchema.RULE)).isNotEqualTo(AdaptiveWeight.FIXED);
    }

    @Test
    void aNamedWeightOrAveragingDisplacesItsRuleUnlessThatIsNamedToo() {
        Settings named = resolve("game: kuhn", "diversity.weight=0.2", "meta.averaging=0.5");
        assertThat(named.get(DiversitySchema.RULE)).isEqualTo(AdaptiveWeight.FIXED);
        assertThat(named.get(MetaSchema.FIT_EPISODE_RATIO)).isZero();
        Settings both = resolve(
                "game: kuhn\ndiversity.rule: rising\nmeta.fitEpisodeRatio: 0.1",
                "diversity.weight=0.2",
                "meta.averaging=0.5");
        assertThat(both.get(DiversitySchema.RULE)).isEqualTo(AdaptiveWeight.RISING);
        assertThat(both.get(MetaSchema.FIT_EPISODE_RATIO)).isEqualTo(0.1);
    }

    @Test
    void flagsWinOverTheFileAndTheFileOverTheDefaults() {
        Settings settings =
                resolve("game: kuhn\nseed: 4\noracle:\n  updates: 7\n  learningRate: 1e-1\nmeta:\n", "seed=-9");
        assertThat(settings.get(RunSchema.SEED)).isEqualTo(-9);
        assertThat(settings.get(OracleSchema.UPDATES)).isEqualTo(7);
        assertThat(settings.get(OracleSchema.LEARNING_RATE)).isEqualTo(0.1);
    }

    @Test
    void psroIsDiversePsroWithoutTheTermAndNothingElse() {
        Settings plain = resolve("game: leduc\ndiversity.weight: 0.7", "method=psro");
        Map<String, Object> expected = new HashMap<>(resolve("game: leduc").values());
        expected.putAll(Map.of("method", "psro", "diversity.weight", 0.0));
        assertThat(plain.values()).isEqualTo(expected);
        assertThat(resolve(ConfigFile.write(plain), "method=diverse-psro").values())
                .isEqualTo(resolve("game: leduc").values());
    }

    @Test
    void writtenSettingsReadBackTheSame() {
        Settings settings =
                resolve("game: blotto(coins=4)", "network.hidden=3,5", "oracle.learningRate=1e-7", "device=cuda:2");
        assertThat(resolve(ConfigFile.write(settings)).values()).isEqualTo(settings.values());
        assertThat(Settings.restore(settings.values(), "stored").values()).isEqualTo(settings.values());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-8, false"})
    void aFileReadsAlikeInEveryEncoding(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "# café\r\ngame: kuhn\r\nseed: 12\r\n";
        Path file = Files.write(folder.resolve("saved.yaml"), text.getBytes(Charset.forName(charset)));
        assertThat(resolve(ConfigFile.read(file), List.of()).get(RunSchema.SEED))
                .isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            oracle:~  Gamma: 1        | my.yaml:3: unknown setting "oracle.Gamma"; did you mean "oracle.gamma"?
            updates: 3                | my.yaml:2: unknown setting "updates"; did you mean "oracle.updates"?
            method: pros              | my.yaml:2: unknown method "pros"; did you mean "psro"?
            device: gpu               | my.yaml:2: unknown device "gpu"; did you mean "cuda"?
            oracle: 3                 | my.yaml:2: "oracle" is a section
            iterations: -1            | my.yaml:2: iterations must be a whole number from 0 to
            iterations: 2.5           | my.yaml:2: iterations must be a whole number
            iterations:               | my.yaml:2: iterations must be a whole number
            seed: 1e99                | my.yaml:2: seed must be a whole number
            search.stepSize: .nan     | my.yaml:2: search.stepSize must be a number above 0, not ".nan"
            search.stepSize: 0,2      | my.yaml:2: search.stepSize must be a number above 0, not "0,2"
            search.stepSize: 1e999    | my.yaml:2: search.stepSize must be a number above 0
            network.hidden: [8, 0]    | my.yaml:2: each width in network.hidden must be a whole number from 1
            network.hidden: []        | my.yaml:2: network.hidden needs a width
            population.shared: true   | my.yaml:2: population.shared needs a symmetric game
            method: psro~diversity.weight: 1 | my.yaml:3: psro is defined by diversity.weight=0
            game: leduc               | my.yaml:2: "game" is already set at my.yaml:1
            seed: &a 1~iterations: *a | my.yaml:3: expected a plain value
            seed: [1                  | my.yaml:2: not valid YAML
            ---~seed: 1               | my.yaml:3: a second YAML document
            """)
    void aMistakeIsNamedWithItsLine(String lines, String message) {
        assertThatThrownBy(() -> resolve("game: kuhn\n" + lines.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    private static Settings resolve(List<Assignment> file, List<Assignment> flags) {
        return Resolver.resolve(file, flags, new GameLoader(CodePermissions.NONE));
    }
}
