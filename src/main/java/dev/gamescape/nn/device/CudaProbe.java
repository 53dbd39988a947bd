package dev.gamescape.nn.device;

import ai.djl.util.Utils;
import ai.djl.util.cuda.CudaLibrary;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers this machine's {@link CudaFacts}, without starting the engine. */
public final class CudaProbe {
    static {
        Tracking.optOut();
    }

    private CudaProbe() {}

    public static CudaFacts examine() {
        InstalledTorch installed = InstalledTorch.fromEnvironment();
        boolean driver = hasDriver();
        Path cached =
                Utils.getEngineCacheDir("pytorch").resolve(Torch.VERSION + "-" + Torch.CUDA_FLAVOUR + "-" + platform());
        return new CudaFacts(
                platform(),
                driver,
                driver ? runtime(installed) : null,
                installed,
                ProcessSettings.get("PYTORCH_FLAVOR"),
                !Utils.isOfflineMode() || Files.isDirectory(cached));
    }

    private static String platform() {
        String system = Platform.isWindows() ? "win" : Platform.isMac() ? "osx" : "linux";
        return system + "-" + Platform.ARCH.replace('-', '_');
    }

    private static boolean hasDriver() {
        try {
            return NativeLibrary.getInstance(Platform.isWindows() ? "nvcuda" : "libcuda.so.1") != null;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    private static CudaFacts.@Nullable CudaRuntime runtime(@Nullable InstalledTorch installed) {
        CudaLibrary cudart;
        try {
            cudart = Native.load(Platform.isWindows() ? windowsRuntime() : unixRuntime(installed), CudaLibrary.class);
        } catch (UnsatisfiedLinkError absent) {
            return null;
        }
        int[] version = new int[1];
        int[] gpus = new int[1];
        cudart.cudaRuntimeGetVersion(version);
        int status = cudart.cudaGetDeviceCount(gpus);
        return new CudaFacts.CudaRuntime(
                version[0], status, cudart.cudaGetErrorString(status), status == 0 ? gpus[0] : 0);
    }

    /** Adds the usual homes of cudart to JNA's search path, where DJL will then find the same library. */
    private static String unixRuntime(@Nullable InstalledTorch installed) {
        List<Path> folders = new ArrayList<>();
        if (installed != null && installed.folder() != null) {
            folders.add(installed.folder());
            folders.add(installed.folder().resolve("../../nvidia/cuda_runtime/lib"));
        }
        folders.addAll(ProcessSettings.folders(ProcessSettings.get("LD_LIBRARY_PATH")));
        ProcessSettings.folders(ProcessSettings.get("CUDA_HOME")).forEach(home -> folders.add(home.resolve("lib64")));
        folders.add(Path.of("/usr/local/cuda/lib64"));
        folders.forEach(folder -> NativeLibrary.addSearchPath("cudart", folder.toString()));
        return "cudart";
    }

    /** On Windows the file's name holds its version. DJL takes the first one in CUDA_PATH or on PATH. */
    private static String windowsRuntime() {
        return Stream.concat(
                        ProcessSettings.folders(System.getenv("CUDA_PATH")).stream()
                                .map(home -> home.resolve("bin")),
                        ProcessSettings.folders(System.getenv("PATH")).stream())
                .flatMap(folder -> Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream))
                .filter(name -> name.matches("cudart64_[0-9]+\\.dll"))
                .findFirst()
                .orElse("cudart64_12.dll");
    }
}
