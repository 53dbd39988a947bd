package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import dev.gamescape.base.Workers;
import dev.gamescape.tools.doctor.DeviceParityCheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** These need an installed PyTorch in PYTORCH_LIBRARY_PATH, as .ci/other-torch gives. They need no GPU. */
class OwnBindingsTest {
    private final Backend likeGpu = Backend.cpu().with(BatchLimits.CUDA);

    @BeforeEach
    void start() {
        assertThat(Backend.tryCpu()).isEmpty();
        assumeTrue(TorchLoader.hasOwnBindings(), "DJL's own bindings are loaded");
    }

    @Test
    void theFusedConvolutionHasTheGradientOfThePlainOne() {
        try (Workers workers = new Workers(DeviceParityCheck.THREADS)) {
            DeviceParityCheck check = DeviceParityCheck.of(likeGpu.with(CudaKernels.FLOAT32), workers);

            assertThat(check.problem()).isEmpty();
            assertThat(check.difference()).isLessThan(1e-3);
        }
    }

    @Test
    void bfloat16RoundsAndChangesNothingElse() {
        try (Workers workers = new Workers(DeviceParityCheck.THREADS)) {
            DeviceParityCheck check = DeviceParityCheck.inBfloat16(likeGpu.with(CudaKernels.BFLOAT16), workers);

            assertThat(check.problem()).isEmpty();
            assertThat(check.difference()).isGreaterThan(1e-3);
        }
    }

    @Test
    void anErrorInNativeCodeIsAnExceptionAndTheEngineGoesOn() {
        try (Tensors tensors = likeGpu.open()) {
            NDArray matrix = tensors.upload(new float[] {1, 2, 3, 4, 5, 6}, 2, 3);

            assertThatThrownBy(() -> matrix.matMul(matrix))
                    .isInstanceOf(EngineException.class)
                    .hasMessageContaining("cannot be multiplied");
            assertThatThrownBy(() -> matrix.gather(tensors.upload(new long[] {7}, 1, 1), 0))
                    .isInstanceOf(EngineException.class);
            assertThatThrownBy(() -> matrix.getManager().zeros(new Shape(1L << 60)))
                    .isInstanceOf(EngineException.class);
            assertThat(tensors.read(matrix.sum())).containsExactly(21);
        }
    }

    @Test
    void emptyAndTransposedTensorsAreReadBack() {
        try (Tensors tensors = likeGpu.open()) {
            NDArray transposed =
                    tensors.upload(new float[] {1, 2, 3, 4, 5, 6}, 2, 3).swapAxes(0, 1);

            assertThat(tensors.read(transposed)).containsExactly(1, 4, 2, 5, 3, 6);
            assertThat(tensors.view(transposed).get(1)).isEqualTo(4);
            assertThat(tensors.read(tensors.upload(new float[0], 0).exp())).isEmpty();
        }
    }
}
