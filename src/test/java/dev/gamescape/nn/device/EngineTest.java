package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import dev.gamescape.testing.NoTensorLeft;
import java.util.List;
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
