package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.conformance.GameFingerprint;
import dev.gamescape.env.loading.GameChange;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.tables.TableHints;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stored run's game: finding it, and telling whether it is still the one that the run's payoffs are of. */
public final class StoredGame {
    private final StoredRun run;
    private final GameLoader games;
    private final GameFinder finder;
    private @Nullable LoadedGame verified;
    private @Nullable String relocated;

    StoredGame(StoredRun run, GameLoader games) {
        this.run = run;
        this.games = games;
        finder = new GameFinder(run.folder(), run.manifest(), run.settings(), games);
    }

    boolean isOf(GameLoader loader) {
        return games.equals(loader);
    }

    /** Whether the game is code, of which the run has no copy. */
    public boolean isCode() {
        return run.manifest().gameFile() == null && GameSpecs.isCode(finder.name());
    }

    /** Whether stored payoffs can show a change that the fingerprint cannot, and would hold in another process. */
    public boolean needsAudit() {
        GameFingerprint fingerprint = identity().fingerprint();
        return fingerprint.equals(GameFingerprint.NONE) || !fingerprint.plays().isEmpty();
    }

    /** The game, if it has not changed. */
    synchronized LoadedGame verified() {
        if (verified == null) {
            LoadedGame game = located();
            GameChange change = changeTo(game);
            if (change.isChange()) {
                throw changed(game, change);
            }
            if (!change.edited().isEmpty()) {
                games.notice(
                        "Warning: in the game of " + run.folder() + ", " + change.text() + ". The episodes that were "
                                + "tried play as before, so it counts as the same game. If its rules have "
                                + "changed, go on with: "
                                + goOn(game));
            }
            verified = game;
        }
        return verified;
    }

    /** The refusal to go on with a game that has changed. */
    public BadInputException changed(LoadedGame game, GameChange change) {
        return new BadInputException("the game has changed since " + run.folder() + " was trained: " + change.text()
                + ". The run is whole, but its payoffs are those of the earlier game. "
                + (identity().rulesOutTransferTo(game)
                        ? "Its members do not fit this one, so train a new run, or restore the earlier game"
                        : "To keep its members and play their table again: " + goOn(game)));
    }

    private String goOn(LoadedGame game) {
        return finder.goOn(game.name(), games.permissions().flagsFor(game).toArray(String[]::new));
    }

    /**
     * The run's game as it is now. That of a file is the run's copy; a compiled tree is compiled again only if the user
     * imports code, which may hold its rules.
     */
    public LoadedGame present() {
        if (isRecompiled()) {
            // The only code behind this name is OpenSpiel's, and what the user has imported.
            games.allow(finder.name());
            return played(games.open(finder.name(), run.settings().hints()));
        }
        LoadedGame game = played(finder.own());
        finder.original()
                .filter(file -> game.file().isPresent() && !finder.isCopyOf(file))
                .ifPresent(file -> games.notice(Text.printable(file + " has changed since " + run.folder()
                        + " was trained, and the run keeps to its own copy. To go on with the new one: "
                        + finder.goOn(file.getPath()))));
        return game;
    }

    private boolean isRecompiled() {
        return run.manifest().gameFile() != null
                && finder.name().startsWith(GameSpecs.OPEN_SPIEL)
                && !games.permissions().imports().isEmpty();
    }

    /** A game that the user has named for the run's policies. Under the run's own name it is found as the run's is. */
    public LoadedGame named(String specification, TableHints hints) {
        if (!specification.equals(finder.name())) {
            return finder.named(specification, hints);
        }
        boolean compiled =
                GameSpecs.isPython(specification) && !isCode() && !isRecompiled() && Files.exists(finder.copyFile());
        return compiled ? finder.copy(hints) : find(hints).orElseGet(() -> games.open(specification, hints));
    }

    /** The game that the run's name stands for, where the name alone would not find it. */
    Optional<LoadedGame> find(TableHints hints) {
        if (GameSpecs.source(finder.name()).isPresent()) {
            return Optional.of(finder.inPython());
        }
        return run.manifest().gameFile() == null
                        || GameSpecs.isCode(finder.name())
                        || (new File(finder.name()).exists() && !finder.isCopyOf(new File(finder.name())))
                ? Optional.empty()
                : Optional.of(finder.copy(hints));
    }

    /** How a game differs from the run's. Code is played to find out. */
    public GameChange changeTo(LoadedGame game) {
        String checksum = run.manifest().gameFile();
        if (checksum != null) {
            return game.file().map(Checksums::of).filter(checksum::equals).isPresent()
                    ? GameChange.NONE
                    : GameChange.of(game.name() + " differs from the run's copy of "
                            + (game.name().equals(finder.name()) ? "it" : finder.name()));
        }
        if (!isCode()
                || game.file().isPresent()
                || Games.typeOf(game.name())
                        .filter(type -> !game.name().equals(ownJavaName()))
                        .isPresent()) {
            return game.name().equals(finder.name()) && !isCode()
                    ? GameChange.NONE
                    : GameChange.of("it was " + finder.name() + " and is " + game.name());
        }
        int players = run.populationSizes().length;
        GameIdentity identity = identity();
        return identity.players().isEmpty() && players > 0 && players != game.players()
                ? GameChange.of("it had " + players + " players and now has " + game.players())
                : identity.compareWith(game);
    }

    private String ownJavaName() {
        return finder.name().replaceFirst("^" + GameSpecs.JAVA, "");
    }

    /** What the run has recorded of its game. A built-in game or a file shows it by itself. */
    public GameIdentity identity() {
        GameIdentity recorded = run.manifest().gameIdentity();
        if (recorded != null) {
            return recorded;
        }
        return run.manifest().gameFile() == null || Files.exists(finder.copyFile())
                ? GameIdentity.outline(played(finder.own()))
                : new GameIdentity(finder.name(), null, null, false, List.of(), null, GameFingerprint.NONE);
    }

    /**
     * Whether the run's policies can play a game as they are, as they can after most patches. The run's own game is not
     * run. A built-in game is never patched, so only that very game fits.
     */
    public boolean fits(LoadedGame game) {
        return (isCode() || run.manifest().gameFile() != null)
                && identity().fits(game, run.settings().get(OracleSchema.KIND) != OracleKind.PPO);
    }

    /** The game for work that uses the run's policies and none of its payoffs. It may have changed, if they fit it. */
    public LoadedGame forPolicies() {
        if (!isCode()) {
            return verified();
        }
        LoadedGame game = located();
        return fits(game) ? game : verified();
    }

    private synchronized LoadedGame located() {
        relocated = games.relocation().map(finder::spelled).orElse(null);
        return relocated == null
                ? present()
                : played(finder.named(relocated, run.settings().hints()));
    }

    private LoadedGame played(LoadedGame game) {
        return BalanceSchema.played(run.settings(), game);
    }

    /** The identity that a new run records. A built-in game needs none. */
    static @Nullable GameIdentity identityOf(String name, LoadedGame game) {
        return GameSpecs.isCode(name) || game.file().isPresent() ? GameIdentity.of(game) : null;
    }

    /** The file that a game was read from, or that holds its code. */
    static @Nullable String sourceOf(LoadedGame game) {
        return game.file().isPresent() && !GameSpecs.isCode(game.name())
                ? game.name()
                : game.origin().source();
    }

    /** Where the user has said that the game is now, if they did and it is the same. */
    synchronized Optional<String> relocated() {
        return Optional.ofNullable(verified == null ? null : relocated);
    }

    /** For the run's writer: stores the table unless it is there and whole, and gives its checksum. */
    synchronized Optional<String> refreshTable() {
        String stored = run.manifest().table();
        return Optional.ofNullable(verified)
                .filter(LoadedGame::isTableFile)
                .flatMap(LoadedGame::table)
                .filter(table ->
                        stored == null || !Checksums.matches(run.folder().resolve(RunLayout.table(stored)), stored))
                .map(table -> StoredTable.write(run.folder(), table));
    }

    /**
     * For the run's writer: puts a lost copy back, and gives the identity to store from now on. That has the game's
     * present place and code, and a fingerprint if it had none.
     */
    synchronized @Nullable GameIdentity refresh() {
        GameIdentity recorded = run.manifest().gameIdentity();
        LoadedGame game = verified;
        if (game == null) {
            return recorded;
        }
        game.file()
                .filter(bytes -> !finder.isCopyOf(finder.copyFile().toFile()))
                .ifPresent(bytes -> Disk.write(finder.copyFile(), bytes));
        if (!isCode()) {
            GameIdentity known = recorded == null ? identityOf(finder.name(), game) : recorded;
            return known == null || (recorded != null && relocated == null)
                    ? known
                    : known.at(sourceOf(game), run.folder());
        }
        GameIdentity now = recorded == null || recorded.fingerprint().equals(GameFingerprint.NONE)
                ? GameIdentity.of(game)
                : GameIdentity.outline(game).with(recorded.fingerprint().with(game.code()));
        return now.at(sourceOf(game), run.folder());
    }
}
