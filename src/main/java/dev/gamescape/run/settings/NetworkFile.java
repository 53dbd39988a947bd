package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.OnnxFile;
import java.io.File;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code network.file}: a user's ONNX file, or the copy that a run keeps under a name with its checksum.
 * Two are equal if they hold the same network, wherever they lie. The file is read when it is first needed.
 */
public final class NetworkFile {
    static final NetworkFile NONE = new NetworkFile("");

    private final String path;
    private final Map<List<Object>, Graph> graphs = new HashMap<>();
    private @Nullable OnnxFile file;
    private @Nullable String name;

    NetworkFile(String path) {
        this.path = path;
        String last = new File(path).getName();
        name = path.isEmpty() || isCopy(last) ? last : null;
    }

    /** From what {@link #bytes} gave, for a process that cannot reach the file. */
    public static NetworkFile restore(byte[] bytes) {
        NetworkFile restored = new NetworkFile(nameOf(bytes));
        restored.file = OnnxFile.restore(bytes);
        return restored;
    }

    public static boolean isCopy(String name) {
        return name.matches("network-[0-9a-f]{12}\\.onnx");
    }

    private static String nameOf(byte[] bytes) {
        try {
            return "network-"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 6) + ".onnx";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    public boolean isGiven() {
        return !path.isEmpty();
    }

    /** The name of a run's copy, or an empty text without a file. */
    public synchronized String name() {
        if (name == null) {
            name = nameOf(bytes());
        }
        return name;
    }

    /** What a run's copy holds. */
    public byte[] bytes() {
        return file().bytes();
    }

    /** The copy in a run's folder. Whatever a stored setting says, this lies nowhere else. */
    public NetworkFile in(Path folder) {
        return isGiven()
                ? new NetworkFile(folder.resolve(new File(path).getName()).toString())
                : this;
    }

    private synchronized OnnxFile file() {
        if (file == null && isCopy(new File(path).getName())) {
            byte[] bytes = Disk.read(Path.of(path), OnnxFile.MAX_BYTES);
            if (!nameOf(bytes).equals(name)) {
                throw new BadInputException(path + ": the file does not match the checksum in its name, so it has "
                        + "been cut or altered; restore it, or give a changed network another name");
            }
            file = OnnxFile.restore(bytes);
        } else if (file == null) {
            file = OnnxFile.read(Path.of(path));
        }
        return file;
    }

    /** The network for a player's observations. */
    public synchronized Graph graph(ObservationSpace observations, boolean logits) {
        OnnxFile read = file();
        try {
            return graphs.computeIfAbsent(
                    List.of(Arrays.toString(observations.shape()), logits),
                    key -> new Graph(read, name(), observations.shape(), logits));
        } catch (BadInputException e) {
            throw e.at(path);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NetworkFile network && (path.equals(network.path) || name().equals(network.name()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(name());
    }

    /** The path. */
    @Override
    public String toString() {
        return path;
    }
}
