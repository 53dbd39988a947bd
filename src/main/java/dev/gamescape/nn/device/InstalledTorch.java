package dev.gamescape.nn.device;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place where the user may have installed PyTorch, and what is there. DJL ignores a wrong path and guesses a flavour
 * that does not exist, so both are settled here.
 *
 * @param origin the place as a message names it: a variable or an interpreter
 * @param folder the folder of its libraries, or null if there is none
 * @param hasCuda whether it is a CUDA build
 * @param version the version that it states
 * @param cuda the version of CUDA that it was built for, if it states one
 * @param obstacle why our own bindings cannot be had for it, if they cannot
 */
public record InstalledTorch(
        String origin,
        @Nullable Path folder,
        boolean hasCuda,
        String version,
        @Nullable String cuda,
        @Nullable String obstacle) {
    static final String VARIABLE = "PYTORCH_LIBRARY_PATH";
    static final String LIBRARY = System.mapLibraryName("torch");

    private static final String UNKNOWN = "unknown";
    private static final Pattern VERSION = Pattern.compile("(?m)^(?:__version__ = ['\"]|(?=[0-9]))([^'\"\\s]+)");
    private static final Pattern CUDA =
            Pattern.compile("(?m)(?:^cuda\\b.*= ['\"]|\\+cu)([0-9]{2})\\.?([0-9])(?![0-9])");
    /** With any suffix of a wheel, a conda package or a build from source. */
    private static final Pattern OF_DJL = Pattern.compile(Pattern.quote(Torch.VERSION) + "([^0-9].*)?");

    private static final Pattern TOO_OLD = Pattern.compile("[01]\\..*|2\\.[0-6]\\..*|2\\.7\\.0.*");

    /** The installation that the environment names, or null. */
    static @Nullable InstalledTorch fromEnvironment() {
        String path = ProcessSettings.get(VARIABLE);
        if (path == null) {
            return null;
        }
        String origin = VARIABLE + " (" + path + ")";
        return ProcessSettings.folders(path).stream()
                .map(entry -> at(origin, entry))
                .filter(torch -> torch.folder != null)
                .findFirst()
                .orElse(absent(origin));
    }

    static InstalledTorch absent(String origin) {
        return new InstalledTorch(origin, null, false, UNKNOWN, null, null);
    }

    /** Takes the folder of the libraries, or the main one of them. */
    static InstalledTorch at(String origin, Path path) {
        Path library = (path.endsWith(LIBRARY) ? path : path.resolve(LIBRARY)).toAbsolutePath();
        Path folder = library.getParent();
        if (folder == null || !Files.isRegularFile(library)) {
            return absent(origin);
        }
        String stated = versionFile(folder.normalize());
        String version = VERSION.matcher(stated)
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .orElse(UNKNOWN);
        Matcher cuda = CUDA.matcher(stated);
        return new InstalledTorch(
                origin,
                folder,
                Files.exists(folder.resolve(System.mapLibraryName("torch_cuda"))),
                version,
                cuda.find() ? cuda.group(1) + "." + cuda.group(2) : null,
                new Bindings(folder.normalize(), version).obstacle().orElse(null));
    }

    /** A wheel states its version in version.py, and a libtorch archive in build-version. */
    private static String versionFile(Path folder) {
        Path wheel = folder.resolveSibling("version.py");
        Path file = Files.exists(wheel) ? wheel : folder.resolveSibling("build-version");
        try {
            return Files.exists(file) ? Files.readString(file) : "";
        } catch (IOException e) {
            throw new BadInputException("cannot read the version of PyTorch in " + file + ": " + Disk.cause(e), e);
        }
    }

    /** Whether DJL's prebuilt bindings are for this build. */
    boolean fitsDjl() {
        return OF_DJL.matcher(version).matches();
    }

    /** Our own bindings for it, or null if they cannot be had. */
    @Nullable
    Bindings bindings() {
        return folder == null || obstacle != null ? null : new Bindings(folder.normalize(), version);
    }

    /** Why this installation cannot be used on any device. {@code replace} tells how to use another. */
    Optional<DeviceProblem> problem(String replace) {
        if (folder == null) {
            return DeviceProblem.of(origin + " has no PyTorch", replace);
        }
        String has = origin + " has PyTorch " + version;
        if (TOO_OLD.matcher(version).matches()) {
            return DeviceProblem.of(has + ", and Gamescape needs " + Torch.VERSION + " or later", replace);
        }
        return obstacle == null || fitsDjl()
                ? Optional.empty()
                : DeviceProblem.of(has + ", which needs bindings to be compiled, but " + obstacle, Bindings.REMEDY);
    }

    /** Why it cannot be used on a GPU with this driver. */
    Optional<DeviceProblem> problemForCuda(@Nullable NvidiaDriver driver, String replace) {
        if (folder != null && !hasCuda) {
            return DeviceProblem.of(origin + " has a build of PyTorch without CUDA", replace);
        }
        int major = cuda == null ? NvidiaDriver.OLDEST_CUDA : (int) Double.parseDouble(cuda);
        String has = origin + " has PyTorch for CUDA " + cuda;
        if (major < NvidiaDriver.OLDEST_CUDA) {
            return DeviceProblem.of(has + ", and Gamescape needs CUDA 12 or later", replace);
        }
        return driver != null && !driver.runs(major)
                ? DeviceProblem.of(
                        has + ", and the NVIDIA driver supports CUDA " + driver.versionName(),
                        "update the driver, or install a torch that is built for its CUDA")
                : problem(replace);
    }
}
