package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.Games;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A named set of defaults, from a YAML file in the jar or from a user's. docs/recipes.md describes the format.
 *
 * @param lines in the file's order
 */
public record Recipe(List<Line> lines) {
    public static final List<String> NAMES = List.of(
            "table",
            "small-tree",
            "tree",
            "perfect-information",
            "simultaneous",
            "short-hidden",
            "long-hidden",
            "general");

    static final String AUTO = "auto";

    /** The condition of a line that is under no {@code when}. */
    static final String ALWAYS = "";

    private static final Pattern CONDITIONAL = Pattern.compile("when\\.([^.]+)\\.(.+)");

    /** The settings that are read before the recipe is. */
    private static final Pattern OF_THE_RUN =
            Pattern.compile("game|method|recipe|steps|time|device|population\\.(shared|teams)|table\\..*");

    /** A value, and the condition under which it applies. */
    record Line(String condition, Assignment assignment) {}

    /** The YAML of a built-in recipe. */
    public static String text(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException("unknown recipe " + Text.quoted(name) + "; the recipes are "
                    + String.join(", ", NAMES) + ", and --recipe also takes a .yaml file");
        }
        return Text.resource(Recipe.class, "recipes/" + name + ".yaml");
    }

    /** The value of the setting {@code recipe}, if it can name one. */
    static String checked(String name) {
        if (!name.equals(AUTO) && !ConfigFile.isYaml(name)) {
            text(name);
        }
        return name;
    }

    /** A built-in recipe or a file, with every line checked, whether it will apply or not. */
    static Recipe named(String name) {
        List<Assignment> file = ConfigFile.isYaml(name)
                ? ConfigFile.read(Path.of(name))
                : ConfigFile.parse("recipe " + name, text(name));
        return new Recipe(file.stream().map(Recipe::line).toList());
    }

    private static Line line(Assignment written) {
        Matcher conditional = CONDITIONAL.matcher(written.key());
        if (!conditional.matches()) {
            return new Line(ALWAYS, valid(written));
        }
        List<String> known = Stream.of(GameTraits.conditions(), RunSize.CONDITIONS, Games.names())
                .flatMap(List::stream)
                .toList();
        if (!known.contains(conditional.group(1))) {
            throw Spelling.unknown("condition", conditional.group(1), known).at(written.place());
        }
        return new Line(
                conditional.group(1), valid(new Assignment(conditional.group(2), written.text(), written.place())));
    }

    private static Assignment valid(Assignment line) {
        if (OF_THE_RUN.matcher(line.key()).matches()) {
            throw line.refused("a recipe cannot set " + line.key() + "; give it in a config or as a flag");
        }
        Setting<?> setting = RunSize.owns(line) ? RunSize.setting(line) : line.setting();
        line.as(setting);
        return line;
    }

    /** The values that apply, where these conditions hold. Those under a condition come last, and so win. */
    List<Assignment> where(Predicate<String> holds) {
        List<String> met = lines.stream()
                .map(Line::condition)
                .distinct()
                .filter(name -> name.equals(ALWAYS) || holds.test(name))
                .toList();
        return lines.stream()
                .filter(line -> met.contains(line.condition))
                .sorted(Comparator.comparing(line -> !line.condition.equals(ALWAYS)))
                .map(Line::assignment)
                .toList();
    }
}
