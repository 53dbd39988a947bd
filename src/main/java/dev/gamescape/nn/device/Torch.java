package dev.gamescape.nn.device;

import static java.util.Objects.requireNonNull;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.engine.StandardCapabilities;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.base.WorkFailedException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts the engine, once per process, with either a CPU or a CUDA build of PyTorch. */
public final class Torch {
    /** That of DJL's own builds and bindings, and the oldest that ours are for. */
    public static final String VERSION = "2.7.1";
    /** DJL's only CUDA bindings. They use nothing of CUDA's directly, and so fit a build for any CUDA 12. */
    static final String CUDA_FLAVOUR = "cu128";

    static final String REINSTALL = "in a new virtual environment, " + CudaFacts.INSTALL;

    private static final String OFFLINE = "ai.djl.offline";

    static {
        Tracking.optOut();
    }

    /** Work is spread by our own threads. An operation split by the engine would round by the thread count. */
    private static final ThreadLocal<Boolean> SINGLE_THREADED = ThreadLocal.withInitial(() -> {
        synchronized (Torch.class) {
            JniUtils.setNumThreads(1);
        }
        return true;
    });

    private static volatile @Nullable Engine engine;
    private static boolean isCudaBuild;
    private static @Nullable InstalledTorch chosen;
    private static @Nullable String interpreter;

    private Torch() {}

    /**
     * The engine, ready for the calling thread. Unless CUDA came first, this is the CPU's build, and it stays offline.
     */
    static Engine engine() {
        if (engine == null) {
            startForCpu().ifPresent(problem -> {
                throw new WorkFailedException(problem.message());
            });
        }
        SINGLE_THREADED.get();
        return requireNonNull(engine);
    }

    /** Names the interpreter whose torch the CPU uses where DJL's own build was left out. */
    public static synchronized void fallBackOn(String python) {
        interpreter = python;
    }

    /** The installed PyTorch that the engine runs on, or last failed to start on. Null for DJL's own. */
    public static synchronized @Nullable InstalledTorch chosen() {
        return chosen;
    }

    /** Starts a build for the CPU, unless the engine runs already. Returns what went wrong, if anything. */
    static synchronized Optional<DeviceProblem> startForCpu() {
        if (engine != null) {
            return Optional.empty();
        }
        System.setProperty(OFFLINE, "true");
        InstalledTorch named = InstalledTorch.fromEnvironment();
        InstalledTorch installed = named != null || TorchLoader.hasCpuBuild() ? named : PythonTorch.find(interpreter);
        chosen = installed;
        try {
            return Optional.ofNullable(installed)
                    .flatMap(torch -> torch.problem(CudaFacts.INSTALL))
                    .or(() -> DjlCache.exclusively(
                            () -> start(installed, installed != null && installed.hasCuda(), false)));
        } catch (EngineException | LinkageError e) {
            return DeviceProblem.of(
                    "PyTorch does not start: " + rootCause(e),
                    remedyFor(rootCause(e))
                            .orElse(installed == null ? "check that DJL's cache folder can be written" : REINSTALL));
        }
    }

    /** Starts a CUDA build, unless the engine runs already. Returns what went wrong, if anything. */
    static synchronized Optional<DeviceProblem> startForCuda(CudaFacts facts, boolean mayDownload) {
        if (engine == null) {
            Optional<DeviceProblem> problem = facts.torchProblem(mayDownload).or(() -> loadCudaBuild(facts));
            if (problem.isPresent()) {
                return problem;
            }
        }
        if (!isCudaBuild) {
            return DeviceProblem.of("this process has loaded a CPU build of PyTorch", "ask for CUDA in a new process");
        }
        return engine().hasCapability(StandardCapabilities.CUDA)
                ? Optional.empty()
                : DeviceProblem.of(
                        "PyTorch's CUDA runtime cannot use the NVIDIA driver", "update the driver, and reboot");
    }

    private static Optional<DeviceProblem> loadCudaBuild(CudaFacts facts) {
        InstalledTorch installed = facts.installed();
        chosen = installed;
        boolean downloads = installed == null && facts.djlBuild() == CudaFacts.DjlBuild.DOWNLOADABLE;
        if (downloads) {
            // Also in a library or on an executor: nobody should wait for this without knowing.
            System.err.println("Downloading PyTorch for CUDA, several gigabytes, into " + DjlCache.cudaBuild()
                    + ", since " + facts.whyNotPython().cause() + "; see cuda-setup.md");
        }
        try {
            return DjlCache.exclusively(() -> {
                if (downloads && !DjlCache.hasCudaBuild()) {
                    DjlCache.makeRoomForCudaBuild();
                }
                return ProcessSettings.with(
                        downloads ? Map.of() : Map.of(OFFLINE, "true"), () -> start(installed, true, true));
            });
        } catch (EngineException | LinkageError e) {
            String build = installed == null ? "DJL's CUDA build of PyTorch" : "the PyTorch of " + installed.origin();
            return DeviceProblem.of(
                    build + " could not be " + (downloads ? "downloaded or " : "") + "loaded (" + rootCause(e) + ")",
                    remedyFor(rootCause(e)).orElse(REINSTALL));
        }
    }

    /** The remedy for a library that does not load because the system's C++ library is too old. */
    static Optional<String> remedyFor(String cause) {
        return Optional.of("this needs GLIBCXX_3.4.26 (GCC 9), which RHEL 8 and its like lack: "
                        + "put the folder of a newer libstdc++.so.6, such as conda's, first on LD_LIBRARY_PATH")
                .filter(remedy -> cause.contains("GLIBCXX_") || cause.contains("CXXABI_"));
    }

    /** Where DJL's bindings fit, ours are compiled only for a GPU, which they make faster, and only if they can be. */
    private static Optional<DeviceProblem> start(@Nullable InstalledTorch installed, boolean cuda, boolean forGpu) {
        boolean required = installed != null && !installed.fitsDjl();
        Bindings bindings = installed != null && (required || forGpu) ? installed.bindings() : null;
        Optional<DeviceProblem> problem = bindings == null ? Optional.empty() : bindings.compile();
        if (problem.isPresent() && required) {
            return problem;
        }
        problem.ifPresent(failure -> System.err.println("Using DJL's slower bindings, since " + failure.cause()));
        engine = TorchLoader.start(
                installed == null ? null : installed.folder(), problem.isEmpty() ? bindings : null, cuda);
        isCudaBuild = cuda;
        return Optional.empty();
    }

    /** The first line of the innermost cause: the engine appends a native stack trace to its messages. */
    public static String rootCause(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return cause != null
                ? rootCause(cause)
                : thrown.toString().lines().findFirst().orElse("");
    }
}
