package dev.gamescape.nn.device;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.ptr.PointerByReference;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What NVIDIA's driver reports. It is asked directly: a CUDA runtime found on the machine need not be the one that
 * PyTorch brings, and once loaded it would take that one's place.
 *
 * @param version the latest CUDA that it supports: 1000 times the major version plus 10 times the minor
 * @param status the error code of its start, with its {@code error} text
 */
public record NvidiaDriver(int version, int status, String error, int gpus) {
    /** The oldest major version of CUDA that a driver or a build of PyTorch may be for. */
    static final int OLDEST_CUDA = 12;

    /** The attribute of a device that is the major version of its compute capability, and Ampere's value of it. */
    private static final int COMPUTE_CAPABILITY = 75;

    private static final int AMPERE = 8;

    private static final int STUB_LIBRARY = 34;
    private static final int NO_DEVICE = 100;

    /** This machine's driver, or null. */
    static @Nullable NvidiaDriver probe() {
        try {
            NativeLibrary driver = library();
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

    /**
     * CUDA's number for a GPU that a scheduler names by that number, or by a UUID such as {@code MIG-8f3c…}. A UUID is
     * looked for in {@code CUDA_VISIBLE_DEVICES}, and then among the driver's devices.
     */
    public static int ordinalOf(String address) {
        return ordinalOf(address, System.getenv().getOrDefault("CUDA_VISIBLE_DEVICES", ""), NvidiaDriver::uuids);
    }

    static int ordinalOf(String address, String visible, Supplier<List<String>> uuids) {
        if (address.matches("[0-9]{1,4}")) {
            return Integer.parseInt(address);
        }
        int listed = List.of(visible.strip().split(" *, *", -1)).indexOf(address);
        int ordinal = listed >= 0
                ? listed
                : uuids.get().indexOf(address.replaceAll("^(MIG|GPU)-|-", "").toLowerCase(Locale.ROOT));
        if (ordinal < 0) {
            throw new BadInputException("the task was given the GPU " + Text.printable(address)
                    + ", which its process does not see. " + "A process can use only one MIG instance: "
                    + "run a worker for each, with its UUID in CUDA_VISIBLE_DEVICES");
        }
        return ordinal;
    }

    /** Each device's UUID in hexadecimal. The call's second version gives a MIG instance's own. */
    private static List<String> uuids() {
        return ofEachDevice(device -> {
            byte[] uuid = new byte[16];
            call(library(), "cuDeviceGetUuid_v2", uuid, device);
            return HexFormat.of().formatHex(uuid);
        });
    }

    /** Each GPU's model. */
    public static List<String> models() {
        return ofEachDevice(device -> {
            byte[] name = new byte[256];
            call(library(), "cuDeviceGetName", name, name.length, device);
            return Native.toString(name);
        });
    }

    /** Whether a GPU multiplies in bfloat16. */
    static boolean hasBfloat16(int gpu) {
        int[] device = new int[1];
        int[] major = new int[1];
        call(library(), "cuDeviceGet", device, gpu);
        call(library(), "cuDeviceGetAttribute", major, COMPUTE_CAPABILITY, device[0]);
        return major[0] >= AMPERE;
    }

    private static List<String> ofEachDevice(IntFunction<String> question) {
        NvidiaDriver found = probe();
        List<String> answers = new ArrayList<>();
        for (int ordinal = 0; found != null && ordinal < found.gpus; ordinal++) {
            int[] device = new int[1];
            try {
                call(library(), "cuDeviceGet", device, ordinal);
                answers.add(question.apply(device[0]));
            } catch (UnsatisfiedLinkError oldDriver) {
                answers.add("unknown");
            }
        }
        return answers;
    }

    private static NativeLibrary library() {
        return NativeLibrary.getInstance(Platform.isWindows() ? "nvcuda" : "libcuda.so.1");
    }

    private static String describe(NativeLibrary driver, int status) {
        PointerByReference text = new PointerByReference();
        call(driver, "cuGetErrorString", status, text);
        return text.getValue() == null ? "unknown" : text.getValue().getString(0);
    }

    private static int call(NativeLibrary driver, String function, Object... arguments) {
        return driver.getFunction(function).invokeInt(arguments);
    }

    /** A driver runs the libraries of its own major version of CUDA, whatever their minor one, and of earlier ones. */
    boolean runs(int cudaMajor) {
        return version / 1000 >= cudaMajor;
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
        if (!runs(OLDEST_CUDA)) {
            return DeviceProblem.of(
                    "the NVIDIA driver is too old: it supports CUDA " + versionName() + ", and PyTorch needs 12",
                    "update the driver");
        }
        return gpu < gpus
                ? Optional.empty()
                : DeviceProblem.of("there is no GPU " + gpu, "the last one is cuda:" + (gpus - 1));
    }
}
