package dev.gamescape.nn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.testing.Networks;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallNetworkTest {
    private static final int ROWS = 9;
    private static final int FEATURES = 70;

    @ParameterizedTest
    @CsvSource({"false,false,false", "true,false,false", "true,true,false", "true,false,true", "false,true,true"})
    void itComputesWhatTheEngineDoes(boolean binary, boolean recurrent, boolean normalised) {
        Architecture architecture = new Architecture(
                ObservationSpace.floats(FEATURES),
                List.of(),
                List.of(90, 7),
                recurrent,
                normalised,
                ActionSpace.discrete(3));
        NeuralPolicy policy = Networks.policy(architecture, 2);
        Observations rows = binary ? binaryRows() : Networks.rows(architecture, ROWS, 1);
        Random random = new Random(0);
        float[] memory = new float[ROWS * architecture.memory()];
        for (int index = 0; index < memory.length; index++) {
            memory[index] = random.nextFloat(-1, 1);
        }
        SmallNetwork network = new SmallNetwork(policy);

        PolicyOutputs found = SmallNetwork.act(rows, row -> network, memory);

        assertThat(rows.isPacked()).isEqualTo(binary);
        try (Tensors tensors = Backend.cpu().open()) {
            PolicyOutputs expected = new Network(tensors, policy).act(rows, Sequences.ofOneStep(ROWS, memory));
            assertThat(found.distributions()).containsExactly(expected.distributions(), within(1e-4f));
            assertThat(found.values()).containsExactly(expected.values(), within(1e-4f));
            assertThat(found.memory()).containsExactly(expected.memory(), within(1e-4f));
        }
    }

    /** From a row of zeros to a row of ones. */
    private static Observations binaryRows() {
        Random random = new Random(1);
        Observations rows = new Observations(FEATURES, 3);
        for (int row = 0; row < ROWS; row++) {
            float[] features = new float[FEATURES];
            for (int feature = 0; feature < FEATURES; feature++) {
                features[feature] = random.nextInt(ROWS - 1) < row ? 1 : 0;
            }
            rows.add(features, new boolean[] {true, row % 2 == 0, true});
        }
        return rows;
    }
}
