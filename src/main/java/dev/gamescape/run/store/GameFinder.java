package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Shell;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameOrigin;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.TableGame;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.migration.EarlierGameFile;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.tables.TableHints;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a stored run's game, wherever the run and the game have gone. It does not ask whether the game has changed. */
record GameFinder(Path folder, Manifest manifest, Settings settings, GameLoader games) {
    String name() {
        return settings.get(RunSchema.GAME);
    }

    private boolean padded() {
        GameIdentity identity = manifest.gameIdentity();
        return identity != null && identity.padded();
    }

    /** The one spelling of a game that the user has named. A Python file alone takes the place of the run's. */
    String spelled(String specification) {
        if (specification.endsWith(".py")
                && !GameSpecs.isCode(specification)
                && GameSpecs.source(name()).isPresent()) {
            String whole = GameSpecs.withSource(name(), specification);
            games.allow(whole);
            return whole;
        }
        return GameSpecs.canonical(games.qualified(specification));
    }

    /** A game that the user has named for this run's policies. */
    LoadedGame named(String specification, TableHints hints) {
        if (manifest.gameFile() != null && isCopyOf(new File(specification))) {
            return inFile(specification, Disk.read(Path.of(specification), Checksums.MAX_BYTES), hints);
        }
        boolean stepped =
                manifest.gameFile() == null && GameSpecs.isPython(name()) && GameSpecs.isPython(specification);
        return stepped
                ? games.open(new GameOrigin(specification, null, padded()), hints)
                : games.open(specification, hints);
    }

    /** The run's own game, from its copy if it is a file. */
    LoadedGame own() {
        if (manifest.gameFile() != null) {
            return copy(settings.hints());
        }
        if (Games.typeOf(name()).isPresent() || name().startsWith(GameSpecs.JAVA)) {
            return games.open(name(), settings.hints());
        }
        if (!GameSpecs.isPython(name())) {
            throw new BadInputException("the run has no copy of " + Text.printable(name()));
        }
        return inPython();
    }

    /**
     * A relative path or a module is first looked for as it was written, from the working directory. An absolute path
     * is first taken relative to the run, so that a copy of a whole project uses its own game.
     */
    LoadedGame inPython() {
        String source = GameSpecs.source(name()).orElse("");
        Optional<String> moved = movedSource();
        if (source.endsWith(".py")) {
            File written = new File(source);
            if (moved.isEmpty() && !written.isFile()) {
                throw new BadInputException(
                        Text.printable(folder + ": its game's file " + source + " is not there" + whereNow()));
            }
            return open(written.isFile() && !written.isAbsolute() ? null : moved.orElse(null));
        }
        try {
            return open(null);
        } catch (BadInputException e) {
            if (source.isEmpty()
                    || !String.valueOf(e.getMessage()).contains("no module " + source.split("\\.", -1)[0])) {
                throw e;
            }
            return open(moved.orElseThrow(() -> new BadInputException(e.getMessage() + whereNow(), e)));
        }
    }

    private static String whereNow() {
        return "; if the game has moved, say where it is with --game";
    }

    private LoadedGame open(@Nullable String file) {
        return games.open(new GameOrigin(name(), file, padded()), settings.hints());
    }

    /** Only a file of the game's own name may stand for it. */
    private Optional<String> movedSource() {
        String module =
                GameSpecs.source(name()).orElse("").replaceFirst("\\.py$", "").replaceFirst(".*[./\\\\]", "");
        return recordedSource()
                .filter(file -> Stream.of(module + ".py", module + File.separator + "__init__.py")
                        .anyMatch(file.getPath()::endsWith))
                .map(File::getPath);
    }

    private Optional<File> recordedSource() {
        return Optional.ofNullable(manifest.gameIdentity()).flatMap(identity -> identity.findSource(folder));
    }

    /** The table or tree that the run's copy was made from, if it is still to be found. */
    Optional<File> original() {
        return GameSpecs.isCode(name())
                ? Optional.empty()
                : recordedSource().or(() -> Optional.of(new File(name())).filter(File::isFile));
    }

    boolean isCopyOf(File file) {
        try {
            return file.isFile() && Checksums.matches(file.toPath(), manifest.gameFile());
        } catch (InvalidPathException unreadable) {
            return false;
        }
    }

    Path copyFile() {
        return folder.resolve(RunLayout.game(String.valueOf(manifest.gameFile())));
    }

    /** The run's copy, or where that is lost, an original that is still the same. */
    LoadedGame copy(TableHints hints) {
        byte[] bytes;
        try {
            bytes = Checksums.read(copyFile(), manifest.gameFile());
        } catch (BadInputException lost) {
            bytes = original()
                    .filter(this::isCopyOf)
                    .map(file -> Disk.read(file.toPath(), Checksums.MAX_BYTES))
                    .orElseThrow(() -> new BadInputException(
                            lost.getMessage() + ". It is the run's copy of " + Text.printable(name())
                                    + "; name that game with --game, and resume puts the copy back. If the game has "
                                    + "changed, go on with: "
                                    + goOn("GAME"),
                            lost));
        }
        try {
            return inFile(name(), bytes, hints);
        } catch (BadInputException e) {
            throw e.at(copyFile().toString());
        }
    }

    /** The game in the bytes of the run's file. A table is read from them only if the user asks for another reading. */
    private LoadedGame inFile(String name, byte[] bytes, TableHints hints) {
        String table = manifest.table();
        if (name.startsWith(GameSpecs.OPEN_SPIEL) || (table != null && !hints.equals(settings.hints()))) {
            return games.reopen(name, hints, bytes);
        }
        if (table == null) {
            return EarlierGameFile.tree(name, bytes)
                    .orElseGet(() -> EarlierGameFile.table(
                            name, bytes, hints, manifest.tableByPosition() && hints.equals(settings.hints())));
        }
        try {
            return TableGame.stored(name, StoredTable.read(folder, table), bytes);
        } catch (BadInputException lost) {
            return readAgain(name, bytes, table).orElseThrow(() -> lost);
        }
    }

    /** Where the stored table is lost, a reading that gives the very same one takes its place. */
    private Optional<LoadedGame> readAgain(String name, byte[] bytes, String checksum) {
        for (boolean byPosition : List.of(false, true)) {
            try {
                LoadedGame game = EarlierGameFile.table(name, bytes, settings.hints(), byPosition);
                if (Checksums.of(StoredTable.encode(game.table().orElseThrow())).equals(checksum)) {
                    return Optional.of(game);
                }
            } catch (BadInputException refused) {
                // The other reading may take it.
            }
        }
        return Optional.empty();
    }

    /** The command that takes the run's policies into a changed game. */
    String goOn(String game, String... flags) {
        return Text.printable(Shell.command(
                BalanceSchema.isBalanceRun(settings) ? "balance --from" : "train --from",
                folder,
                Stream.of(Stream.of("--game", game), Stream.of(flags), Stream.of("--out", "NEW"))
                        .flatMap(words -> words)
                        .toList()));
    }
}
