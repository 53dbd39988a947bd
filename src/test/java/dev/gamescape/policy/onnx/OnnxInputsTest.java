package dev.gamescape.policy.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnxruntime.OnnxJavaType;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OnnxInputsTest {
    private static final float[] COUNTING = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

    private record Board(String name, ObservationSpace seen) implements Environment {
        @Override
        public ObservationSpace observationSpace(int player) {
            return seen;
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.discrete(2);
        }

        @Override
        public Episode reset(long seed) {
            throw new UnsupportedOperationException();
        }
    }

    private static float[] fed(ObservationSpace seen, long... shape) {
        return new OnnxInputs(
                        List.of(new OnnxSession.Input("obs", shape, OnnxJavaType.FLOAT)),
                        new EnvironmentSource(new Board("board", seen), new Workers(1)),
                        0)
                .values(List.of(new OnnxInputs.Row(COUNTING, new boolean[2], Map.of())))
                .get(0)
                .numbers();
    }

    @Test
    void channelsMoveToTheEndAtWhichTheModelHasThem() {
        assertThat(fed(ObservationSpace.floats(2, 2, 3), -1, 3, 2, 2))
                .containsExactly(0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11);
        assertThat(fed(ObservationSpace.floats(3, 2, 2), -1, 2, 2, 3))
                .containsExactly(0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11);
        assertThat(fed(ObservationSpace.floats(3, 4), -1, 1, 3, 4)).containsExactly(COUNTING);
    }

    @Test
    void aBoardOnItsSideIsRefused() {
        assertThatThrownBy(() -> fed(ObservationSpace.floats(3, 4), -1, 4, 3)).hasMessageContaining("does not fit");
    }
}
