package dev.gamescape.tools.distill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.rl.distill.Distiller;
import dev.gamescape.run.store.RunWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The unfinished fits of a distillation, in its new run's folder. They are deleted when it is done. */
final class Drafts {
    private static final String NAME = "distilling";

    private final Path out;
    private final Path folder;

    /** An empty file, whose name tells this distillation from one of other members or batches. */
    private final Path marker;

    Drafts(Path out, List<Distiller.Task> tasks) {
        this.out = out;
        folder = out.resolve(NAME);
        CRC32C digest = new CRC32C();
        for (Distiller.Task task : tasks) {
            digest.update(Json.compact(List.of(task.weights(), task.batches(), task.episodes(), task.seed()))
                    .getBytes(UTF_8));
            task.members().forEach(member -> digest.update(Safetensors.encode(member)));
        }
        marker = folder.resolve("of-" + Long.toHexString(digest.getValue()));
    }

    static boolean existIn(Path out) {
        return Files.isDirectory(out.resolve(NAME));
    }

    /** Whether this very distillation was begun here, and stopped. */
    boolean isBegun() {
        return Files.exists(marker);
    }

    /** Takes the folder, before any work is done that could not be stored. */
    void begin(Consumer<String> notices) {
        RunWriter.requireVacant(out);
        List<Path> found = Disk.list(folder);
        if (found.stream()
                .anyMatch(file -> !String.valueOf(file.getFileName())
                        .matches("\\.?(of-\\w+|player[0-9]+\\.json)(\\.partial)?"))) {
            throw new BadInputException(
                    folder + " holds files that distill would delete; name another folder with --out");
        }
        if (!found.isEmpty()) {
            notices.accept(
                    "The unfinished work in " + out + " is of another mixture or number of batches; beginning anew.");
        }
        try {
            Disk.deleteFolder(folder);
            Disk.write(marker, "");
        } catch (WorkFailedException e) {
            String cause = e.getCause() instanceof IOException io ? Disk.cause(io) : String.valueOf(e.getMessage());
            throw new BadInputException(
                    "cannot write to " + out + ": " + cause + "; name another folder with --out", e);
        }
    }

    /** Null if there is none, or if it is damaged and has to be computed again. */
    Distiller.@Nullable Checkpoint read(Distiller.Task task) {
        try {
            Draft draft = Json.read(Disk.read(file(task), Integer.MAX_VALUE - 8), Draft.class);
            return draft.equals(Draft.of(draft.checkpoint)) ? draft.checkpoint : null;
        } catch (BadInputException missingOrDamaged) {
            return null;
        }
    }

    void write(Distiller.Task task, Distiller.Checkpoint checkpoint) {
        Disk.write(file(task), Json.compact(Draft.of(checkpoint)));
    }

    void delete() {
        Disk.deleteFolder(folder);
    }

    private Path file(Distiller.Task task) {
        return folder.resolve("player" + task.player() + ".json");
    }

    private record Draft(long checksum, Distiller.Checkpoint checkpoint) {
        static Draft of(Distiller.Checkpoint checkpoint) {
            CRC32C digest = new CRC32C();
            digest.update(Json.compact(checkpoint).getBytes(UTF_8));
            return new Draft(digest.getValue(), checkpoint);
        }
    }
}
