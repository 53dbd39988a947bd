package dev.gamescape.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.builtin.Games;
import dev.gamescape.builtin.TableGame;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run as its last checkpoint has it. Reading takes no lock: the files that a checkpoint names never change. */
public final class StoredRun {
    private final Path folder;
    private final Settings settings;
    private final @Nullable String gameFile;
    private final List<String> checksums;
    private final List<IterationFile> files;

    private StoredRun(Path folder, Manifest manifest) {
        this.folder = folder;
        settings = Settings.restore(
                manifest.settings(), folder.resolve(Layout.MANIFEST).toString());
        gameFile = manifest.gameFile();
        checksums = manifest.iterations();
        files = IntStream.range(0, checksums.size())
                .mapToObj(number -> read(
                        Layout.iteration(number), checksums.get(number), json -> Json.read(json, IterationFile.class)))
                .toList();
    }

    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve(Layout.MANIFEST));
    }

    public static StoredRun open(Path folder) {
        return new StoredRun(folder, Manifest.read(folder));
    }

    /** Refuses a file that some run keeps for itself, so that an export cannot write over it. */
    public static void requireOutsideRuns(Path file) {
        Path part = file.toAbsolutePath().normalize();
        for (Path above = part.getParent(); above != null; part = above, above = above.getParent()) {
            String name = String.valueOf(part.getFileName());
            if ((Layout.TOP.contains(name) || name.matches("game-.*\\.data")) && existsIn(above)) {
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

    /** The run's game. One from a file is read from the run's own copy, so the original may move or change. */
    public AnyGame game() {
        String name = settings.get(Schema.GAME);
        if (Games.typeOf(name).isPresent()) {
            return Games.open(name);
        }
        String checksum = String.valueOf(gameFile);
        return read(Layout.game(checksum), checksum, bytes -> TableGame.fromFile(name, bytes));
    }

    /** The finished iterations, with their policies read and checked. Only the last one's learners are still needed. */
    public <P> List<Iteration<P>> iterations(BiFunction<byte[], Integer, P> decoder) {
        List<Iteration<P>> iterations = new ArrayList<>();
        for (IterationFile file : files) {
            int number = iterations.size();
            List<IterationFile.PolicyFile> learners = number == files.size() - 1 ? file.learners() : List.of();
            iterations.add(file.iteration(
                    load(file.policies(), policy -> Layout.policy(policy.player(), policy.member()), decoder),
                    load(learners, learner -> Layout.learner(number, learner.member()), decoder)));
        }
        return iterations;
    }

    private <P> List<MetaGame.Member<P>> load(
            List<IterationFile.PolicyFile> policies,
            Function<IterationFile.PolicyFile, String> nameOf,
            BiFunction<byte[], Integer, P> decoder) {
        return policies.stream()
                .map(policy -> new MetaGame.Member<P>(
                        policy.player(),
                        read(nameOf.apply(policy), policy.sha256(), bytes -> decoder.apply(bytes, policy.player()))))
                .toList();
    }

    @Nullable
    String gameFile() {
        return gameFile;
    }

    List<String> checksums() {
        return checksums;
    }

    Stream<IterationFile.PolicyFile> policyFiles() {
        return files.stream().flatMap(file -> file.policies().stream());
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
