package dev.gamescape.run.train;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
    @ParameterizedTest
    @CsvSource({
        "a slow batch on many slots, 2.5, 32, 1, 16, true",
        "a slow batch on two slots, 2.5, 32, 1, 2, true",
        "a batch that is quicker than a Spark job, 0.04, 2, 1, 16, false",
        "two responses that already fill two slots, 2.5, 32, 2, 2, false",
        "one slot, 2.5, 32, 1, 1, false"
    })
    void aBatchIsSpreadOnlyWhereThatEndsItSooner(
            String what, double seconds, int shards, int responses, int slots, boolean pays) {
        assertThat(Placement.pays(seconds, shards, responses, slots)).as(what).isEqualTo(pays);
    }
}
