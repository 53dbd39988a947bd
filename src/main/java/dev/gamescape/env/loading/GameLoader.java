package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameOrigin;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.TableGame;
import dev.gamescape.env.builtin.TreeGame;
import dev.gamescape.env.python.PythonGame;
import dev.gamescape.env.python.PythonInterpreter;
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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens each game once, and ends the Python workers when it is closed. */
public final class GameLoader implements AutoCloseable {
    private final CodePermissions permissions;
    private final Map<List<Object>, LoadedGame> opened = new HashMap<>();
    private final List<PythonGame> stepped = new ArrayList<>();
    private final JavaGames javaGames;
    private final Map<String, Function<TableHints, Optional<LoadedGame>>> finders = new HashMap<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final Set<String> allowed = ConcurrentHashMap.newKeySet();
    private volatile Consumer<String> notices = notice -> {};
    private @Nullable String relocation;

    public GameLoader(CodePermissions permissions) {
        this.permissions = permissions;
        javaGames = new JavaGames(permissions.classPath());
    }

    public CodePermissions permissions() {
        return permissions;
    }

    /** Takes a name as one that the user has written, so that the Python code which it names may run. */
    public void allow(String name) {
        allowed.add(name.strip());
    }

    /**
     * The interpreter for the game or policy of this name. Every Python worker is started with one from here, so no
     * name that only a run's files hold can run without {@code --python}.
     *
     * @param subject what the refusal calls it
     */
    public PythonInterpreter interpreterFor(String name, String subject) {
        if (permissions.python() == null && !allowed.contains(name.strip())) {
            throw new BadInputException(Text.printable("the run's " + subject + " is " + name + ", and "
                    + (subject.matches("game|policy") ? "playing" : "using")
                    + " it runs Python code; if you trust that, add --python python3"));
        }
        return new PythonInterpreter(permissions.pythonPath(), permissions.pythonTimeout(), permissions.imports());
    }

    /** Sets who hears, on any thread, what the user should know of a game at once. */
    public GameLoader onNotice(Consumer<String> listener) {
        notices = listener;
        return this;
    }

    /** Tells the user something, once. */
    public void notice(String message) {
        if (said.add(message)) {
            notices.accept(message);
        }
    }

    /** Takes a user's word, if they gave one, for where the game of the stored runs is now. */
    public synchronized GameLoader relocate(@Nullable String specification) {
        relocation = specification;
        return this;
    }

    public synchronized Optional<String> relocation() {
        return Optional.ofNullable(relocation);
    }

    /**
     * Has {@link #open} ask a finder first about a name, as where a run knows better than the name where its game is.
     */
    public synchronized void findWith(String specification, Function<TableHints, Optional<LoadedGame>> finder) {
        finders.put(specification, finder);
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
        return javaGames
                .find(name, this::notice)
                .map(game -> GameSpecs.JAVA + game.name())
                .orElse(specification);
    }

    /** A game by its name. */
    public synchronized LoadedGame open(String specification, TableHints hints) {
        List<Object> key = List.of(specification, hints);
        LoadedGame game = opened.get(key);
        if (game == null) {
            game = Optional.ofNullable(finders.get(specification))
                    .flatMap(finder -> finder.apply(hints))
                    .orElseGet(() -> load(specification, hints));
            opened.put(key, game);
        }
        return game;
    }

    /** A game as a run or another process has found it. */
    public synchronized LoadedGame open(GameOrigin origin, TableHints hints) {
        String name = origin.nearest();
        if (!GameSpecs.isPython(name)) {
            return open(name, hints);
        }
        if (!origin.padded()
                && opened.get(List.of(name, hints)) instanceof PythonGame game
                && !game.origin().padded()) {
            return game;
        }
        return opened.computeIfAbsent(List.of(name, origin.padded()), key -> start(name, origin.padded()));
    }

    private LoadedGame load(String specification, TableHints hints) {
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
    }

    /** A game from a run's own copy of its file. */
    public LoadedGame reopen(String name, TableHints hints, byte[] file) {
        return withinMemory(name, () -> fromFile(name, file, hints));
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
                .find(name, this::notice)
                .orElseThrow(() -> javaGames().isEmpty()
                        ? new BadInputException("the game " + Text.quoted(name)
                                + " is Java code of its own; if you trust it, name its jar with --class-path")
                        : Spelling.unknown("game", name, javaGames().keySet()));
    }

    private LoadedGame inPython(String name) {
        PythonGame game = start(name, false);
        Optional<byte[]> tree = name.startsWith(GameSpecs.OPEN_SPIEL) ? game.compile() : Optional.empty();
        if (tree.isEmpty()) {
            return game;
        }
        game.close();
        return fromFile(name, tree.get(), TableHints.NONE);
    }

    private PythonGame start(String name, boolean padded) {
        PythonGame game = new PythonGame(interpreterFor(name, "game"), name, padded, this::notice);
        stepped.add(game);
        return game;
    }

    @Override
    public synchronized void close() {
        stepped.forEach(PythonGame::close);
    }
}
