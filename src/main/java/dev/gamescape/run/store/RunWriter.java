package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Shell;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Iteration;
import dev.gamescape.run.migration.SettingsMigration;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.NetworkFile;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a run's folder. An iteration's policies are written first, then its file, and last the manifest
 * that names it. A crash at any point therefore leaves the checkpoint before or the checkpoint after.
 */
public final class RunWriter implements AutoCloseable {
    private final RunLock lock;
    private final StoredRun found;
    private final Path folder;
    private final List<String> checksums;
    private final Map<Integer, Metrics> amendedRows;
    private final MetricsWriter metricsWriter;
    private final PartialResults partialResults;
    private final Map<Integer, Integer> members = new HashMap<>();
    private final List<String> differences = new ArrayList<>();
    private Settings settings;
    private @Nullable GameIdentity identity;
    private @Nullable String table;

    private RunWriter(RunLock lock, StoredRun found) {
        this.lock = lock;
        this.found = found;
        folder = found.folder();
        settings = found.settings();
        identity = found.manifest().gameIdentity();
        table = found.manifest().table();
        checksums = new ArrayList<>(found.manifest().iterations());
        amendedRows = new HashMap<>(found.manifest().amendments());
        metricsWriter = new MetricsWriter(folder);
        partialResults = new PartialResults(folder);
        found.policyFiles().forEach(policy -> members.merge(policy.player(), 1, Integer::sum));
    }

    /** Begins a run, in a folder that holds none of a run's files. */
    public static RunWriter create(
            Path folder, Settings settings, LoadedGame game, @Nullable InitialPopulation initialPopulation) {
        requireVacant(folder);
        GameIdentity identity = StoredGame.identityOf(settings.get(RunSchema.GAME), game);
        return locked(folder, () -> {
            requireVacant(folder);
            Optional<byte[]> source = game.file();
            source.ifPresent(bytes -> Disk.write(folder.resolve(RunLayout.game(Checksums.of(bytes))), bytes));
            NetworkFile network = settings.get(NetworkSchema.FILE);
            if (network.isGiven()) {
                Disk.write(folder.resolve(network.name()), network.bytes());
            }
            Manifest.of(
                            settings,
                            source.map(Checksums::of).orElse(null),
                            initialPopulation == null ? null : initialPopulation.write(folder))
                    .about(
                            identity == null ? null : identity.at(StoredGame.sourceOf(game), folder),
                            initialPopulation != null && initialPopulation.stale())
                    .withTable(
                            game.isTableFile()
                                    ? StoredTable.write(folder, game.table().orElseThrow())
                                    : null,
                            false)
                    .write(folder);
            return StoredRun.open(folder);
        });
    }

    /**
     * Takes over a stored run. A damaged one is rolled back to its last whole checkpoint, and {@code notices} hears so.
     */
    public static RunWriter reopen(Path folder, Consumer<String> notices) {
        StoredRun.requireRun(folder);
        List<String> differences = new ArrayList<>();
        RunWriter writer = locked(folder, () -> Rollback.open(folder, notices, differences::add));
        writer.differences.addAll(differences);
        return writer;
    }

    private static RunWriter locked(Path folder, Supplier<StoredRun> opener) {
        RunLock lock = RunLock.acquire(folder);
        try {
            return new RunWriter(lock, opener.get());
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Refuses a folder in which a new run would write over something. */
    public static void requireVacant(Path folder) {
        if (StoredRun.isBegunIn(folder)) {
            throw new BadInputException(
                    folder + " already holds a run. Name another folder with --out, or resume with: "
                            + Shell.command("resume", folder));
        }
        if (Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " is a file; name a folder with --out");
        }
        for (String name : RunLayout.TOP) {
            if (Files.exists(folder.resolve(name))) {
                throw new BadInputException(folder + " has a " + name
                        + " that a run would write over, and no checkpoint to resume; name another folder with --out");
            }
        }
    }

    /** The run as it was when this writer took it over. */
    public StoredRun found() {
        return found;
    }

    /**
     * Records the settings to resume with, and brings the files that people read up to date with the checkpoint.
     *
     * @return where an edited {@code config.yaml} was set aside, if there was one
     */
    public Optional<Path> begin(Settings asked) {
        Optional<StoredGame> game = found.openedGame();
        // A file's name may say how it is read, so only code takes the name under which it was found.
        Settings current = game.filter(StoredGame::isCode)
                .flatMap(StoredGame::relocated)
                .map(name -> asked.with(Assignment.of(RunSchema.GAME, name, "--game")))
                .orElse(asked);
        identity = game.map(StoredGame::refresh).orElse(identity);
        table = game.flatMap(StoredGame::refreshTable).orElse(table);
        Path config = folder.resolve(RunLayout.CONFIG);
        Optional<Path> setAside =
                Files.exists(config) && isEdited(config) ? Optional.of(copyOf(config)) : Optional.empty();
        if (!current.values().equals(settings.values())) {
            // Left in place, the old file would look edited after a crash between the next two writes.
            Disk.delete(config);
            settings = current;
            manifest().write(folder);
        } else if (!Objects.equals(table, found.manifest().table())
                || (identity != null && !identity.equals(found.manifest().gameIdentity()))) {
            manifest().write(folder);
        }
        RunConfig.write(config, settings);
        manifest().writeSpare(folder);
        metricsWriter.restore(found.metrics());
        return setAside;
    }

    private Manifest manifest() {
        return Manifest.of(
                        settings, found.manifest().gameFile(), found.manifest().initialPopulation())
                .about(identity, found.manifest().staleTable())
                .withTable(table, found.manifest().tableByPosition())
                .with(checksums, amendedRows);
    }

    /**
     * Gives up the run's iterations, so that its next training begins with these populations. Nothing but
     * {@link #close} may follow.
     */
    public void restartFrom(InitialPopulation population) {
        // No manifest may name the files that are being replaced.
        manifest().restartedFrom(null).write(folder);
        manifest().restartedFrom(population.write(folder)).write(folder);
    }

    /** A line for each way in which a run of an earlier format now trains otherwise. */
    public List<String> differences() {
        return List.copyOf(differences);
    }

    public PartialResults partialResults() {
        return partialResults;
    }

    private Path copyOf(Path config) {
        byte[] edited = Disk.read(config, Integer.MAX_VALUE);
        Path copy = folder.resolve("config-" + Checksums.of(edited).substring(0, 8) + ".yaml");
        Disk.write(copy, edited);
        return copy;
    }

    /** Whether the file gives other settings than the checkpoint's. */
    private boolean isEdited(Path config) {
        try {
            return SettingsMigration.read(config, notice -> {}).assignments().stream()
                    .anyMatch(assignment -> !settings.with(assignment).values().equals(settings.values()));
        } catch (BadInputException unreadable) {
            return true;
        }
    }

    /** Stores the next iteration, and makes it the checkpoint. */
    public <P> void append(Iteration<P> iteration, Metrics row, Function<P, byte[]> encoder) {
        List<IterationFile.PolicyFile> policies = new ArrayList<>();
        for (Entrant<P> added : iteration.growth().members()) {
            int member = members.merge(added.player(), 1, Integer::sum) - 1;
            policies.add(write(added, member, RunLayout.policy(added.player(), member), encoder));
        }
        List<IterationFile.PolicyFile> learners = new ArrayList<>();
        for (Entrant<P> learner : iteration.learners()) {
            learners.add(write(learner, learners.size(), RunLayout.learner(row.iteration(), learners.size()), encoder));
        }
        byte[] file = Checksums.sealed(IterationFile.of(iteration, policies, learners, row), Json::compact);
        Disk.write(folder.resolve(RunLayout.iteration(checksums.size())), file);
        checksums.add(Checksums.of(file));
        manifest().write(folder);
        metricsWriter.add(row);
        partialResults.clear();
    }

    /** Replaces the last row. The manifest holds the new one, so that one atomic write makes the change. */
    public void amend(Metrics row) {
        amendedRows.put(row.iteration(), row);
        manifest().write(folder);
        metricsWriter.replaceLast(row);
    }

    private <P> IterationFile.PolicyFile write(Entrant<P> member, int place, String name, Function<P, byte[]> encoder) {
        byte[] bytes = encoder.apply(member.policy());
        Disk.write(folder.resolve(name), bytes);
        return IterationFile.PolicyFile.of(member, place, bytes);
    }

    @Override
    public void close() {
        lock.close();
    }
}
