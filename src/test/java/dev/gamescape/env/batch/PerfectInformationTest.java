package dev.gamescape.env.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Games;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerfectInformationTest {
    @ParameterizedTest
    @CsvSource({"connect-four, true", "phantom-ttt, false", "dark-hex, false", "goofspiel, false", "kuhn, false"})
    void onlyAGameInWhichAllIsSeenPasses(String name, boolean perfect) {
        try (Workers workers = new Workers(1)) {
            assertThat(PerfectInformation.holdsIn(
                            Games.open(name).episodes(workers).orElseThrow()))
                    .isEqualTo(perfect);
        }
    }
}
