package dev.gamescape.cli;

import dev.gamescape.run.settings.Recipe;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code gamescape recipes}. */
@Command(
        name = "recipes",
        description = "List the named sets of defaults, or print one.",
        footer = {
            "",
            "train chooses a recipe by the game, unless --recipe names one. To change one, copy it:",
            "  gamescape recipes long-hidden > mine.yaml",
            "  gamescape train --game 'goofspiel(cards=13)' --recipe mine.yaml"
        })
final class RecipesCommand implements Runnable {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The recipe to print, as YAML.")
    @Nullable
    String name;

    @Mixin
    Output output;

    private record Listing(String name, String summary) {
        /** A recipe's first line is a comment that says what it is for. */
        static Listing of(String name) {
            return new Listing(
                    name, Recipe.text(name).lines().findFirst().orElseThrow().substring("# ".length()));
        }
    }

    @Override
    public void run() {
        if (name != null) {
            String yaml = Recipe.text(name);
            output.result(Map.of("name", name, "yaml", yaml), yaml.lines().toList());
            return;
        }
        List<Listing> recipes = Recipe.NAMES.stream().map(Listing::of).toList();
        output.result(
                Map.of("recipes", recipes),
                recipes.stream()
                        .map(recipe -> "%-21s%s".formatted(recipe.name(), recipe.summary()))
                        .toList());
    }
}
