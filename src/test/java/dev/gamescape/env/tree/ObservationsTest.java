package dev.gamescape.env.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationsTest {
    /** Some of them share bits with 1. */
    private static final float[] NOT_BINARY = {-0f, -1, 2, 0.5f, 1.5f, 0x1p-64f, Float.MIN_VALUE, Float.NaN};

    @ParameterizedTest
    @CsvSource({"1, 1", "7, 33", "64, 64", "65, 65", "189, 13", "4097, 2"})
    void rowsComeBackAsTheyWereGiven(int width, int actions) {
        Random random = new Random(width);
        Observations all = new Observations(width, actions);
        List<float[]> features = new ArrayList<>();
        List<boolean[]> masks = new ArrayList<>();
        for (int row = 0; row < 2 * NOT_BINARY.length; row++) {
            float[] observation = new float[width];
            boolean[] mask = new boolean[actions];
            random.ints(width / 2, 0, width).forEach(feature -> observation[feature] = 1);
            random.ints(actions, 0, actions).forEach(action -> mask[action] = true);
            if (row % 2 == 1) {
                observation[random.nextInt(width)] = NOT_BINARY[row / 2];
            }
            all.add(observation.clone(), mask.clone());
            features.add(observation);
            masks.add(mask);
        }
        Observations rest = all.range(1, all.rows());
        for (int row = 1; row < all.rows(); row++) {
            assertThat(rest.observation(row - 1)).isEqualTo(features.get(row));
            assertThat(rest.select(new int[] {row - 1}).legalActions(0)).isEqualTo(masks.get(row));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 3", "70, 70", "189, 80", "189, 189"})
    void packedRowsAreWrittenAsBytesUpToTheLastUsedFeature(int width, int used) {
        Random random = new Random(used);
        Observations rows = new Observations(width, 1);
        ByteBuffer expected = ByteBuffer.allocate(70 * used);
        for (int row = 0; row < 70; row++) {
            float[] observation = new float[width];
            for (int feature = 0; feature < used; feature++) {
                observation[feature] = feature == used - 1 ? row % 2 : random.nextInt(2);
                expected.put((byte) observation[feature]);
            }
            rows.add(observation, new boolean[] {true});
        }
        ByteBuffer written = ByteBuffer.allocate(70 * used).order(ByteOrder.nativeOrder());
        rows.writeBytes(used, written);

        assertThat(rows.usedFeatures()).isEqualTo(used);
        assertThat(written.array()).isEqualTo(expected.array());
    }
}
