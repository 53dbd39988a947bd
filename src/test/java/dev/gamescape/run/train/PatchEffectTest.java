package dev.gamescape.run.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatchEffectTest {
    @Test
    void onlyChangesBeyondThreeStandardErrorsAreListed() {
        List<PatchEffect> effects = List.of(
                new PatchEffect(0, 0, "lucky", 0, 0.25, 0.1, 0.5, 0.5),
                new PatchEffect(0, 1, "weakened", 0, -0.35, 0.1, 0.5, 0.5));

        assertThat(PatchEffect.lines(effects))
                .endsWith("  Gained: none beyond the sampling error", "  Lost:   weakened (+0.000 to -0.350)");
    }

    /** One degree of freedom at variance 0 and two at 1 give 2/3, and the mean of two episodes has half of that. */
    @Test
    void twoWinsInANoisyTableAreNotExact() {
        assertThat(PayoffEstimate.of(new double[][] {{1, 1}, {-1, -1}}, 2).squaredError(0, 1))
                .isCloseTo(1.0 / 3, within(1e-12));
        assertThat(PayoffEstimate.exactly(new double[] {1, -1}).squaredError(0, 1))
                .isZero();
    }
}
