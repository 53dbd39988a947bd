package dev.gamescape.tools.doctor;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.Response;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.util.List;
import java.util.stream.Stream;

/**
 * Training episodes a second on one device, from a few seconds of real training. Nothing is stored.
 *
 * @param leduc with its defaults, where the number of calls is what costs
 * @param goofspiel with 13 cards and a network of the size that a GPU is for
 * @param connectFour with the convolutions of configs/connect-four-gpu.yaml
 */
public record SpeedCheck(
        double leduc,
        double goofspiel,
        @JsonProperty("connect_four") double connectFour) {
    private static final List<String> BOARD = List.of(
            "game=connect-four",
            "network.channels=[64, 128]",
            "network.hidden=[512]",
            "oracle.updates=1",
            "oracle.segmentSteps=0",
            "league.exploiterShare=0",
            "meta.episodes=2");

    private static final List<String> LARGE = List.of(
            "game=goofspiel(cards=13)",
            "network.hidden=[512, 512, 256]",
            "oracle.episodes=8192",
            "oracle.updates=2",
            "oracle.segmentSteps=0",
            "oracle.learningRate=0.001",
            "meta.episodes=2");

    /** Trains on each game for about so many seconds, after one iteration to warm up. */
    public static SpeedCheck of(Backend backend, Workers workers, double seconds) {
        // A GPU's batch would take a CPU minutes.
        List<String> board = Stream.concat(
                        BOARD.stream(),
                        Stream.of("oracle.episodes=" + (backend.name().equals("cpu") ? 128 : 4096)))
                .toList();
        return new SpeedCheck(
                rate(List.of("game=leduc"), backend, workers, seconds),
                rate(LARGE, backend, workers, seconds),
                rate(board, backend, workers, seconds));
    }

    private static double rate(List<String> changes, Backend backend, Workers workers, double seconds) {
        // The CPU's defaults, so that every device does the same work.
        Settings settings = Resolver.resolve(
                List.of(),
                changes.stream().map(Assignment::parse).toList(),
                asked -> Games.open(asked.get(RunSchema.GAME)));
        Psro<?> loop = RunComponents.of(settings, Games.open(settings.get(RunSchema.GAME)), backend, workers)
                .loop();
        loop.step(Long.MAX_VALUE);
        loop.step(Long.MAX_VALUE);
        long start = System.nanoTime();
        long episodes = 0;
        double elapsed;
        do {
            episodes += loop.step(Long.MAX_VALUE).responses().stream()
                    .mapToLong(Response::episodes)
                    .sum();
            elapsed = (System.nanoTime() - start) / 1e9;
        } while (elapsed < seconds);
        return episodes / elapsed;
    }
}
