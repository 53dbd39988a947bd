package dev.gamescape.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.psro.Iteration;
import dev.gamescape.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A run as its last checkpoint has it. Reading takes no lock: the files that a checkpoint names never change. */
public final class StoredRun {
    private final Path folder;
    private final Settings settings;
    private final List<String> checksums;
    private final List<IterationFile> files;

    private StoredRun(Path folder, Manifest manifest) {
        this.folder = folder;
        settings = Settings.restore(
                manifest.settings(), folder.resolve(Layout.MANIFEST).toString());
        checksums = manifest.iterations();
        files = IntStream.range(0, checksums.size())
                .mapToObj(number -> read(
                        Layout.iteration(number), checksums.get(number), json -> Json.read(json, IterationFile.class)))
                .toList();
    }

    public static StoredRun open(Path folder) {
        return new StoredRun(folder, Manifest.read(folder));
    }

    /** Refuses a file that some run keeps for itself, so that an export cannot write over it. */
    public static void requireOutsideRuns(Path file) {
        Path part = file.toAbsolutePath().normalize();
        for (Path above = part.getParent(); above != null; part = above, above = above.getParent()) {
            if (Layout.TOP.contains(String.valueOf(part.getFileName()))
                    && Files.exists(above.resolve(Layout.MANIFEST))) {
                throw new BadInputException(file + " belongs to the run in " + above + "; name another file");
            }
        }
    }

    public Path folder() {
        return folder;
    }

    public Settings settings() {
        return settings;
    }

    /** One row per finished iteration, from 0. There is none if the run was stopped as it began. */
    public List<Metrics> metrics() {
        return files.stream().map(IterationFile::metrics).toList();
    }

    /** The finished iterations, with their policies read and checked. */
    public <P> List<Iteration<P>> iterations(Function<byte[], P> decoder) {
        return files.stream()
                .map(file -> file.iteration(
                        policy -> read(Layout.policy(policy.player(), policy.member()), policy.sha256(), decoder)))
                .toList();
    }

    List<String> checksums() {
        return checksums;
    }

    /** The number of policy files of a player. */
    int members(int player) {
        return (int) files.stream()
                .flatMap(file -> file.policies().stream())
                .filter(policy -> policy.player() == player)
                .count();
    }

    private <T> T read(String name, String checksum, Function<byte[], T> decoder) {
        Path file = folder.resolve(name);
        byte[] bytes = Checksums.read(file, checksum);
        try {
            return decoder.apply(bytes);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }
}
