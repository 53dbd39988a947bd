package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Game;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Users' games and environments in Java: those that {@link ServiceLoader} finds on the program's class path and on the
 * user's, and those that a program has added, which come first.
 */
final class JavaGames {
    private final List<String> classPath;
    private final Map<String, Object> added = new TreeMap<>();
    private @Nullable Map<String, Object> provided;
    private @Nullable ClassLoader classLoader;

    JavaGames(List<String> classPath) {
        this.classPath = classPath;
    }

    void add(Game game) {
        added.put(game.name(), game);
    }

    void add(Environment environment) {
        added.put(environment.name(), environment);
    }

    Map<String, Object> byName() {
        if (provided == null) {
            provided = load();
        }
        Map<String, Object> all = new TreeMap<>(provided);
        all.putAll(added);
        return all;
    }

    /** The one that a name with any parameters means. */
    Optional<LoadedGame> find(String specification, Consumer<String> notices) {
        Map<String, Object> all = byName();
        return ParameterBinder.GAMES
                .find(specification, all)
                .<LoadedGame>map(game -> new OwnRulesGame(game, () -> code(game, game.name()), notices))
                .or(() -> ParameterBinder.ENVIRONMENTS
                        .find(specification, all)
                        .map(environment -> new EnvironmentGame(
                                environment, () -> code(environment, environment.name()), notices)));
    }

    private CodeDigest code(Object game, String name) {
        return JavaCode.of(game, name, added.values().stream().anyMatch(game.getClass()::isInstance));
    }

    ClassLoader classLoader() {
        if (classLoader == null) {
            ClassLoader own = JavaGames.class.getClassLoader();
            classLoader = classPath.isEmpty()
                    ? own
                    : new URLClassLoader(classPath.stream().map(JavaGames::url).toArray(URL[]::new), own);
        }
        return classLoader;
    }

    /** Refuses a class path on which a game was looked for, and which has none. It may be there for a policy. */
    void requireAny() {
        if (byName().isEmpty() && !classPath.isEmpty()) {
            throw new BadInputException("--class-path holds no game; list its class in META-INF/services/"
                    + Game.class.getName() + " or META-INF/services/" + Environment.class.getName());
        }
    }

    private Map<String, Object> load() {
        ClassLoader loader = classLoader();
        Map<String, Object> games = new TreeMap<>();
        try {
            load(ParameterBinder.GAMES, loader, games);
            load(ParameterBinder.ENVIRONMENTS, loader, games);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(
                    "--class-path: " + e.getMessage() + (e.getCause() == null ? "" : " (" + e.getCause() + ")"), e);
        }
        return games;
    }

    private static <T> void load(ParameterBinder<T> binder, ClassLoader loader, Map<String, Object> games) {
        for (T service : ServiceLoader.load(binder.kind(), loader)) {
            T game = binder.withDefaults(service);
            String name = binder.nameOf().apply(game);
            if (games.put(name, game) != null) {
                throw new BadInputException("--class-path: two games are named " + Text.quoted(name));
            }
        }
    }

    private static URL url(String entry) {
        File file = new File(entry);
        if (!file.exists()) {
            throw new BadInputException("--class-path: " + entry + ": no such file");
        }
        try {
            return file.toURI().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
