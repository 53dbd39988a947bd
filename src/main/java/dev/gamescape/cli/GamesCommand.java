package dev.gamescape.cli;

import dev.gamescape.builtin.GameType;
import dev.gamescape.builtin.Games;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gamescape games}. */
@Command(
        name = "games",
        description = "List the games and their parameters.",
        footer = {
            "",
            "A game can also be a payoff table's file: CSV, .npy or a pickled NumPy array.",
            "Parameters go in brackets: gamescape train --game 'blotto(coins=5,fields=3)'"
        })
final class GamesCommand implements Runnable {
    @Mixin
    Output output;

    private record Listing(String name, String summary, List<GameType.Parameter> parameters) {}

    @Override
    public void run() {
        List<String> lines = new ArrayList<>();
        for (GameType type : Games.ALL) {
            lines.add(Format.line(type.name(), type.summary()));
            for (GameType.Parameter parameter : type.parameters()) {
                String range = " (" + parameter.values() + ")";
                lines.add(Format.line("", "  " + parameter.name() + "=" + parameter.fallback() + range));
            }
        }
        List<Listing> games = Games.ALL.stream()
                .map(type -> new Listing(type.name(), type.summary(), type.parameters()))
                .toList();
        output.result(Map.of("games", games), lines);
    }
}
