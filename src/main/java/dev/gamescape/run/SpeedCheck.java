package dev.gamescape.run;

import dev.gamescape.base.Workers;
import dev.gamescape.builtin.Games;
import dev.gamescape.engine.Backend;
import dev.gamescape.loading.GameLoader;
import dev.gamescape.loading.Permits;
import dev.gamescape.oracle.Response;
import dev.gamescape.psro.Psro;
import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.Resolver;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import java.util.List;

/**
 * Training episodes a second on one device, from a few seconds of real training. Nothing is stored.
 *
 * @param leduc with its defaults, where the number of calls is what costs
 * @param goofspiel with 13 cards and a network of the size that a GPU is for
 */
public record SpeedCheck(double leduc, double goofspiel) {
    private static final List<String> LARGE = List.of(
            "game=goofspiel(cards=13)",
            "network.hidden=[512, 512, 256]",
            "oracle.episodes=8192",
            "oracle.updates=2",
            "oracle.learningRate=0.001",
            "meta.episodes=2");

    /** Trains on each game for about so many seconds, after one iteration to warm up. */
    public static SpeedCheck of(Backend backend, Workers workers, double seconds) {
        return new SpeedCheck(
                rate(List.of("game=leduc"), backend, workers, seconds), rate(LARGE, backend, workers, seconds));
    }

    private static double rate(List<String> changes, Backend backend, Workers workers, double seconds) {
        Settings settings = Resolver.resolve(
                List.of(), changes.stream().map(Assignment::parse).toList(), new GameLoader(Permits.NONE));
        Psro<?> loop = Workbench.of(settings, Games.open(settings.get(Schema.GAME)), backend, workers)
                .loop();
        loop.step(Long.MAX_VALUE);
        loop.step(Long.MAX_VALUE);
        long start = System.nanoTime();
        long episodes = 0;
        double elapsed;
        do {
            episodes += loop.step(Long.MAX_VALUE).lesson().responses().stream()
                    .mapToLong(Response::episodes)
                    .sum();
            elapsed = (System.nanoTime() - start) / 1e9;
        } while (elapsed < seconds);
        return episodes / elapsed;
    }
}
