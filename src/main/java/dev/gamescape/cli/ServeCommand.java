package dev.gamescape.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.store.StoredRun;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * Steps one episode of a run's game at a time, for the Python package's Gymnasium environment. It prints the number of
 * players, and then answers each line of JSON with another, until its input ends.
 */
@Command(name = "serve")
final class ServeCommand implements Runnable {
    /** Sets an answer apart from whatever else the JVM or a game prints. */
    private static final String ANSWER = "\u001e";

    @Parameters(paramLabel = "DIR")
    Path folder;

    @Mixin
    GameCode code;

    @Mixin
    Output output;

    private @Nullable Episodes episode;

    /** Without actions, it begins the episode of this seed. */
    private record Request(long seed, float @Nullable [][] actions) {}

    /** A player who is acting has an observation and a mask, and one who was truncated an observation. */
    private record Seat(double payoff, @Nullable Object observation, boolean @Nullable [] mask) {}

    @Override
    public void run() {
        try (Resources resources = Resources.local(1, code.loader())) {
            LoadedGame game = StoredRun.open(folder).game(resources.games());
            EpisodeSource source = game.episodes(resources.workers())
                    .orElseThrow(() -> new BadInputException(game.name() + " has no episodes to play"));
            output.out().println(ANSWER + source.players());
            new BufferedReader(new InputStreamReader(System.in, UTF_8))
                    .lines()
                    .map(line -> answer(source, Json.read(line.getBytes(UTF_8), Request.class)))
                    .forEachOrdered(seats -> output.out().println(ANSWER + Json.compact(seats)));
        }
    }

    private List<Seat> answer(EpisodeSource source, Request request) {
        float[][] actions = request.actions();
        if (actions == null) {
            if (episode != null) {
                episode.close();
            }
            episode = source.begin(0, 1, request.seed());
        } else {
            requireNonNull(episode).step(actions);
        }
        Episodes live = requireNonNull(episode);
        boolean over = IntStream.range(0, source.players()).noneMatch(player -> live.isActing(0, player));
        return IntStream.range(0, source.players())
                .mapToObj(player -> {
                    boolean acting = live.isActing(0, player);
                    boolean sees = acting || (over && live.isTruncated(0, player));
                    return new Seat(
                            acting || over ? live.payoff(0, player) : Double.NaN,
                            sees ? observation(source, live, player) : null,
                            acting ? live.legalActions(0, player) : null);
                })
                .toList();
    }

    private static Object observation(EpisodeSource source, Episodes live, int player) {
        return source.observationSpace(player).isBytes()
                ? live.byteObservation(0, player)
                : live.observation(0, player);
    }
}
