package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Shell;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Iteration;
import dev.gamescape.run.migration.Migration;
import dev.gamescape.run.migration.UnrecordedGame;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run as its last checkpoint has it. Reading takes no lock: the files that a checkpoint names never change. */
public final class StoredRun {
    private final Path folder;
    private final Manifest manifest;
    private final Settings settings;
    private final List<IterationFile> files;
    private @Nullable StoredGame game;

    StoredRun(Path folder, Manifest manifest, List<IterationFile> files) {
        this.folder = folder;
        this.files = files;
        Settings stored = Settings.restore(
                manifest.settings(), folder.resolve(RunLayout.MANIFEST).toString());
        settings = stored.with(stored.get(NetworkSchema.FILE).in(folder));
        IterationFile.requireCoherent(files, settings.get(RunSchema.SHARED), folder);
        String name = settings.get(RunSchema.GAME);
        this.manifest = manifest.gameIdentity() == null && manifest.gameFile() == null && GameSpecs.isCode(name)
                ? manifest.about(
                        UnrecordedGame.identity(name, populationSizes().length, this::firstNetwork),
                        manifest.staleTable())
                : manifest;
    }

    /** Whether the folder holds a run, even if its manifest is lost. */
    public static boolean isBegunIn(Path folder) {
        return Files.exists(folder.resolve(RunLayout.MANIFEST))
                || Files.exists(folder.resolve(RunLayout.SPARE))
                || (Files.exists(folder.resolve(RunLayout.CONFIG))
                        && Files.exists(folder.resolve(RunLayout.iteration(0))));
    }

    /** Whether the folder has an iteration's file, which is not read. */
    public static boolean hasIteration(Path folder, int number) {
        return Files.exists(folder.resolve(RunLayout.iteration(number)));
    }

    public static StoredRun open(Path folder) {
        requireRun(folder);
        Path file = folder.resolve(RunLayout.MANIFEST);
        Manifest.refuseNewer(file);
        Manifest manifest = repairable(folder, () -> Manifest.read(file, notice -> {}));
        List<IterationFile> files = repairable(folder, () -> IterationFiles.read(folder, manifest.iterations()));
        return new StoredRun(folder, manifest, files);
    }

    static void requireRun(Path folder) {
        if (!isBegunIn(folder)) {
            throw new BadInputException(folder + ": "
                    + (Files.exists(folder)
                            ? "not a run's folder; it has no " + RunLayout.MANIFEST
                            : "no such folder"));
        }
        RunLayout.requireContained(folder);
    }

    /** Refuses a folder, or a file that some run keeps for itself, as the place for an export or a report. */
    public static void requireWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder; name the file to write");
        }
        Path part = file.toAbsolutePath().normalize();
        for (Path above = part.getParent(); above != null; part = above, above = above.getParent()) {
            if (RunLayout.isOwn(String.valueOf(part.getFileName())) && isBegunIn(above)) {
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
        return IntStream.range(0, files.size())
                .mapToObj(number -> Objects.requireNonNullElse(
                        manifest.amendments().get(number), files.get(number).metrics()))
                .toList();
    }

    /** Each player's number of policies. It is empty until an iteration has finished. */
    public int[] populationSizes() {
        return files.isEmpty()
                ? new int[0]
                : Stream.of(files.get(files.size() - 1).mixture())
                        .mapToInt(weights -> weights.length)
                        .toArray();
    }

    /** This run, if it has finished an iteration. */
    public StoredRun requirePolicies() {
        if (files.isEmpty()) {
            throw new BadInputException(
                    folder + " was stopped before it had a policy; resume with: " + Shell.command("resume", folder));
        }
        return this;
    }

    /** The run's game, which is refused if it has changed. One from a file is read from the run's own copy. */
    public LoadedGame game(GameLoader games) {
        return storedGame(games).verified();
    }

    /** A value that is equal for runs of one version of a game, as far as their files tell. It runs no code. */
    public Object gameVersion() {
        GameIdentity identity = manifest.gameIdentity();
        return identity == null || manifest.gameFile() != null
                ? String.valueOf(manifest.gameFile())
                : identity.fingerprint().version();
    }

    /** For work with a game that may have changed. */
    public synchronized StoredGame storedGame(GameLoader games) {
        if (game == null || !game.isOf(games)) {
            game = new StoredGame(this, games);
        }
        return game;
    }

    synchronized Optional<StoredGame> openedGame() {
        return Optional.ofNullable(game);
    }

    /** Whether the payoffs of the {@link #initialPopulation} are those of another game. */
    public boolean inheritsStaleTable() {
        return manifest.staleTable();
    }

    private Optional<Architecture> firstNetwork(int seat) {
        int player = settings.get(RunSchema.SHARED) ? 0 : seat;
        return policyFiles()
                .filter(policy -> policy.player() == player)
                .findFirst()
                .map(policy -> repairable(
                        folder,
                        () -> Checksums.read(
                                folder.resolve(RunLayout.policy(player, policy.member())), policy.sha256())))
                .flatMap(file -> StoredNetworks.architecture(file, settings));
    }

    /** The finished iterations, with their policies read and checked. Only the last one's learners are still needed. */
    public <P> List<Iteration<P>> iterations(BiFunction<byte[], Integer, P> decoder) {
        return repairable(
                folder,
                () -> IntStream.range(0, files.size())
                        .mapToObj(number -> {
                            IterationFile file = files.get(number);
                            List<IterationFile.PolicyFile> learners =
                                    number == files.size() - 1 ? file.learners() : List.of();
                            return file.iteration(
                                    load(
                                            file.policies(),
                                            policy -> RunLayout.policy(policy.player(), policy.member()),
                                            decoder),
                                    load(learners, learner -> RunLayout.learner(number, learner.member()), decoder));
                        })
                        .toList());
    }

    /** The finished iterations with no policy read: each stands as its place in its population. */
    public List<Iteration<Integer>> outline() {
        return files.stream()
                .map(file -> file.iteration(
                        file.policies().stream()
                                .map(policy -> policy.entrant(policy.member()))
                                .toList(),
                        List.of()))
                .toList();
    }

    /** Whether the run began with another's populations. */
    public boolean isDerived() {
        return manifest.initialPopulation() != null;
    }

    /** What the run took over from another, if anything. */
    public <P> Optional<Iteration<P>> initialPopulation(BiFunction<byte[], Integer, P> decoder) {
        return Optional.ofNullable(manifest.initialPopulation())
                .map(checksum -> listing(folder.resolve(RunLayout.INITIAL_POPULATION), checksum))
                .map(file -> file.iteration(
                        load(file.policies(), policy -> RunLayout.inherited(policy.player(), policy.member()), decoder),
                        List.of()));
    }

    static IterationFile listing(Path file, String checksum) {
        return read(file, checksum, json -> Json.read(Migration.iteration(json), IterationFile.class));
    }

    private <P> List<Entrant<P>> load(
            List<IterationFile.PolicyFile> policies,
            Function<IterationFile.PolicyFile, String> nameOf,
            BiFunction<byte[], Integer, P> decoder) {
        return policies.stream()
                .map(policy -> policy.<P>entrant(read(
                        folder.resolve(nameOf.apply(policy)),
                        policy.sha256(),
                        bytes -> decoder.apply(bytes, policy.player()))))
                .toList();
    }

    Manifest manifest() {
        return manifest;
    }

    Stream<IterationFile.PolicyFile> policyFiles() {
        return files.stream().flatMap(file -> file.policies().stream());
    }

    private static <T> T repairable(Path folder, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw new BadInputException(
                    e.getMessage() + ". To go back to the last whole checkpoint: " + Shell.command("resume", folder),
                    e);
        }
    }

    private static <T> T read(Path file, String checksum, Function<byte[], T> decoder) {
        byte[] bytes = Checksums.read(file, checksum);
        try {
            return decoder.apply(bytes);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }
}
