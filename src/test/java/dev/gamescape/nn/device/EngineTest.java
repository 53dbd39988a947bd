package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import dev.gamescape.testing.NoTensorLeft;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EngineTest {
    @Test
    void theProductItselfTurnsTrackingOffAndGoesOfflineOnTheCpu() {
        assertThat(Backend.tryCpu()).isEmpty();
        assertThat(System.getProperty("OPT_OUT_TRACKING")).isEqualTo("true");
        assertThat(System.getProperty("ai.djl.offline")).isEqualTo("true");
    }

    @Test
    void workGoesToTheGpuWithTheLeast() {
        DeviceBalancer balancer = new DeviceBalancer(3);

        assertThat(List.of(balancer.take(), balancer.take(), balancer.take(), balancer.take()))
                .containsExactly(0, 1, 2, 0);
        balancer.release(2);
        assertThat(balancer.take()).isEqualTo(2);
        assertThat(DeviceRequest.parse("cuda").among(3)).containsExactly(0, 1, 2);
        assertThat(DeviceRequest.parse(DeviceRequest.parse("cuda:0").name()).among(3))
                .containsExactly(0);
    }

    @Test
    void aGpuGetsAnUpdateInOnePartUnlessThatWouldFillItsMemory() {
        assertThat(BatchLimits.CUDA.partsOf(100_000, 512)).isEqualTo(1);
        assertThat(BatchLimits.CUDA.partsOf(1_000_000, 512)).isEqualTo(8);
    }

    @Test
    void aGpusConvolutionsMeetFewShapesAndLittlePadding() {
        assertThat(IntStream.of(1, 64, 65, 600, 1024, 1025, 8000).map(BatchLimits.CUDA::paddedRows))
                .containsExactly(64, 64, 128, 1024, 1024, 1152, 8192);
        assertThat(IntStream.rangeClosed(1, 16_384)
                        .map(BatchLimits.CUDA::paddedRows)
                        .distinct())
                .hasSize(5 + 4 * 8);
        assertThat(BatchLimits.CPU.paddedRows(1025)).isEqualTo(1025);
    }

    @Test
    void aScopeFreesEvenTheResultsThatJoinAnOuterTensor() {
        try (Tensors outer = Backend.cpu().open()) {
            NDArray weight = outer.upload(new float[] {2, 3}, 2);
            int before = NoTensorLeft.liveTensors();
            try (Tensors inner = outer.nested()) {
                assertThat(inner.read(weight.mul(inner.upload(new float[] {5, 7}, 2))))
                        .containsExactly(10, 21);
                assertThat(NoTensorLeft.liveTensors()).isGreaterThan(before);
            }
            assertThat(NoTensorLeft.liveTensors()).isEqualTo(before);
        }
    }
}
