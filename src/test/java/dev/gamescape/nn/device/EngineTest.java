package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import dev.gamescape.testing.NoTensorLeft;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EngineTest {
    private static final CudaFacts.CudaRuntime GOOD = new CudaFacts.CudaRuntime(12_080, 0, "no error", 2);

    private static CudaFacts withRuntime(int version, int status, int gpus) {
        return new CudaFacts(
                "linux-x86_64", true, new CudaFacts.CudaRuntime(version, status, "bad", gpus), null, null, true);
    }

    private static CudaFacts withTorch(Path folder, boolean cuda, String version) {
        return new CudaFacts("linux-x86_64", true, GOOD, new InstalledTorch("/t", folder, cuda, version), null, false);
    }

    static Stream<Arguments> machines() {
        Path folder = Path.of("lib");
        return Stream.of(
                Arguments.of(new CudaFacts("osx-aarch64", false, null, null, null, true), "no CUDA build for osx"),
                Arguments.of(new CudaFacts("win-x86_64", false, null, null, null, true), "no NVIDIA driver"),
                Arguments.of(new CudaFacts("linux-x86_64", true, null, null, null, true), "but no CUDA runtime"),
                Arguments.of(withRuntime(12_080, 35, 0), "driver is too old"),
                Arguments.of(withRuntime(12_080, 100, 0), "sees no GPU"),
                Arguments.of(withRuntime(12_080, 803, 0), "error 803 (bad)"),
                Arguments.of(withRuntime(12_040, 0, 1), "runtime is 12.4"),
                Arguments.of(new CudaFacts("linux-x86_64", true, GOOD, null, "cpu", true), "PYTORCH_FLAVOR is \"cpu\""),
                Arguments.of(new CudaFacts("linux-x86_64", true, GOOD, null, null, false), "offline"),
                Arguments.of(withTorch(null, false, null), "is \"/t\", which holds no"),
                Arguments.of(withTorch(folder, false, "2.7.1+cpu"), "a CPU build"),
                Arguments.of(withTorch(folder, true, "2.7.10"), "holds PyTorch 2.7.10"));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void eachWayForCudaToFailHasItsOwnCause(CudaFacts facts, String cause) {
        assertThat(facts.problem(0).orElseThrow().cause()).contains(cause);
    }

    @Test
    void aSoundMachineOffersTheGpusThatItHas() {
        assertThat(withRuntime(13_000, 0, 2).problem(1)).isEmpty();
        assertThat(withTorch(Path.of("lib"), true, "2.7.1+cu128").problem(0)).isEmpty();
        assertThat(withRuntime(12_080, 0, 2).problem(2).orElseThrow().cause()).isEqualTo("there is no GPU 2");
    }

    @Test
    void anInstalledTorchIsKnownByItsFiles(@TempDir Path torch) throws IOException {
        Path lib = Files.createDirectory(torch.resolve("lib"));
        assertThat(InstalledTorch.at(lib.toString()).folder()).isNull();
        Files.createFile(lib.resolve(System.mapLibraryName("torch")));
        Files.createFile(lib.resolve(System.mapLibraryName("torch_cuda")));
        Files.writeString(torch.resolve("version.py"), "debug = False\n__version__ = '2.7.1+cu128'\n");
        String path = torch + File.pathSeparator + lib;
        assertThat(InstalledTorch.at(path)).isEqualTo(new InstalledTorch(path, lib, true, "2.7.1+cu128"));
    }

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
