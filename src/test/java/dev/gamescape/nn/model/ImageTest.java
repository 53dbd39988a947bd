package dev.gamescape.nn.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Json;
import dev.gamescape.game.ObservationSpace;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageTest {
    /** Boards of chess, go, connect four, tic-tac-toe, 2048 and Tetris, and screens, each in both orders. */
    @ParameterizedTest
    @CsvSource({
        "5, 5, 7",
        "8, 8, 111",
        "19, 19, 17",
        "6, 7, 2",
        "6, 7, 5",
        "6, 7, 17",
        "3, 3, 2",
        "3, 3, 9",
        "4, 4, 31",
        "20, 10, 3",
        "10, 40, 3",
        "210, 160, 3",
        "84, 84, 4"
    })
    void theChannelsAreFoundAtEitherEnd(int height, int width, int channels) {
        assertThat(Image.of(ObservationSpace.floats(height, width, channels), Image.Axis.AUTO))
                .contains(new Image(height, width, channels, false));
        assertThat(Image.of(ObservationSpace.floats(channels, height, width), Image.Axis.AUTO))
                .contains(new Image(height, width, channels, true));
    }

    @Test
    void aStoredLayerKeepsItsAxis() {
        ObservationSpace planes = ObservationSpace.floats(7, 5, 5);
        String old = "{\"channels\":4,\"kernel\":3,\"stride\":1,\"padding\":1}";
        assertThat(read(old).inputOf(planes)).isEqualTo(new Image(7, 5, 5, false));
        assertThat(Json.compact(Convolution.stack(planes, Image.Axis.FIRST_IF_FEW, List.of(4))
                        .get(0)))
                .isEqualTo(old);
        assertThat(read(Json.compact(Convolution.stack(planes, Image.Axis.AUTO, List.of(4))
                                .get(0)))
                        .inputOf(planes))
                .isEqualTo(new Image(5, 5, 7, true));
    }

    private static Convolution read(String json) {
        return Json.read(json.getBytes(UTF_8), Convolution.class);
    }
}
