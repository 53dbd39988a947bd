package dev.gamescape.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Spelling;
import dev.gamescape.tools.play.ActionPrompt;
import dev.gamescape.tools.play.PlaySession;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape play}. */
@Command(
        name = "play",
        description = "Play against a run's mixture in the terminal.",
        sortOptions = false,
        footer = {
            "",
            "Type an action, or its beginning. Type ? for a hint, and quit to leave.",
            "  gamescape play models/leduc"
        })
final class PlayCommand implements Runnable {
    private static final Map<String, List<Integer>> SEATS =
            Map.of("both", List.of(0, 1), "first", List.of(0), "second", List.of(1), "0", List.of(0), "1", List.of(1));

    @Mixin
    RunArgument stored;

    @Option(
            names = "--seat",
            paramLabel = "S",
            description = "first (or 0), second (or 1), or both in turn, which is the default.")
    String seat = "both";

    @Option(names = "--seed", paramLabel = "N", description = "Makes the deals and the opponent's choices repeat.")
    long seed = System.nanoTime();

    @Mixin
    Output output;

    @Override
    public void run() {
        List<Integer> seats = SEATS.get(seat);
        if (seats == null) {
            throw Spelling.unknown("seat", seat, List.of("first", "second", "both"));
        }
        ActionPrompt prompt = new ActionPrompt(
                new BufferedReader(new InputStreamReader(System.in, UTF_8)), output.json ? output.err() : output.out());
        PlaySession.Score score = stored.with(run -> new PlaySession(run, prompt).play(seats, seed));
        output.result(score, List.of("Final score: " + score.words()));
    }
}
