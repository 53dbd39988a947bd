package dev.gamescape.cli;

import dev.gamescape.env.builtin.GameType;
import dev.gamescape.env.builtin.Games;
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
            "A game can also be a file (CSV, .xlsx, .npy, .pkl, .nfg, .efg), openspiel:NAME or pettingzoo:MODULE.",
            "Parameters go in brackets: gamescape train --game 'blotto(coins=5,fields=3)'"
        })
final class GamesCommand implements Runnable {
    @Mixin
    GameCode code;

    @Mixin
    Output output;

    private record Listing(String name, String summary, List<GameType.Parameter> parameters) {}

    @Override
    public void run() {
        List<Listing> games = Stream.concat(
                        Games.ALL.stream().map(type -> new Listing(type.name(), type.summary(), type.parameters())),
                        code.loader().javaGames().keySet().stream()
                                .map(name -> new Listing(name, "From the class path", List.of())))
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
