package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.migration.EarlierGameFile;
import dev.gamescape.run.migration.Migration;
import dev.gamescape.run.migration.SettingsMigration;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.ConfigFile;
import dev.gamescape.run.settings.NetworkFile;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.TextList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A config that a command is given, which is either the user's own or one that a run wrote. */
public final class RunConfig {
    private RunConfig() {}

    static void write(Path file, Settings settings) {
        Disk.write(file, SettingsMigration.HEADER + Migration.FORMAT + "\n" + ConfigFile.write(settings));
    }

    /**
     * What a config assigns. The names in a user's own may run as code, and those in a run's may not. The game of a
     * run's is found as that run finds it, so that a moved run repeats.
     */
    public static List<Assignment> read(Path config, GameLoader games) {
        SettingsMigration.Config read = SettingsMigration.read(config, games::notice);
        List<Assignment> lines = read.assignments();
        Optional<Path> run = folderOf(config);
        if (run.isEmpty() && !read.isOfRun()) {
            lines.forEach(line -> allow(line.text(), games));
        }
        if (read.readsByPosition()) {
            readByPosition(
                    new Settings(lines.stream()
                            .filter(line -> !line.key().startsWith("compare."))
                            .toList()),
                    games);
        }
        run.filter(folder -> config.endsWith(RunLayout.CONFIG)).ifPresent(folder -> lendGame(folder, games));
        return lines.stream().map(line -> withCopyBeside(line, config)).toList();
    }

    /** A run's config names the copy of a user's network that lies beside it. */
    private static Assignment withCopyBeside(Assignment line, Path config) {
        return line.sets(NetworkSchema.FILE) && NetworkFile.isCopy(line.text())
                ? Assignment.of(NetworkSchema.FILE, config.resolveSibling(line.text()), line.place())
                : line;
    }

    /** Allows the name, or each name in the list, that a user has written as a value. */
    public static void allow(String value, GameLoader games) {
        games.allow(value);
        try {
            TextList.parse(value.strip()).forEach(games::allow);
        } catch (BadInputException noList) {
            // Whoever reads the value as a list refuses it, with its place.
        }
    }

    /** Whether a file lies in a run's folder, or shows that it was copied out of one. */
    public static boolean isOfRun(Path config) {
        return folderOf(config).isPresent()
                || SettingsMigration.read(config, notice -> {}).isOfRun();
    }

    /** The run's folder that a file lies in, as it is named or after its links. */
    public static Optional<Path> folderOf(Path config) {
        return runAround(config.toAbsolutePath()).or(() -> {
            try {
                return runAround(config.toRealPath());
            } catch (IOException noFile) {
                return Optional.empty();
            }
        });
    }

    private static Optional<Path> runAround(Path file) {
        return Optional.ofNullable(file.getParent()).filter(StoredRun::isBegunIn);
    }

    private static void readByPosition(Settings run, GameLoader games) {
        String name = run.get(RunSchema.GAME);
        games.findWith(
                name,
                hints -> Optional.of(name)
                        .filter(file -> hints.equals(run.hints()))
                        .map(file -> Disk.read(Path.of(file), Checksums.MAX_BYTES))
                        .map(bytes -> EarlierGameFile.tree(name, bytes)
                                .orElseGet(() -> EarlierGameFile.table(name, bytes, hints, true))));
    }

    private static void lendGame(Path folder, GameLoader games) {
        StoredRun run;
        try {
            run = StoredRun.open(folder);
        } catch (BadInputException damaged) {
            return;
        }
        games.findWith(run.settings().get(RunSchema.GAME), run.storedGame(games)::find);
    }
}
