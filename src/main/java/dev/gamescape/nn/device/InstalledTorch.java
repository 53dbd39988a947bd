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
 * A PyTorch that the user has installed and named in {@code PYTORCH_LIBRARY_PATH}. DJL passes over a wrong path without
 * a word and guesses a flavour that does not exist, so both are settled here.
 *
 * @param path the variable's value
 * @param folder where on that path the library is, if anywhere
 * @param hasCuda whether it is a CUDA build
 * @param version the version that it states, if it does
 */
public record InstalledTorch(
        String path,
        @Nullable Path folder,
        boolean hasCuda,
        @Nullable String version) {
    private static final Pattern VERSION_LINE = Pattern.compile("__version__ = ['\"]([^'\"]+)");

    /** The installation that the environment names, or null. */
    static @Nullable InstalledTorch fromEnvironment() {
        String path = ProcessSettings.get("PYTORCH_LIBRARY_PATH");
        return path == null ? null : at(path);
    }

    static InstalledTorch at(String path) {
        for (Path folder : ProcessSettings.folders(path)) {
            if (Files.isRegularFile(folder.resolve(System.mapLibraryName("torch")))) {
                boolean hasCuda = Files.exists(folder.resolve(System.mapLibraryName("torch_cuda")));
                return new InstalledTorch(path, folder, hasCuda, versionBeside(folder));
            }
        }
        return new InstalledTorch(path, null, false, null);
    }

    /** A wheel states its version in version.py, and a libtorch archive in build-version. */
    private static @Nullable String versionBeside(Path folder) {
        try {
            Path wheel = folder.resolveSibling("version.py");
            if (Files.exists(wheel)) {
                Matcher line = VERSION_LINE.matcher(Files.readString(wheel));
                return line.find() ? line.group(1) : null;
            }
            Path archive = folder.resolveSibling("build-version");
            return Files.exists(archive) ? Files.readString(archive).strip() : null;
        } catch (IOException e) {
            throw new BadInputException("cannot read the version of PyTorch at " + folder + ": " + Disk.cause(e), e);
        }
    }

    /** What keeps this installation from being used on any device. */
    public Optional<DeviceProblem> problem() {
        if (folder == null) {
            return Optional.of(new DeviceProblem(
                    "PYTORCH_LIBRARY_PATH is \"" + path + "\", which holds no " + System.mapLibraryName("torch"),
                    "point it at the lib folder of torch " + Torch.VERSION + ", or unset it"));
        }
        if (version != null && !(version + "+").startsWith(Torch.VERSION + "+")) {
            return Optional.of(new DeviceProblem(
                    "PYTORCH_LIBRARY_PATH holds PyTorch " + version + ", and DJL's bindings need " + Torch.VERSION,
                    "install that version, or unset the variable"));
        }
        return Optional.empty();
    }
}
