package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.run.migration.Migration;
import dev.gamescape.run.migration.SettingsMigration;
import dev.gamescape.run.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a damaged run back to its last whole checkpoint. Training then computes the rest again. */
final class Rollback {
    private final Path folder;
    private final Consumer<String> differences;
    private final Map<String, String> damage = new LinkedHashMap<>();

    private Rollback(Path folder, Consumer<String> differences) {
        this.differences = differences;
        this.folder = folder;
    }

    /**
     * Opens a run whose lock the caller holds. If it needs repair, {@code notices} hears what was done.
     *
     * @param differences hears how a migrated run now trains otherwise
     */
    static StoredRun open(Path folder, Consumer<String> notices, Consumer<String> differences) {
        return new Rollback(folder, differences).run(notices);
    }

    private StoredRun run(Consumer<String> notices) {
        Manifest manifest = manifest();
        List<IterationFile> whole = new ArrayList<>();
        for (int number = 0; number < manifest.iterations().size(); number++) {
            Optional<IterationFile> file =
                    iteration(number, manifest.iterations().get(number));
            if (file.isPresent() && whole.size() == number) {
                whole.add(file.get());
            }
        }
        // Only the last iteration's learners are needed.
        while (!whole.isEmpty()
                && !areWhole(
                        whole.get(whole.size() - 1).learners(),
                        learner -> RunLayout.learner(whole.size() - 1, learner.member()))) {
            whole.remove(whole.size() - 1);
        }
        if (!damage.isEmpty()) {
            // Until the manifest is replaced, a crash leaves a run that is repaired again in the same way.
            damage.keySet().forEach(this::setAside);
            manifest = manifest.with(manifest.iterations().subList(0, whole.size()));
            manifest.write(folder);
            damage.values().forEach(notices);
            notices.accept("Going back to " + (whole.isEmpty() ? "the start" : "iteration " + (whole.size() - 1))
                    + ", the last whole checkpoint. Damaged files are set aside in "
                    + folder.resolve(RunLayout.DAMAGED));
        }
        return new StoredRun(folder, manifest, List.copyOf(whole));
    }

    private Manifest manifest() {
        Manifest.refuseNewer(folder.resolve(RunLayout.MANIFEST));
        try {
            return Manifest.read(folder.resolve(RunLayout.MANIFEST), differences);
        } catch (BadInputException e) {
            damage.put(RunLayout.MANIFEST, String.valueOf(e.getMessage()));
        }
        // Each iteration's file has a seal of its own.
        List<String> checksums = new ArrayList<>();
        for (Path file = folder.resolve(RunLayout.iteration(0));
                Files.exists(file);
                file = folder.resolve(RunLayout.iteration(checksums.size()))) {
            checksums.add(Checksums.of(Disk.read(file, Checksums.MAX_BYTES)));
        }
        return spare().with(checksums);
    }

    /** Without a spare, the settings are those of config.yaml. */
    private Manifest spare() {
        if (Files.exists(folder.resolve(RunLayout.SPARE)) || !Files.exists(folder.resolve(RunLayout.CONFIG))) {
            return Manifest.read(folder.resolve(RunLayout.SPARE), differences);
        }
        Path config = folder.resolve(RunLayout.CONFIG);
        SettingsMigration.Config read = SettingsMigration.read(config, differences);
        return Manifest.of(new Settings(read.assignments()), checksum(RunLayout::isGame), null)
                .withTable(checksum(RunLayout::isTable), read.readsByPosition());
    }

    private @Nullable String checksum(Predicate<String> isNamed) {
        return Disk.list(folder).stream()
                .filter(file -> isNamed.test(String.valueOf(file.getFileName())))
                .findFirst()
                .map(file -> Checksums.of(Disk.read(file, Checksums.MAX_BYTES)))
                .orElse(null);
    }

    private Optional<IterationFile> iteration(int number, String checksum) {
        String name = RunLayout.iteration(number);
        return attempt(name, () -> {
                    Checksums.read(folder.resolve(name), checksum);
                    return Checksums.readSealed(folder.resolve(name), IterationFile.class, Migration::iteration);
                })
                .filter(file ->
                        areWhole(file.policies(), policy -> RunLayout.policy(policy.player(), policy.member())));
    }

    private boolean areWhole(
            List<IterationFile.PolicyFile> policies, Function<IterationFile.PolicyFile, String> nameOf) {
        boolean whole = true;
        for (IterationFile.PolicyFile policy : policies) {
            String name = nameOf.apply(policy);
            whole &= attempt(name, () -> Checksums.read(folder.resolve(name), policy.sha256()))
                    .isPresent();
        }
        return whole;
    }

    private <T> Optional<T> attempt(String name, Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (BadInputException e) {
            damage.put(name, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** A copy, under a name that depends on its contents. The damaged file stays until it is computed again. */
    private void setAside(String name) {
        if (Files.isRegularFile(folder.resolve(name))) {
            byte[] bytes = Disk.read(folder.resolve(name), Checksums.MAX_BYTES);
            Disk.write(
                    folder.resolve(RunLayout.DAMAGED)
                            .resolve(Checksums.of(bytes).substring(0, 8) + "-"
                                    + Path.of(name).getFileName()),
                    bytes);
        }
    }
}
