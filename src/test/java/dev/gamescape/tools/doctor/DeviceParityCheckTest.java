package dev.gamescape.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeviceParityCheckTest {
    @Test
    void eachResultIsJudgedByItsOwnSize() {
        List<double[]> right = List.of(new double[] {1000, 0}, new double[] {0.5, -2});

        assertThat(DeviceParityCheck.difference(List.of(new double[] {1000, 1}, new double[] {0.6, -2}), right))
                .isCloseTo(0.05, within(1e-12));
        assertThat(DeviceParityCheck.difference(List.of(new double[] {Double.NaN, 0}, new double[] {0.5, -2}), right))
                .isNaN();
    }

    @Test
    void theChecksForAGpuRunOnTheCpuToo() {
        assertThat(DeviceParityCheck.withCpu(Backend.cpu().with(BatchLimits.CUDA)))
                .isLessThan(DeviceParityCheck.TOLERANCE);
    }
}
