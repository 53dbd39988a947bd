package dev.gamescape.nn.device;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a machine offers for CUDA, and what follows from that.
 *
 * @param platform the system and processor in DJL's words, such as {@code linux-x86_64}
 * @param driver whether NVIDIA's driver library loads
 * @param runtime what the CUDA runtime library reports, if it loads
 * @param installed the PyTorch that the user named, if any
 * @param flavour the value of {@code PYTORCH_FLAVOR}, if any
 * @param canFetch whether DJL has its own CUDA build of PyTorch in its cache, or may download it
 */
public record CudaFacts(
        String platform,
        boolean driver,
        @Nullable CudaRuntime runtime,
        @Nullable InstalledTorch installed,
        @Nullable String flavour,
        boolean canFetch) {
    private static final Set<String> PLATFORMS = Set.of("linux-x86_64", "win-x86_64");
    private static final int MIN_RUNTIME = 12_080;
    private static final int DRIVER_TOO_OLD = 35;
    private static final int NO_DEVICE = 100;

    /**
     * The CUDA runtime's own report.
     *
     * @param version 1000 times the major version plus 10 times the minor
     * @param status the error code of {@code cudaGetDeviceCount}, with its {@code error} text
     */
    public record CudaRuntime(int version, int status, String error, int gpus) {
        public String versionName() {
            return version / 1000 + "." + version % 1000 / 10;
        }
    }

    /** The number of GPUs that the runtime sees. */
    public int gpus() {
        return runtime == null ? 0 : runtime.gpus();
    }

    /** The first thing that keeps this GPU from being used, as far as can be told without starting the engine. */
    public Optional<DeviceProblem> problem(int gpu) {
        if (!PLATFORMS.contains(platform)) {
            return because("PyTorch has no CUDA build for " + platform, "CUDA needs Linux or Windows on x86-64");
        }
        if (!driver) {
            return because("no NVIDIA driver was found", "if the machine has an NVIDIA GPU, install its driver");
        }
        if (runtime == null) {
            return because(
                    "there is an NVIDIA driver but no CUDA runtime (cudart), through which DJL counts GPUs",
                    "install CUDA 12.8 or later, or name its folder in CUDA_HOME");
        }
        return inRuntime(runtime, gpu).or(this::inPyTorch);
    }

    private static Optional<DeviceProblem> inRuntime(CudaRuntime runtime, int gpu) {
        if (runtime.status() == DRIVER_TOO_OLD) {
            return because("the NVIDIA driver is too old for the CUDA runtime", "update the driver");
        }
        if (runtime.status() != 0 && runtime.status() != NO_DEVICE) {
            return because(
                    "the CUDA runtime fails with error " + runtime.status() + " (" + runtime.error() + ")",
                    "check that nvidia-smi works");
        }
        if (runtime.gpus() == 0) {
            return because("the CUDA runtime sees no GPU", "check nvidia-smi and CUDA_VISIBLE_DEVICES");
        }
        if (runtime.version() < MIN_RUNTIME) {
            return because(
                    "the CUDA runtime is " + runtime.versionName() + ", and PyTorch " + Torch.VERSION + " needs 12.8",
                    "install CUDA 12.8 or later");
        }
        if (gpu >= runtime.gpus()) {
            return because("there is no GPU " + gpu, "the last one is cuda:" + (runtime.gpus() - 1));
        }
        return Optional.empty();
    }

    private Optional<DeviceProblem> inPyTorch() {
        if (flavour != null && !flavour.equals(Torch.CUDA_FLAVOUR)) {
            return because("PYTORCH_FLAVOR is \"" + flavour + "\"", "set it to " + Torch.CUDA_FLAVOUR + " or unset it");
        }
        if (installed == null) {
            return canFetch
                    ? Optional.empty()
                    : because(
                            "PyTorch's CUDA build is not in DJL's cache, and DJL is set to be offline",
                            "unset DJL_OFFLINE, or name an installed torch in PYTORCH_LIBRARY_PATH");
        }
        if (installed.problem().isEmpty() && !installed.hasCuda()) {
            return because(
                    "PYTORCH_LIBRARY_PATH holds a CPU build of PyTorch",
                    "install the " + Torch.CUDA_FLAVOUR + " build there, or unset the variable");
        }
        return installed.problem();
    }

    private static Optional<DeviceProblem> because(String cause, String remedy) {
        return Optional.of(new DeviceProblem(cause, remedy));
    }
}
