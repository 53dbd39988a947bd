package dev.gamescape.run.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.rl.rollout.PayoffEstimate;
import org.junit.jupiter.api.Test;

class PatchEffectTest {
    /** One degree of freedom at variance 0 and two at 1 give 2/3, and the mean of two episodes has half of that. */
    @Test
    void twoWinsInANoisyTableAreNotExact() {
        assertThat(PayoffEstimate.of(new double[][] {{1, 1}, {-1, -1}}, 2).squaredError(0, 1))
                .isCloseTo(1.0 / 3, within(1e-12));
        assertThat(PayoffEstimate.exactly(new double[] {1, -1}).squaredError(0, 1))
                .isZero();
    }
}
