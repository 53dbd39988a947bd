package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.game.Game;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The games that {@link ServiceLoader} finds on the program's class path and on the user's. */
final class JavaGames {
    private JavaGames() {}

    /** By their names. */
    static Map<String, Game> find(List<String> classPath) {
        ClassLoader own = JavaGames.class.getClassLoader();
        ClassLoader loader = classPath.isEmpty()
                ? own
                : new URLClassLoader(classPath.stream().map(JavaGames::url).toArray(URL[]::new), own);
        Map<String, Game> games = new TreeMap<>();
        try {
            for (Game provided : ServiceLoader.load(Game.class, loader)) {
                Game game = ParameterBinder.GAMES.withDefaults(provided);
                if (games.put(game.name(), game) != null) {
                    throw new BadInputException("--class-path: two games are named " + Text.quoted(game.name()));
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(
                    "--class-path: " + e.getMessage() + (e.getCause() == null ? "" : " (" + e.getCause() + ")"), e);
        }
        if (games.isEmpty() && !classPath.isEmpty()) {
            throw new BadInputException(
                    "--class-path holds no game; list its class in META-INF/services/" + Game.class.getName());
        }
        return games;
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
