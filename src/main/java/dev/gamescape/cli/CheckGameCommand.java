package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.conformance.Conformance;
import dev.gamescape.env.conformance.Rule;
import dev.gamescape.env.file.TableHints;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Game;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape check-game}. */
@Command(
        name = "check-game",
        description = "Check that a game keeps the contract of the Game interface.",
        sortOptions = false,
        footer = {"", "  gamescape check-game --class-path my-game.jar"})
final class CheckGameCommand implements Runnable {
    @Parameters(
            paramLabel = "GAME",
            arity = "0..1",
            description = "The game to check; without it, all that are on the class path.")
    @Nullable
    String argument;

    @Option(names = "--game", paramLabel = "G", description = "The same, as an option.")
    @Nullable
    String game;

    @Mixin
    GameCode code;

    @Mixin
    Output output;

    private record Failure(String game, String rule, String finding, String advice) {}

    @Override
    public void run() {
        List<String> lines = new ArrayList<>();
        List<Failure> failures = new ArrayList<>();
        try (GameLoader games = code.loader()) {
            for (Game rules : chosen(games)) {
                String name = Text.printable(rules.name());
                Map<Rule, String> violations = Conformance.check(rules);
                lines.add(name + (violations.isEmpty() ? " passes all " : " fails " + violations.size() + " of ")
                        + Rule.values().length + " checks.");
                violations.forEach((rule, finding) -> {
                    failures.add(new Failure(name, rule.promise(), finding, rule.advice()));
                    lines.addAll(List.of(
                            "",
                            "  Expected: " + rule.promise(),
                            "  Found:    " + finding,
                            "  Advice:   " + rule.advice()));
                });
            }
        }
        output.result(new TreeMap<>(Map.of("passed", failures.isEmpty(), "failures", failures)), lines);
        if (!failures.isEmpty()) {
            throw new WorkFailedException("the game does not keep the contract");
        }
    }

    private Collection<Game> chosen(GameLoader games) {
        String name = game == null ? argument : game;
        if (name != null) {
            return List.of(games.open(games.qualified(name), TableHints.NONE)
                    .rules()
                    .orElseThrow(() ->
                            new BadInputException(name + " does not implement Game, so there is nothing to check")));
        }
        if (games.javaGames().isEmpty()) {
            throw new BadInputException("name a game, or give its jar with --class-path");
        }
        return games.javaGames().values();
    }
}
