package dev.gamescape.nn.device;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a machine offers for CUDA, and what follows from that. The build of PyTorch is the first of these: the one that
 * {@code PYTORCH_LIBRARY_PATH} names, the interpreter's if it fits, and DJL's own.
 *
 * @param platform the system and processor in DJL's words, such as {@code linux-x86_64}
 * @param driver NVIDIA's driver, if it loads
 * @param named the PyTorch in {@code PYTORCH_LIBRARY_PATH}, if that is set
 * @param python what the interpreter has, if it was asked
 * @param environment the environment variables
 */
public record CudaFacts(
        String platform,
        @Nullable NvidiaDriver driver,
        @Nullable InstalledTorch named,
        @Nullable InstalledTorch python,
        DjlBuild djlBuild,
        Map<String, String> environment) {
    private static final Set<String> PLATFORMS = Set.of("linux-x86_64", "win-x86_64");
    static final String INSTALL = "pip install torch, and name that interpreter with --python";
    static final String CORRECT_PATH =
            "point it at the lib folder of torch " + Torch.VERSION + " or later, or unset it";

    /** The state of DJL's own CUDA build. */
    public enum DjlBuild {
        CACHED,
        DOWNLOADABLE,
        OFFLINE
    }

    /** This machine's facts, without starting the engine. The interpreter is started only if there is a GPU. */
    public static CudaFacts examine(@Nullable String interpreter) {
        NvidiaDriver driver = NvidiaDriver.probe();
        InstalledTorch named = InstalledTorch.fromEnvironment();
        DjlBuild uncached = DjlCache.isOffline() ? DjlBuild.OFFLINE : DjlBuild.DOWNLOADABLE;
        return new CudaFacts(
                DjlCache.platform(),
                driver,
                named,
                named == null && driver != null && driver.gpus() > 0 ? PythonTorch.find(interpreter) : null,
                DjlCache.hasCudaBuild() ? DjlBuild.CACHED : uncached,
                System.getenv());
    }

    /** The number of GPUs that the driver sees. */
    public int gpus() {
        return driver == null ? 0 : driver.gpus();
    }

    /** The installed PyTorch that a GPU would use, or null for DJL's own. */
    public @Nullable InstalledTorch installed() {
        return named != null
                        || python == null
                        || python.problemForCuda(driver, INSTALL).isPresent()
                ? named
                : python;
    }

    /** The version of the CUDA runtime that comes with the PyTorch that a GPU would use, if that is known. */
    public @Nullable String runtime() {
        InstalledTorch installed = installed();
        return installed != null ? installed.cuda() : gpus() > 0 && djlBuild == DjlBuild.CACHED ? "12.8" : null;
    }

    /** What keeps this GPU from being used by any build of PyTorch. */
    Optional<DeviceProblem> hardwareProblem(int gpu) {
        if (!PLATFORMS.contains(platform)) {
            return DeviceProblem.of(
                    "DJL has no CUDA bindings for " + platform, "CUDA needs Linux or Windows on x86-64");
        }
        return driver == null
                ? DeviceProblem.of("no NVIDIA driver was found", "if the machine has an NVIDIA GPU, install its driver")
                : driver.problem(gpu);
    }

    /** What keeps a CUDA build of PyTorch from being started, as far as can be told without trying. */
    Optional<DeviceProblem> torchProblem(boolean mayDownload) {
        if (named != null) {
            return named.problemForCuda(driver, CORRECT_PATH).or(this::inEnvironment);
        }
        if (installed() != null || djlBuild == DjlBuild.CACHED || (mayDownload && djlBuild == DjlBuild.DOWNLOADABLE)) {
            return inEnvironment();
        }
        DeviceProblem problem = whyNotPython();
        return DeviceProblem.of(
                problem.cause(),
                problem.remedy()
                        + (djlBuild == DjlBuild.OFFLINE ? "" : "; or let train --device cuda download PyTorch"));
    }

    DeviceProblem whyNotPython() {
        return Optional.ofNullable(python)
                .flatMap(torch -> torch.problemForCuda(driver, INSTALL))
                .orElse(new DeviceProblem("PyTorch is not installed", INSTALL));
    }

    /** DJL would follow these variables rather than the properties that {@link Torch} sets. */
    private Optional<DeviceProblem> inEnvironment() {
        if (named == null && installed() != null && environment.containsKey(InstalledTorch.VARIABLE)) {
            return DeviceProblem.of(InstalledTorch.VARIABLE + " is set, but empty", "unset it");
        }
        return overridden(environment, "PYTORCH_FLAVOR", Torch.CUDA_FLAVOUR)
                .or(() -> overridden(environment, "PYTORCH_VERSION", Torch.VERSION));
    }

    static Optional<DeviceProblem> overridden(Map<String, String> environment, String variable, String needed) {
        String value = environment.getOrDefault(variable, needed);
        return value.equals(needed)
                ? Optional.empty()
                : DeviceProblem.of(
                        variable + " is \"" + value + "\", which would make DJL look for another build", "unset it");
    }
}
