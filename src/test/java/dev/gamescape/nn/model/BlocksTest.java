package dev.gamescape.nn.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.testing.Networks;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlocksTest {
    private static final ObservationSpace FLAT = ObservationSpace.floats(20);

    /** Dict(gold=Box(2), army=Dict(units=Box(3, 2)), map=Box(3, 4)). */
    private static final Layout LAYOUT = new Layout(
            "",
            Map.of(
                    "type",
                    "Dict",
                    "spaces",
                    List.of(
                            Map.of("key", "gold", "offset", 0, "shape", List.of(2)),
                            Map.of(
                                    "key",
                                    "army",
                                    "spaces",
                                    List.of(Map.of("key", "units", "offset", 2, "shape", List.of(3, 2)))),
                            Map.of("key", "map", "offset", 8, "shape", List.of(3, 4)))),
            Map.of(),
            List.of(),
            List.of());

    @Test
    void eachBlockFindsItsPartAndItsDescriptionGivesItBack() {
        List<Block> blocks = Blocks.of(
                List.of("residual(part=map)", "attention(part=army.units, width=8)"), FLAT, LAYOUT, Image.Axis.AUTO);
        assertThat(blocks)
                .containsExactly(
                        new AttentionBlock(2, 3, 2, 8, 2, 4), new ResidualBlock(8, new Image(3, 4, 1, true), 64, 2));

        Architecture network =
                new Architecture(FLAT, List.of(), List.of(4), false, false, ActionSpace.discrete(2), blocks);
        byte[] described = Json.compact(ArchitectureDescription.of(network)).getBytes(UTF_8);
        assertThat(Json.read(described, ArchitectureDescription.class).blocks()).isEqualTo(blocks);
        assertThat(Json.compact(ArchitectureDescription.of(new Architecture(3, List.of(4), 2))))
                .doesNotContain("blocks");
    }

    @Test
    void attentionCutsAnyPartIntoEntities() {
        assertThat(Blocks.of(List.of("attention(part=map,entities=2,width=8)"), FLAT, LAYOUT, Image.Axis.AUTO))
                .containsExactly(new AttentionBlock(8, 2, 6, 8, 2, 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lstm                                   | a block is residual(
            attention                              | not [20]; part can name gold [2], army.units [3, 2], map [3, 4]
            residual(part=mop)                     | no array "mop"
            residual(part=map,heads=2)             | unknown parameter
            residual(part=map,depth=0)             | depth from 1 to 64
            attention(part=map,width=6)            | a multiple of the heads
            attention(part=map,width=wide)         | width must be a whole number
            attention(part=map,entities=5)  | 12 features do not make 5 entities
            attention(part=map,entities=0)  | 12 features do not make 0 entities
            attention(part=map);residual(part=map) | the same part
            """)
    void aMistakeIsNamed(String blocks, String message) {
        assertThatThrownBy(() -> Blocks.of(List.of(blocks.split(";")), FLAT, LAYOUT, Image.Axis.AUTO))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("network.blocks: ")
                .hasMessageContaining(message);
    }

    private static double[] act(float[] parameters, float... entities) {
        Architecture network = listOf(entities.length / 2);
        return Networks.distribution(new NeuralPolicy(network, parameters), entities, new boolean[] {true, true, true});
    }

    private static Architecture listOf(int entities) {
        return new Architecture(
                ObservationSpace.floats(entities, 2),
                List.of(),
                List.of(6),
                false,
                false,
                ActionSpace.discrete(3),
                List.of(new AttentionBlock(0, entities, 2, 4, 2, 2)));
    }

    @Test
    void attentionDependsOnTheEntitiesPresentAndNotOnTheirPlaces() {
        float[] parameters = Networks.policy(listOf(2), 0).parameters();
        double[] two = act(parameters, 1, 2, -3, 0);

        assertThat(act(parameters, 0, 0, -3, 0, 0, 0, 1, 2)).containsExactly(two, within(1e-6));
        assertThat(act(parameters, 1, 2, -3, 1)[0]).isNotCloseTo(two[0], within(1e-4));
    }
}
