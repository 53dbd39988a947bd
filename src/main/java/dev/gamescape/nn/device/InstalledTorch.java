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
 * @param version the version that it states, if it does
 * @param cuda the version of CUDA that it was built for, if it states one
 */
public record InstalledTorch(
        String origin,
        @Nullable Path folder,
        boolean hasCuda,
        @Nullable String version,
        @Nullable String cuda) {
    static final String VARIABLE = "PYTORCH_LIBRARY_PATH";
    static final String LIBRARY = System.mapLibraryName("torch");

    private static final Pattern VERSION = Pattern.compile("(?m)^(?:__version__ = ['\"]|(?=[0-9]))([^'\"\\s]+)");
    private static final Pattern CUDA =
            Pattern.compile("(?m)(?:^cuda\\b.*= ['\"]|\\+cu)([0-9]{2})\\.?([0-9])(?![0-9])");
    /** With any suffix of a wheel, a conda package or a build from source. */
    private static final Pattern SUPPORTED = Pattern.compile(Pattern.quote(Torch.VERSION) + "([^0-9].*)?");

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
        return new InstalledTorch(origin, null, false, null, null);
    }

    /** Takes the folder of the libraries, or the main one of them. */
    static InstalledTorch at(String origin, Path path) {
        Path library = (path.endsWith(LIBRARY) ? path : path.resolve(LIBRARY)).toAbsolutePath();
        Path folder = library.getParent();
        if (folder == null || !Files.isRegularFile(library)) {
            return absent(origin);
        }
        String stated = versionFile(folder.normalize());
        Matcher version = VERSION.matcher(stated);
        Matcher cuda = CUDA.matcher(stated);
        return new InstalledTorch(
                origin,
                folder,
                Files.exists(folder.resolve(System.mapLibraryName("torch_cuda"))),
                version.find() ? version.group(1) : null,
                cuda.find() ? cuda.group(1) + "." + cuda.group(2) : null);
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

    /** Why this installation cannot be used on any device. */
    Optional<String> fault() {
        if (folder == null) {
            return Optional.of(origin + " has no PyTorch");
        }
        return version == null || SUPPORTED.matcher(version).matches()
                ? Optional.empty()
                : Optional.of(origin + " has PyTorch " + version + ", and DJL's bindings need " + Torch.VERSION);
    }

    /** Why it cannot be used on a GPU. */
    Optional<String> faultForCuda() {
        return fault().or(() -> {
            if (!hasCuda) {
                return Optional.of(origin + " has a build of PyTorch without CUDA");
            }
            return cuda == null || cuda.startsWith("12.")
                    ? Optional.empty()
                    : Optional.of(origin + " has PyTorch for CUDA " + cuda + ", not for CUDA 12");
        });
    }
}
