package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Violation;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.conformance.Conformance;
import dev.gamescape.env.conformance.EnvironmentCheck;
import dev.gamescape.env.conformance.Rule;
import dev.gamescape.env.loading.EnvironmentGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Game;
import dev.gamescape.tables.TableHints;
import java.util.ArrayList;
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
        description = "Check that a game in Java or Python keeps the rules of its interface.",
        sortOptions = false,
        footer = {
            "",
            "  gamescape check-game --class-path my-game.jar",
            "  gamescape check-game --game pettingzoo:my_env.py"
        })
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

    private final List<String> lines = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    @Override
    public void run() {
        try (GameLoader games = code.loader();
                Workers workers = new Workers(1)) {
            for (String name : chosen(games)) {
                LoadedGame loaded = games.open(name, TableHints.NONE);
                if (loaded.rules().isPresent()) {
                    checkRules(loaded.rules().get());
                } else {
                    checkEnvironment(
                            loaded,
                            loaded.episodes(workers)
                                    .orElseThrow(() -> new BadInputException(
                                            name + " has no episodes, so there is nothing to check")));
                }
            }
        }
        output.result(
                new TreeMap<>(Map.of("passed", failures.isEmpty(), "failures", failures, "remarks", remarks)), lines);
        if (!failures.isEmpty()) {
            throw new WorkFailedException("the game does not keep the contract");
        }
    }

    private void checkRules(Game rules) {
        String name = Text.printable(rules.name());
        Map<Rule, String> violations = Conformance.check(rules);
        lines.add(name + (violations.isEmpty() ? " passes all " : " fails " + violations.size() + " of ")
                + Rule.values().length + " checks.");
        violations.forEach((rule, finding) -> report(name, rule.violation(finding)));
    }

    private void checkEnvironment(LoadedGame loaded, EpisodeSource source) {
        String name = Text.printable(loaded.name());
        EnvironmentCheck check = EnvironmentCheck.full(
                source, loaded instanceof EnvironmentGame && loaded.isConstantSum(), loaded.isSymmetric());
        if (!check.violations().isEmpty()) {
            lines.add(name + " fails the check.");
            check.violations().forEach(violation -> report(name, violation));
            return;
        }
        lines.add(name + " passes: " + check.episodes() + " episodes of random play broke no rule.");
        for (int player = 0; player < source.players(); player++) {
            lines.add("  Player " + player + " sees " + source.observationSpace(player) + " and acts in "
                    + source.actionSpace(player) + ".");
        }
        List<String> found = loaded.quickCheck();
        remarks.addAll(found);
        if (loaded.isConstantSum()) {
            lines.add("  The game is constant-sum.");
        }
        found.forEach(remark -> lines.add("  " + remark));
    }

    private void report(String name, Violation violation) {
        failures.add(new Failure(name, violation.rule(), violation.finding(), violation.advice()));
        lines.addAll(List.of(
                "",
                "  Expected: " + violation.rule(),
                "  Found:    " + Text.printable(violation.finding()),
                "  Advice:   " + violation.advice()));
    }

    private List<String> chosen(GameLoader games) {
        String name = game == null ? argument : game;
        if (name != null) {
            return List.of(games.qualified(name));
        }
        if (games.javaGames().isEmpty()) {
            throw new BadInputException("name a game, or give its jar with --class-path");
        }
        return games.javaGames().keySet().stream().map(GameSpecs.JAVA::concat).toList();
    }
}
