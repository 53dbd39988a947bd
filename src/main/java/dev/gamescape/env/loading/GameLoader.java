package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.TableGame;
import dev.gamescape.env.builtin.TreeGame;
import dev.gamescape.env.python.PythonGame;
import dev.gamescape.env.python.TreeFile;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Game;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.EfgFile;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens each game once, and ends the Python workers when it is closed. */
public final class GameLoader implements AutoCloseable {
    private final CodePermissions permissions;
    private final Map<List<Object>, LoadedGame> opened = new HashMap<>();
    private final List<PythonGame> stepped = new ArrayList<>();
    private final JavaGames javaGames;

    public GameLoader(CodePermissions permissions) {
        this.permissions = permissions;
        javaGames = new JavaGames(permissions.classPath());
    }

    public CodePermissions permissions() {
        return permissions;
    }

    /** Makes a game known under its name, as if it were on the class path. */
    public synchronized void add(Game game) {
        javaGames.add(game);
    }

    /** The same for an environment. */
    public synchronized void add(Environment environment) {
        javaGames.add(environment);
    }

    /** Each {@link Game} and {@link Environment} that is not built in, by name. */
    public synchronized Map<String, Object> javaGames() {
        javaGames.requireAny();
        return javaGames.byName();
    }

    /** That of the user's class path. */
    public synchronized ClassLoader classLoader() {
        return javaGames.classLoader();
    }

    /** A specification as the settings take it: a user's game in Java gets its prefix and all its parameters. */
    public synchronized String qualified(String specification) {
        if (Games.typeOf(specification).isPresent()) {
            return specification;
        }
        if (specification.matches("[\\w-]+(\\(.*\\))?") && !new File(specification).exists()) {
            javaGames.requireAny();
        }
        String name = specification.strip().replaceFirst("^" + GameSpecs.JAVA, "");
        return javaGames.find(name).map(game -> GameSpecs.JAVA + game.name()).orElse(specification);
    }

    /** A game that the user has named. */
    public synchronized LoadedGame open(String specification, TableHints hints) {
        return opened.computeIfAbsent(List.of(specification, hints), key -> {
            if (Games.typeOf(specification).isPresent()) {
                return Games.open(specification);
            }
            if (specification.startsWith(GameSpecs.JAVA)) {
                return inJava(specification);
            }
            return GameSpecs.isPython(specification)
                    ? inPython(specification)
                    : withinMemory(
                            specification,
                            () -> fromFile(
                                    specification, Disk.read(GameSpecs.path(specification), Limits.MAX_BYTES), hints));
        });
    }

    /** The game that a run names, from the run's own copy of its file if it has one. */
    public synchronized LoadedGame reopen(String name, TableHints hints, byte @Nullable [] file) {
        if (file != null) {
            return withinMemory(name, () -> fromFile(name, file, hints));
        }
        if (Games.typeOf(name).isPresent() || name.startsWith(GameSpecs.JAVA)) {
            return open(name, hints);
        }
        if (!GameSpecs.isPython(name)) {
            throw new BadInputException("the run has no copy of " + Text.printable(name));
        }
        if (permissions.python() == null && !opened.containsKey(List.of(name, hints))) {
            throw new BadInputException("the run's game is " + Text.printable(name)
                    + ", and playing it runs Python code; if you trust that, add --python python3");
        }
        return opened.computeIfAbsent(List.of(name, hints), key -> start(name));
    }

    private static LoadedGame withinMemory(String name, Supplier<LoadedGame> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    name + ": the game is beyond the limit of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB that Java may use; give it more, as with JAVA_OPTS=-Xmx8g",
                    e);
        }
    }

    private static LoadedGame fromFile(String name, byte[] bytes, TableHints hints) {
        if (name.startsWith(GameSpecs.OPEN_SPIEL)) {
            return new TreeGame(TreeFile.read(name, bytes), bytes);
        }
        return EfgFile.matches(bytes)
                ? new TreeGame(EfgFile.read(name, bytes), bytes)
                : TableGame.fromFile(name, bytes, hints);
    }

    private LoadedGame inJava(String specification) {
        String name = specification.substring(GameSpecs.JAVA.length());
        return javaGames
                .find(name)
                .orElseThrow(() -> javaGames().isEmpty()
                        ? new BadInputException("the game " + Text.quoted(name)
                                + " is Java code of its own; if you trust it, name its jar with --class-path")
                        : Spelling.unknown("game", name, javaGames().keySet()));
    }

    private LoadedGame inPython(String name) {
        PythonGame game = start(name);
        Optional<byte[]> tree = name.startsWith(GameSpecs.OPEN_SPIEL) ? game.compile() : Optional.empty();
        if (tree.isEmpty()) {
            return game;
        }
        game.close();
        return fromFile(name, tree.get(), TableHints.NONE);
    }

    private PythonGame start(String name) {
        PythonGame game = new PythonGame(permissions.interpreter(), name);
        stepped.add(game);
        return game;
    }

    @Override
    public synchronized void close() {
        stepped.forEach(PythonGame::close);
    }
}
