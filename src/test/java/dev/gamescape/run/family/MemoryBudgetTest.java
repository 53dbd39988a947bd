package dev.gamescape.run.family;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Settings;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    /** Goofspiel with 13 cards has 24 decisions an episode, and observations of zeros and ones. */
    private static void require(int episodes, long heap) {
        Settings settings =
                new Settings(Stream.of("oracle.episodes=" + episodes, "oracle.segmentSteps=0", "oracle.selfPlay=1")
                        .map(Assignment::parse)
                        .toList());
        try (Workers workers = new Workers(1)) {
            EpisodeSource source =
                    Games.open("goofspiel(cards=13)").episodes(workers).orElseThrow();
            MemoryBudget.require(settings, PpoConfiguration.architecture(settings, source, 0), source, heap);
        }
    }

    /** By the collector's log, an update of 65,536 episodes holds between 320 and 390 MB. */
    @Test
    void theEstimateIsNearWhatARunWasSeenToHold() {
        require(65_536, 512 << 20);
        assertThatThrownBy(() -> require(65_536, 300 << 20)).hasMessageContaining("oracle.segmentSteps");
    }
}
