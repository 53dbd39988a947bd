package dev.gamescape.nn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import dev.gamescape.base.BadInputException;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkTest {
    /** Two inputs, two hidden units, three actions. */
    private static final NeuralPolicy BY_HAND = new NeuralPolicy(
            new Architecture(2, List.of(2), 3),
            new float[] {1, 2, -3, 0, 0.5f, 0, 1, 9, 0, 9, 7, 7, 2, 9, -1.5f, 1, 0, 0.25f});

    @Test
    void aForwardPassEqualsOneWorkedByHand() {
        // The hidden layer is relu(1 + 2 + 0.5, -3) = (3.5, 0), so the two legal logits are 2 and 1.
        Observations observations = new Observations(2, 3);
        observations.add(new float[] {1, 1}, new boolean[] {true, true, false});
        float first = (float) (Math.E / (Math.E + 1));
        try (Tensors tensors = Backend.cpu().open()) {
            PolicyOutputs decisions = new Network(tensors, BY_HAND).act(observations);
            assertThat(decisions.probabilities()).containsExactly(new float[] {first, 1 - first, 0}, within(1e-6f));
            assertThat(decisions.probabilities()[2]).isZero();
            assertThat(decisions.values()).containsExactly(7.25f);
            assertThat(new Network(tensors, BY_HAND.softened(0)).act(observations))
                    .usingRecursiveComparison()
                    .isEqualTo(new PolicyOutputs(new float[] {0.5f, 0.5f, 0}, new float[] {7.25f}));
        }
    }

    @Test
    void djlsOwnReaderOpensOurSafetensors() {
        try (Tensors tensors = Backend.cpu().open()) {
            NDList stored = NDList.decode(tensors.upload(new float[] {0}).getManager(), Safetensors.encode(BY_HAND));
            assertThat(stored).hasSize(4);
            assertThat(stored.get("layers.1.weight").getShape()).isEqualTo(new Shape(4, 2));
            assertThat(stored.get("layers.1.weight").toFloatArray()).containsExactly(1, 9, 0, 9, 7, 7, 2, 9);
            assertThat(stored.get("layers.0.bias").toFloatArray()).containsExactly(0.5f, 0);
        }
    }

    @Test
    void weightsAreReadBackOnlyIntoTheirOwnShape() {
        byte[] file = Safetensors.encode(BY_HAND);
        assertThat(Safetensors.decode(file, BY_HAND.architecture()).parameters())
                .isEqualTo(BY_HAND.parameters());
        assertThatThrownBy(() -> Safetensors.decode(file, new Architecture(4, List.of(2), 2)))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Safetensors.decode(Arrays.copyOf(file, 9), BY_HAND.architecture()))
                .isInstanceOf(BadInputException.class);
    }
}
