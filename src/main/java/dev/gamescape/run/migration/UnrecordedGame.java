package dev.gamescape.run.migration;

import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.conformance.GameFingerprint;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.env.loading.PlayerSpaces;
import dev.gamescape.nn.model.Architecture;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A game in Java or Python of which a run of formats 1 to 3 recorded only the name. */
public final class UnrecordedGame {
    private UnrecordedGame() {}

    /**
     * What the run's networks show of it, with no fingerprint. Those formats padded an environment's spaces.
     *
     * @param networks each player's first, which in format 1 does not state its shape
     */
    public static GameIdentity identity(String name, int players, IntFunction<Optional<Architecture>> networks) {
        List<PlayerSpaces> spaces = IntStream.range(0, players)
                .mapToObj(networks)
                .flatMap(Optional::stream)
                .map(network -> PlayerSpaces.of(network.observations(), network.actions()))
                .toList();
        return new GameIdentity(
                name.replaceFirst("^" + GameSpecs.JAVA, ""),
                null,
                null,
                GameSpecs.source(name).isPresent(),
                spaces.size() == players ? spaces : List.of(),
                null,
                GameFingerprint.NONE);
    }
}
