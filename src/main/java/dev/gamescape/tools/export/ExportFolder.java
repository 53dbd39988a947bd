package dev.gamescape.tools.export;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Replaces the export in a folder that may hold other files too. New files are first written aside. The index is absent
 * while they are moved in, so a folder that has an index has exactly the networks that it lists.
 */
final class ExportFolder {
    static final String INDEX = "mixture.json";

    private static final Pattern NETWORK = Pattern.compile("player[0-9]+-[0-9]+\\.(onnx|safetensors)");
    private static final String STAGING = ".export.partial";

    /** While the old index lies here, the folder's networks are known to be an export's, and may be deleted. */
    private static final String REPLACED = ".mixture.json.replaced";

    private final Path folder;
    private final Path staging;

    /** Refuses a place that no export can take, and writes nothing. */
    ExportFolder(Path folder) {
        if (Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " is a file; name a folder for the networks");
        }
        OutputFiles.MIXTURE.requireWritable(folder.resolve(INDEX));
        this.folder = folder;
        staging = folder.resolve(STAGING);
    }

    /** The networks are made one at a time. A failure to write one leaves the earlier export whole. */
    void replace(Map<String, Supplier<byte[]>> networks, String index) {
        Disk.deleteFolder(staging);
        try {
            networks.forEach((name, bytes) -> Disk.write(staging.resolve(name), bytes.get()));
            Disk.write(staging.resolve(INDEX), index);
            moveIn(networks.keySet());
        } finally {
            Disk.deleteFolder(staging);
        }
    }

    private void moveIn(Set<String> networks) {
        Path replaced = folder.resolve(REPLACED);
        if (Files.exists(folder.resolve(INDEX))) {
            Disk.move(folder.resolve(INDEX), replaced);
        }
        if (Files.exists(replaced)) {
            Disk.list(folder).stream()
                    .filter(file ->
                            NETWORK.matcher(String.valueOf(file.getFileName())).matches())
                    .forEach(Disk::delete);
        } else {
            Disk.write(replaced, "");
        }
        networks.forEach(name -> Disk.move(staging.resolve(name), folder.resolve(name)));
        Disk.move(staging.resolve(INDEX), folder.resolve(INDEX));
        Disk.delete(replaced);
    }
}
