package dev.gamescape.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.builtin.GameType;
import dev.gamescape.builtin.Games;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles a new run's settings. Flags win over the file, and the file over the game's defaults. */
public final class Resolver {
    private final List<Assignment> file;
    private final List<Assignment> flags;

    private Resolver(List<Assignment> file, List<Assignment> flags) {
        this.file = file;
        this.flags = flags;
    }

    public static Settings resolve(List<Assignment> file, List<Assignment> flags) {
        return new Resolver(file, flags).settings();
    }

    private Settings settings() {
        String game = new Settings(given().toList()).get(Schema.GAME);
        if (game.isEmpty()) {
            throw new BadInputException("no game is named; give a config with a \"game:\" line, or --game with one of "
                    + Games.ALL.stream().map(GameType::name).collect(Collectors.joining(", ")));
        }
        Settings defaults = new Settings(GameDefaults.of(game));
        Settings settings = new Settings(
                Stream.concat(GameDefaults.of(game).stream(), given()).toList());
        if (settings.get(Schema.SHARED) && !Games.create(game).isSymmetric()) {
            throw last(Schema.SHARED)
                    .orElseThrow()
                    .refused("population.shared needs a game whose seats are alike, and the seats of " + game
                            + " differ; leave it false, for one population per player");
        }
        return withDiversityOfMethod(settings, defaults);
    }

    /** {@code psro} is {@code diverse-psro} with a weight of 0, and a method's flag wins over a file's weight. */
    private Settings withDiversityOfMethod(Settings settings, Settings defaults) {
        boolean flagWins = last(flags, Schema.METHOD).isPresent()
                && last(flags, Schema.DIVERSITY_WEIGHT).isEmpty();
        if (settings.get(Schema.METHOD).equals("psro")) {
            Optional<Assignment> weight = last(Schema.DIVERSITY_WEIGHT);
            if (weight.isPresent() && !flagWins && settings.get(Schema.DIVERSITY_WEIGHT) != 0) {
                throw weight.get().refused("psro has no diversity term; drop diversity.weight, or use diverse-psro");
            }
            return withWeight(settings, 0);
        }
        boolean fileIsPlain = new Settings(file).get(Schema.METHOD).equals("psro");
        return flagWins && fileIsPlain ? withWeight(settings, defaults.get(Schema.DIVERSITY_WEIGHT)) : settings;
    }

    private static Settings withWeight(Settings settings, double weight) {
        return settings.with(new Assignment(Schema.DIVERSITY_WEIGHT.key(), Double.toString(weight), "method"));
    }

    private Stream<Assignment> given() {
        return Stream.concat(file.stream(), flags.stream());
    }

    private Optional<Assignment> last(Setting<?> setting) {
        return last(given().toList(), setting);
    }

    private static Optional<Assignment> last(List<Assignment> assignments, Setting<?> setting) {
        return assignments.stream()
                .filter(assignment -> assignment.key().equals(setting.key()))
                .reduce((earlier, later) -> later);
    }
}
