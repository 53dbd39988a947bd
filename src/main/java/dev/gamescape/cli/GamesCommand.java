package dev.gamescape.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gamescape games}. */
@Command(
        name = "games",
        description = "List the games and their parameters.",
        footer = {
            "",
            "A game can also be a file (CSV, .xlsx, .npy, .pkl, .nfg, .efg), or be in Python:",
            "pettingzoo:FILE.py, gym:FILE.py:CLASS, vector:FILE.py:CLASS, pgx:NAME or openspiel:NAME.",
            "Parameters go in brackets: gamescape train --game 'blotto(coins=5,fields=3)'"
        })
final class GamesCommand implements Runnable {
    @Mixin
    GameCode code;

    @Mixin
    Output output;

    private record Listing(String name, String summary, List<ListedParameter> parameters) {
        static Listing of(String name, String summary, List<Parameter> parameters) {
            return new Listing(
                    name,
                    summary,
                    parameters.stream()
                            .map(parameter ->
                                    new ListedParameter(parameter.name(), parameter.defaultValue(), parameter.range()))
                            .toList());
        }

        static Listing fromClassPath(String name, Object game) {
            String summary = "From the class path";
            return game instanceof Parameterized<?> factory
                    ? of(GameSpecs.withoutParameters(name), summary, factory.parameters())
                    : of(name, summary, List.of());
        }
    }

    private record ListedParameter(
            String name, @JsonProperty("default") Object fallback, String values) {}

    @Override
    public void run() {
        List<Listing> games = Stream.concat(
                        Games.ALL.stream().map(type -> Listing.of(type.name(), type.summary(), type.parameters())),
                        code.loader().javaGames().entrySet().stream()
                                .map(game -> Listing.fromClassPath(game.getKey(), game.getValue())))
                .toList();
        List<String> lines = new ArrayList<>();
        for (Listing game : games) {
            lines.add(Format.line(game.name(), game.summary()));
            game.parameters()
                    .forEach(parameter -> lines.add(Format.line(
                            "",
                            "  " + parameter.name() + "=" + parameter.fallback() + " (" + parameter.values() + ")")));
        }
        output.result(Map.of("games", games), lines);
    }
}
