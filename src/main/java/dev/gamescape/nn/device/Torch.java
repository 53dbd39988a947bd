package dev.gamescape.nn.device;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.engine.StandardCapabilities;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.cuda.CudaUtils;
import com.sun.jna.Platform;
import dev.gamescape.base.WorkFailedException;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts the engine, once per process, with either a CPU or a CUDA build of PyTorch. */
public final class Torch {
    public static final String VERSION = "2.7.1";
    /** DJL's only CUDA bindings. They use nothing of CUDA's directly, and so fit a build for any CUDA 12. */
    static final String CUDA_FLAVOUR = "cu128";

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

    private Torch() {}

    /**
     * The engine, ready for the calling thread. Unless CUDA came first, this is the CPU build, and it stays offline.
     */
    static Engine engine() {
        Engine started = engine == null ? startForCpu() : engine;
        SINGLE_THREADED.get();
        return started;
    }

    private static synchronized Engine startForCpu() {
        if (engine != null) {
            return engine;
        }
        System.setProperty(OFFLINE, "true");
        InstalledTorch named = InstalledTorch.fromEnvironment();
        try {
            return DjlCache.exclusively(() -> start(named, named != null && named.hasCuda()));
        } catch (EngineException | UnsatisfiedLinkError e) {
            throw new WorkFailedException(
                    "PyTorch does not start: " + rootCause(e)
                            + remedyFor(rootCause(e))
                                    .map(remedy -> "; " + remedy)
                                    .orElse(""),
                    e);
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
        boolean downloads = installed == null && facts.djlBuild() == CudaFacts.DjlBuild.DOWNLOADABLE;
        if (downloads) {
            // Also in a library or on an executor: nobody should wait for this without knowing.
            System.err.println("Downloading PyTorch for CUDA, several gigabytes, into " + DjlCache.cudaBuild()
                    + ", since " + facts.whyNotPython() + "; see cuda-setup.md");
        }
        try {
            DjlCache.exclusively(() -> {
                if (downloads && !DjlCache.hasCudaBuild()) {
                    DjlCache.makeRoomForCudaBuild();
                }
                return ProcessSettings.with(
                        downloads ? Map.of() : Map.of(OFFLINE, "true"), () -> start(installed, true));
            });
            return Optional.empty();
        } catch (EngineException | UnsatisfiedLinkError e) {
            String build = installed == null ? "DJL's CUDA build of PyTorch" : "the PyTorch of " + installed.origin();
            return DeviceProblem.of(
                    build + " could not be " + (downloads ? "downloaded or " : "") + "loaded (" + rootCause(e) + ")",
                    remedyFor(rootCause(e))
                            .orElse(CudaFacts.INSTALL
                                    + " in a new virtual environment, and name its interpreter with --python"));
        }
    }

    /** The remedy for a library that does not load because the system's C++ library is too old. */
    static Optional<String> remedyFor(String cause) {
        return Optional.of("this needs GLIBCXX_3.4.26 (GCC 9), which RHEL 8 and its like lack: "
                        + "put the folder of a newer libstdc++.so.6, such as conda's, first on LD_LIBRARY_PATH")
                .filter(remedy -> cause.contains("GLIBCXX_") || cause.contains("CXXABI_"));
    }

    private static Engine start(@Nullable InstalledTorch installed, boolean cuda) {
        Map<String, String> properties = new HashMap<>();
        properties.put("ai.djl.pytorch.num_threads", "1");
        properties.put("ai.djl.pytorch.num_interop_threads", "1");
        properties.put("PYTORCH_VERSION", VERSION);
        properties.put("PYTORCH_FLAVOR", cuda ? CUDA_FLAVOUR : "cpu");
        Path folder = installed == null ? null : installed.folder();
        if (folder != null) {
            properties.put(InstalledTorch.VARIABLE, folder.toString());
            if (cuda && Platform.isLinux()) {
                TorchLoader.loadInstalled(folder);
            }
        }
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        if (cuda) {
            properties.put("ai.djl.pytorch.native_helper", TorchLoader.class.getName());
            thread.setContextClassLoader(new WithoutCpuBuild());
            keepDjlFromLoadingCudart();
        }
        try {
            Engine started = ProcessSettings.with(properties, () -> Engine.getEngine("PyTorch"));
            isCudaBuild = cuda;
            engine = started;
            return started;
        } finally {
            thread.setContextClassLoader(original);
        }
    }

    /**
     * DJL would load whichever cudart the system offers, and its symbols would take the place of those in PyTorch's
     * own. With this property set as the class initialises, it loads none. It only counts GPUs with it.
     */
    private static void keepDjlFromLoadingCudart() {
        ProcessSettings.with(Map.of("ai.djl.util.cuda.fork", "true"), () -> {
            try {
                return Class.forName(CudaUtils.class.getName());
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    /** The first line of the innermost cause: the engine appends a native stack trace to its messages. */
    public static String rootCause(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return cause != null
                ? rootCause(cause)
                : thrown.toString().lines().findFirst().orElse("");
    }

    /** DJL prefers the CPU build whenever it finds that on the class path, even on a machine with a GPU. */
    private static final class WithoutCpuBuild extends ClassLoader {
        WithoutCpuBuild() {
            super(Torch.class.getClassLoader());
        }

        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return name.equals("native/lib/pytorch.properties")
                    ? Collections.emptyEnumeration()
                    : super.getResources(name);
        }
    }
}
