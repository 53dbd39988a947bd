package dev.gamescape.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.engine.Backend;
import dev.gamescape.engine.Portions;
import java.util.List;
import org.junit.jupiter.api.Test;

class AgreementTest {
    @Test
    void eachResultIsJudgedByItsOwnSize() {
        List<double[]> right = List.of(new double[] {1000, 0}, new double[] {0.5, -2});

        assertThat(Agreement.difference(List.of(new double[] {1000, 1}, new double[] {0.6, -2}), right))
                .isCloseTo(0.05, within(1e-12));
        assertThat(Agreement.difference(List.of(new double[] {Double.NaN, 0}, new double[] {0.5, -2}), right))
                .isNaN();
    }

    @Test
    void theChecksForAGpuRunOnTheCpuToo() {
        assertThat(Agreement.withCpu(Backend.cpu().with(Portions.CUDA))).isLessThan(Agreement.TOLERANCE);
    }
}
