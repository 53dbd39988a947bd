package dev.gamescape.nn.device;

import ai.djl.engine.Engine;
import ai.djl.util.cuda.CudaUtils;
import com.sun.jna.Function;
import com.sun.jna.Platform;
import dev.gamescape.base.Disk;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes DJL load one build of PyTorch and its bindings. It is public only because DJL calls it by reflection. */
public final class TorchLoader {
    private static final String CPU_BUILD = "native/lib/pytorch.properties";

    /**
     * DJL loads every library in a build's folder. PyTorch needs neither of these at its start, and they need what a
     * machine may lack: InfiniBand's libraries, and NVIDIA's driver.
     */
    private static final List<String> SKIPPED = List.of("libcufile_rdma", "libcaffe2_nvrtc");

    /**
     * What NVIDIA's wheels would look for on {@code LD_LIBRARY_PATH} first, where an older toolkit may be, or would not
     * find at all. Each follows those that it needs.
     */
    private static final List<String> PRELOADED = List.of(
            "libnvJitLink.so",
            "libnvrtc-builtins.so",
            "libnvrtc.so",
            "libcudnn_graph.so",
            "libcudnn_ops.so",
            "libcudnn_cnn.so",
            "libcudnn_adv.so",
            "libcudnn_heuristic.so",
            "libcudnn_engines_precompiled.so",
            "libcudnn_engines_runtime_compiled.so");

    private static boolean ownBindings;

    private TorchLoader() {}

    /** DJL's {@code native_helper}. Beside our own bindings it loads nothing, so DJL's can never take their place. */
    public static void load(String library) {
        String name = String.valueOf(Path.of(library).getFileName());
        if (!ownBindings && SKIPPED.stream().noneMatch(name::startsWith)) {
            System.load(library);
        }
    }

    static boolean hasOwnBindings() {
        return ownBindings;
    }

    /** Whether DJL's own CPU build is on the class path. The bundle leaves it out. */
    static boolean hasCpuBuild() {
        return TorchLoader.class.getClassLoader().getResource(CPU_BUILD) != null;
    }

    /** Starts the engine on an installed build, or else on DJL's; with our compiled bindings, or else with DJL's. */
    static Engine start(@Nullable Path installed, @Nullable Bindings bindings, boolean cuda) {
        Map<String, String> properties = new HashMap<>();
        properties.put("ai.djl.pytorch.num_threads", "1");
        properties.put("ai.djl.pytorch.num_interop_threads", "1");
        properties.put("PYTORCH_VERSION", Torch.VERSION);
        properties.put("PYTORCH_FLAVOR", bindings != null ? bindings.flavour() : cuda ? Torch.CUDA_FLAVOUR : "cpu");
        if (cuda && Platform.isLinux()) {
            useExpandableSegments();
        }
        if (installed != null) {
            properties.put(InstalledTorch.VARIABLE, installed.toString());
            if (bindings != null || (cuda && Platform.isLinux())) {
                loadInstalled(installed);
            }
        }
        if (bindings != null) {
            System.load(bindings.library().toAbsolutePath().toString());
            CudaKernels.forbidTf32();
            ownBindings = true;
        }
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        if (cuda || bindings != null) {
            properties.put("ai.djl.pytorch.native_helper", TorchLoader.class.getName());
            thread.setContextClassLoader(new WithoutCpuBuild());
            keepDjlFromLoadingCudart();
        }
        try {
            return ProcessSettings.with(properties, () -> Engine.getEngine("PyTorch"));
        } finally {
            thread.setContextClassLoader(original);
        }
    }

    /**
     * A population's tensors grow with each iteration, so PyTorch's allocator would keep every block and reuse none. It
     * reads its settings only from the environment, where the user's own win.
     */
    private static void useExpandableSegments() {
        if (System.getenv("PYTORCH_ALLOC_CONF") == null) {
            Object[] unlessSet = {"PYTORCH_CUDA_ALLOC_CONF", "expandable_segments:True", 0};
            Function.getFunction(Platform.C_LIBRARY_NAME, "setenv").invokeInt(unlessSet);
        }
    }

    /**
     * Loads an installed torch on Linux in one step, which leaves none of it loaded if it fails. The CPU build has
     * libraries of the same names, and can then still take its place.
     */
    private static void loadInstalled(Path folder) {
        List<Path> ofNvidia = Disk.list(folder.resolve("../../nvidia")).stream()
                .flatMap(wheel -> Disk.list(wheel.resolve("lib")).stream())
                .toList();
        for (String library : PRELOADED) {
            ofNvidia.stream()
                    .filter(file -> String.valueOf(file.getFileName()).startsWith(library + "."))
                    .forEach(TorchLoader::preload);
        }
        System.load(folder.resolve(InstalledTorch.LIBRARY).toString());
    }

    private static void preload(Path library) {
        try {
            System.load(library.toString());
        } catch (UnsatisfiedLinkError e) {
            // Some need NVIDIA's driver, which the CPU does without. PyTorch reports any that it needs and lacks.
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

    /** DJL prefers the CPU build whenever it finds that on the class path, even on a machine with a GPU. */
    private static final class WithoutCpuBuild extends ClassLoader {
        WithoutCpuBuild() {
            super(TorchLoader.class.getClassLoader());
        }

        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return name.equals(CPU_BUILD) ? Collections.emptyEnumeration() : super.getResources(name);
        }
    }
}
