package dev.gamescape.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.tools.play.ActionPrompt;
import dev.gamescape.tools.play.PlaySession;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape play}. */
@Command(
        name = "play",
        description = "Play against a run's mixture, or one member as DIR#NAME, in the terminal.",
        sortOptions = false,
        footer = {
            "",
            "Type an action, or its beginning. Type ? for a hint, and quit to leave.",
            "  gamescape play models/leduc"
        })
final class PlayCommand implements Runnable {

    @Mixin
    RunArgument stored;

    @Option(
            names = "--seat",
            paramLabel = "S",
            description = "first (or 0), second (or 1) and so on, or an agent's name; or all (or both) in turn, "
                    + "which is the default.")
    String seat = "all";

    @Option(names = "--seed", paramLabel = "N", description = "Makes the deals and the opponent's choices repeat.")
    long seed = System.nanoTime();

    @Option(
            names = "--render",
            negatable = true,
            description = "Show the game's render() in place of your own observation, even if it shows what is hidden. "
                    + "By default, only a game that hides nothing is rendered.")
    @Nullable
    Boolean render;

    @Mixin
    StrengthFlag strength;

    @Mixin
    Output output;

    @Override
    public void run() {
        ActionPrompt prompt = new ActionPrompt(
                new BufferedReader(new InputStreamReader(System.in, UTF_8)), output.json ? output.err() : output.out());
        PlaySession.Score score = strength.with(
                stored,
                output.err(),
                run -> new PlaySession(
                                run.game().name(), run.episodes(), run.policies(stored.folder.toString()), prompt)
                        .play(seats(run.episodes()), seed, render));
        output.result(score, List.of("Final score: " + score.words()));
    }

    private List<Integer> seats(EpisodeSource source) {
        int players = source.players();
        GameWords words = new GameWords(source);
        List<Integer> seats = IntStream.range(0, players)
                .filter(player -> List.of(
                                "all", "both", Text.ordinal(player), Integer.toString(player), words.seat(player))
                        .contains(seat))
                .boxed()
                .toList();
        if (seats.isEmpty()) {
            throw Spelling.unknown(
                    "seat",
                    seat,
                    Stream.concat(
                                    IntStream.range(0, players).mapToObj(Text::ordinal),
                                    Stream.of(players == 2 ? "both" : "all"))
                            .toList());
        }
        return seats;
    }
}
