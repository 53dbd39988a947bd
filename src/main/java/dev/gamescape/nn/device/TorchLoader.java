package dev.gamescape.nn.device;

import dev.gamescape.base.Disk;
import java.nio.file.Path;
import java.util.List;

/** Loads the native libraries of a CUDA build of PyTorch. It is public only because DJL calls it by reflection. */
public final class TorchLoader {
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
            "nvjitlink/lib/libnvJitLink.so",
            "cuda_nvrtc/lib/libnvrtc-builtins.so",
            "cuda_nvrtc/lib/libnvrtc.so",
            "cudnn/lib/libcudnn_graph.so",
            "cudnn/lib/libcudnn_ops.so",
            "cudnn/lib/libcudnn_cnn.so",
            "cudnn/lib/libcudnn_adv.so",
            "cudnn/lib/libcudnn_heuristic.so",
            "cudnn/lib/libcudnn_engines_precompiled.so",
            "cudnn/lib/libcudnn_engines_runtime_compiled.so");

    private TorchLoader() {}

    /** DJL's {@code native_helper}. */
    public static void load(String library) {
        String name = String.valueOf(Path.of(library).getFileName());
        if (SKIPPED.stream().noneMatch(name::startsWith)) {
            System.load(library);
        }
    }

    /**
     * Loads an installed torch on Linux in one step, which leaves none of it loaded if it fails. The CPU build has
     * libraries of the same names, and can then still take its place.
     */
    static void loadInstalled(Path folder) {
        for (String library : PRELOADED) {
            Path prefix = folder.resolve("../../nvidia").resolve(library);
            Disk.list(prefix.resolveSibling(".")).stream()
                    .filter(file -> String.valueOf(file.getFileName()).startsWith(prefix.getFileName() + "."))
                    .forEach(file -> System.load(file.toString()));
        }
        System.load(folder.resolve(InstalledTorch.LIBRARY).toString());
    }
}
