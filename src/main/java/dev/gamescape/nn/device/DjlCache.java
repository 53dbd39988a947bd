package dev.gamescape.nn.device;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import ai.djl.util.Utils;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The folder into which DJL unpacks or downloads its builds of PyTorch. */
final class DjlCache {
    static {
        Tracking.optOut();
    }

    private DjlCache() {}

    /** The system and processor in DJL's words, such as {@code linux-x86_64}. */
    static String platform() {
        String system = Platform.isWindows() ? "win" : Platform.isMac() ? "osx" : "linux";
        return system + "-" + Platform.ARCH.replace('-', '_');
    }

    static Path cudaBuild() {
        return folderOf(Torch.CUDA_FLAVOUR);
    }

    /** Where DJL looks for a build, or for the bindings of an installed one. */
    static Path folderOf(String flavour) {
        return Utils.getEngineCacheDir("pytorch").resolve(Torch.VERSION + "-" + flavour + "-" + platform());
    }

    /** The folder alone does not tell: DJL also keeps the bindings for an installed torch there. */
    static boolean hasCudaBuild() {
        return Files.exists(cudaBuild().resolve(InstalledTorch.LIBRARY));
    }

    static boolean isOffline() {
        return Utils.isOfflineMode();
    }

    /** DJL discards a download, without a word, if the folder for it exists. */
    static void makeRoomForCudaBuild() {
        Utils.deleteQuietly(cudaBuild());
    }

    /**
     * Does some work while no other Gamescape process fills the cache. Two first starts would download or compile the
     * same files twice, or one would delete what the other has just unpacked.
     */
    static <T> T exclusively(Supplier<T> work) {
        Path folder = Utils.getEngineCacheDir("pytorch");
        T result = null;
        try (FileChannel lock = FileChannel.open(Files.createDirectories(folder).resolve(".lock"), CREATE, WRITE)) {
            lock.lock();
            result = work.get();
            return result;
        } catch (IOException | OverlappingFileLockException noLock) {
            // A cache that is read-only, or on a file system without locks, may still hold all that is needed.
            return result != null ? result : work.get();
        }
    }
}
