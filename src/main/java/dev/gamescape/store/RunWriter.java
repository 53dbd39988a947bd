package dev.gamescape.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Shell;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.settings.ConfigFile;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The one writer of a run's folder. An iteration's policies are written first, then its file, and last the manifest
 * that names it. A crash at any point therefore leaves the checkpoint before or the checkpoint after.
 */
public final class RunWriter implements AutoCloseable {
    private final RunLock lock;
    private final StoredRun found;
    private final Path folder;
    private final List<String> checksums;
    private final List<Metrics> metrics;
    private final int[] members;
    private Settings settings;

    private RunWriter(RunLock lock, StoredRun found) {
        this.lock = lock;
        this.found = found;
        folder = found.folder();
        settings = found.settings();
        checksums = new ArrayList<>(found.checksums());
        metrics = new ArrayList<>(found.metrics());
        members = new int[] {found.members(0), found.members(1)};
    }

    /** Begins a run, in a folder that holds none of a run's files. */
    public static RunWriter create(Path folder, Settings settings) {
        requireVacant(folder);
        return locked(folder, () -> {
            requireVacant(folder);
            Manifest.of(settings, List.of()).write(folder);
        });
    }

    /** Takes over a stored run. */
    public static RunWriter reopen(Path folder) {
        return locked(folder, () -> {});
    }

    private static RunWriter locked(Path folder, Runnable preparation) {
        RunLock lock = RunLock.acquire(folder);
        try {
            preparation.run();
            return new RunWriter(lock, StoredRun.open(folder));
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Refuses a folder in which a new run would write over something. */
    public static void requireVacant(Path folder) {
        if (Files.exists(folder.resolve(Layout.MANIFEST))) {
            throw new BadInputException(folder + " already holds a run. Name another folder with --out, or go on with: "
                    + Shell.command("resume", folder));
        }
        if (Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " is a file; name a folder with --out");
        }
        for (String name : Layout.TOP) {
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
     * Records the settings to go on with, and brings the files that people read up to date with the checkpoint.
     *
     * @return where an edited {@code config.yaml} was set aside, if there was one
     */
    public Optional<Path> begin(Settings current) {
        if (!current.values().equals(settings.values())) {
            settings = current;
            Manifest.of(settings, checksums).write(folder);
        }
        Path config = folder.resolve(Layout.CONFIG);
        Optional<Path> setAside = Optional.empty();
        if (Files.exists(config) && isEdited(config)) {
            byte[] edited = Disk.read(config, Integer.MAX_VALUE);
            setAside =
                    Optional.of(folder.resolve("config-" + Checksums.of(edited).substring(0, 8) + ".yaml"));
            Disk.write(setAside.get(), edited);
        }
        Disk.write(config, ConfigFile.write(settings));
        if (!metrics.isEmpty()) {
            Disk.write(folder.resolve(Layout.METRICS), Metrics.csv(metrics));
        }
        return setAside;
    }

    /** Whether the file gives other settings than the run's. Its total may lag behind the manifest's after a crash. */
    private boolean isEdited(Path config) {
        try {
            return ConfigFile.read(config).stream()
                    .filter(assignment -> !assignment.key().equals(Schema.ITERATIONS.key()))
                    .anyMatch(assignment -> !settings.with(assignment).values().equals(settings.values()));
        } catch (BadInputException unreadable) {
            return true;
        }
    }

    /** Stores the next iteration, and makes it the checkpoint. */
    public <P> void append(Iteration<P> iteration, Metrics row, Function<P, byte[]> encoder) {
        List<IterationFile.PolicyFile> policies = new ArrayList<>();
        for (MetaGame.Member<P> added : iteration.growth().members()) {
            byte[] bytes = encoder.apply(added.policy());
            int member = members[added.player()]++;
            Disk.write(folder.resolve(Layout.policy(added.player(), member)), bytes);
            policies.add(new IterationFile.PolicyFile(added.player(), member, Checksums.of(bytes)));
        }
        byte[] file = Checksums.sealed(IterationFile.of(iteration, policies, row), Json::compact);
        Disk.write(folder.resolve(Layout.iteration(checksums.size())), file);
        checksums.add(Checksums.of(file));
        Manifest.of(settings, checksums).write(folder);
        metrics.add(row);
        Disk.write(folder.resolve(Layout.METRICS), Metrics.csv(metrics));
    }

    @Override
    public void close() {
        lock.close();
    }
}
