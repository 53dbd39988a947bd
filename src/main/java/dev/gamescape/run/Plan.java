package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.loading.GameLoader;
import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.Resolver;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.store.Heritage;
import dev.gamescape.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A new run's settings and game, and the populations that it takes over, if any. */
public record Plan(
        Settings settings, AnyGame game, @Nullable Heritage heritage) {
    /** The settings that make a stored policy what it is. */
    private static final Pattern BINDING =
            Pattern.compile("game|network\\..*|population\\.shared|oracle\\.kind|table\\..*");

    public static Plan of(Settings settings, GameLoader games) {
        return new Plan(settings, settings.game(games), null);
    }

    /** A run that goes on from a stored one's populations. Settings that are not given or bound take their defaults. */
    public static Plan from(Path folder, List<Assignment> file, List<Assignment> flags, GameLoader games) {
        StoredRun source = StoredRun.open(folder);
        AnyGame game = source.game(games);
        List<Assignment> bound = source.settings().values().entrySet().stream()
                .filter(entry -> BINDING.matcher(entry.getKey()).matches())
                .map(entry -> new Assignment(entry.getKey(), entry.getValue().toString(), folder.toString()))
                .toList();
        Settings settings =
                Resolver.resolve(Stream.concat(bound.stream(), file.stream()).toList(), flags, asked -> game);
        for (Assignment had : bound) {
            Object asked = settings.values().get(had.key());
            if (!had.value().equals(asked)
                    && !(had.sets(Schema.ORACLE) && areAlike(had.text(), settings.get(Schema.ORACLE), game))) {
                throw had.refused("its policies are for " + had.key() + "=" + had.text()
                        + ", so a run from them cannot have " + asked);
            }
        }
        if (settings.answersByPreference(game) && !source.settings().answersByPreference(game)) {
            throw new BadInputException(folder + ": " + settings.method().text()
                    + " ranks pure strategies, so it can go on only from a run of its own kind");
        }
        return new Plan(settings, game, Heritage.of(source));
    }

    /** Whether two oracles store the same kind of policy. */
    private static boolean areAlike(String one, String other, AnyGame game) {
        return !one.equals("ppo") && !other.equals("ppo") && !game.isSlow();
    }
}
