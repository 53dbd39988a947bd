package dev.gamescape.nn.device;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.ptr.PointerByReference;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What NVIDIA's driver reports. It is asked directly: a CUDA runtime found on the machine need not be the one that
 * PyTorch brings, and once loaded it would take that one's place.
 *
 * @param version the latest CUDA that it supports: 1000 times the major version plus 10 times the minor
 * @param status the error code of its start, with its {@code error} text
 */
public record NvidiaDriver(int version, int status, String error, int gpus) {
    /** A driver for any CUDA 12 runs the libraries of every later 12.x. */
    private static final int MIN_VERSION = 12_000;

    private static final int STUB_LIBRARY = 34;
    private static final int NO_DEVICE = 100;

    /** This machine's driver, or null. */
    static @Nullable NvidiaDriver probe() {
        try {
            NativeLibrary driver = NativeLibrary.getInstance(Platform.isWindows() ? "nvcuda" : "libcuda.so.1");
            int[] version = new int[1];
            int[] gpus = new int[1];
            call(driver, "cuDriverGetVersion", version);
            int status = call(driver, "cuInit", 0);
            status = status == 0 ? call(driver, "cuDeviceGetCount", gpus) : status;
            return new NvidiaDriver(version[0], status, describe(driver, status), status == 0 ? gpus[0] : 0);
        } catch (UnsatisfiedLinkError absent) {
            return null;
        }
    }

    private static String describe(NativeLibrary driver, int status) {
        PointerByReference text = new PointerByReference();
        call(driver, "cuGetErrorString", status, text);
        return text.getValue() == null ? "unknown" : text.getValue().getString(0);
    }

    private static int call(NativeLibrary driver, String function, Object... arguments) {
        return driver.getFunction(function).invokeInt(arguments);
    }

    public String versionName() {
        return version / 1000 + "." + version % 1000 / 10;
    }

    Optional<DeviceProblem> problem(int gpu) {
        if (status == STUB_LIBRARY) {
            return DeviceProblem.of(
                    "the libcuda that loads is the CUDA toolkit's stub, not the driver",
                    "take the toolkit's stubs folder off LD_LIBRARY_PATH");
        }
        if (status != 0 && status != NO_DEVICE) {
            return DeviceProblem.of(
                    "the NVIDIA driver fails with error " + status + " (" + error + ")",
                    "check that nvidia-smi works; after a driver update, reboot");
        }
        if (gpus == 0) {
            return DeviceProblem.of("the NVIDIA driver sees no GPU", "check nvidia-smi and CUDA_VISIBLE_DEVICES");
        }
        if (version < MIN_VERSION) {
            return DeviceProblem.of(
                    "the NVIDIA driver is too old: it supports CUDA " + versionName() + ", and PyTorch needs 12",
                    "update the driver");
        }
        return gpu < gpus
                ? Optional.empty()
                : DeviceProblem.of("there is no GPU " + gpu, "the last one is cuda:" + (gpus - 1));
    }
}
