package dev.gamescape.nn.device;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.engine.StandardCapabilities;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.base.WorkFailedException;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts the engine, once per process, with either its CPU or its CUDA build of PyTorch. */
public final class Torch {
    public static final String VERSION = "2.7.1";
    static final String CUDA_FLAVOUR = "cu128";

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
        System.setProperty("ai.djl.offline", "true");
        try {
            return start();
        } catch (EngineException e) {
            throw new WorkFailedException("PyTorch does not start: " + rootCause(e), e);
        }
    }

    /** Starts the CUDA build, which DJL may have to download. Returns what went wrong, if anything. */
    static synchronized Optional<DeviceProblem> startForCuda() {
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        thread.setContextClassLoader(new WithoutCpuBuild());
        try {
            Engine started = engine == null ? start() : engine;
            return started.hasCapability(StandardCapabilities.CUDA)
                    ? Optional.empty()
                    : Optional.of(new DeviceProblem(
                            "this process has loaded a CPU build of PyTorch", "ask for CUDA in a new process"));
        } catch (EngineException e) {
            return Optional.of(new DeviceProblem(
                    "PyTorch's CUDA build could not be fetched or loaded (" + rootCause(e) + ")",
                    "name an installed torch in PYTORCH_LIBRARY_PATH"));
        } finally {
            thread.setContextClassLoader(original);
        }
    }

    private static Engine start() {
        InstalledTorch installed = InstalledTorch.fromEnvironment();
        if (installed != null) {
            System.setProperty("PYTORCH_VERSION", VERSION);
            System.setProperty("PYTORCH_FLAVOR", installed.hasCuda() ? CUDA_FLAVOUR : "cpu");
        }
        System.setProperty("ai.djl.pytorch.num_threads", "1");
        System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
        Engine started = Engine.getEngine("PyTorch");
        engine = started;
        return started;
    }

    /** The first line of the innermost cause: the engine appends a native stack trace to its messages. */
    static String rootCause(Throwable thrown) {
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
