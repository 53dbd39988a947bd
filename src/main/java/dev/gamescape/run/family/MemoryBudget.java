package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Settings;
import java.util.Locale;

/**
 * Refuses, before it starts, a run whose rollouts would not fit into Java's heap. The estimate leaves out the game's
 * own states, so a run that passes may still need more.
 */
final class MemoryBudget {
    /** A step's entries in the rollout, and in the batch that is learned from. */
    private static final int BYTES_PER_ROW = 50;

    /** The share of the heap that rollouts may take. A collector needs room, and so do the populations. */
    private static final double SHARE = 0.8;

    /** The segment that is advised is this much shorter than one that would just fit. */
    private static final int MARGIN = 2;

    private MemoryBudget() {}

    /** The game is played only if the settings alone do not show that the run fits. */
    static void require(Settings settings, Architecture network, EpisodeSource source, long heap) {
        ObservationSpace space = network.observations();
        double plain = (double) space.size() * (space.isBytes() ? 1 : Float.BYTES);
        boolean bounded = settings.get(OracleSchema.SEGMENT_STEPS) > 0;
        double allowed = SHARE * heap;
        if (bounded
                && Needs.of(settings, network, source.players(), plain, Double.POSITIVE_INFINITY)
                                .total()
                        <= allowed) {
            return;
        }
        EpisodeProfile profile = EpisodeProfile.of(source);
        double observation = profile.binary() && !space.isBytes() ? (double) space.size() / Byte.SIZE : plain;
        Needs needs = Needs.of(settings, network, source.players(), observation, profile.steps());
        if (needs.live > allowed) {
            throw refusal("the live episodes", needs.live, allowed, "lower oracle.episodes");
        }
        if (needs.total() > allowed) {
            long fitting = Math.max(1, (long) ((allowed - needs.live) / needs.row / source.players() / MARGIN));
            throw refusal(
                    "an update's steps", needs.total(), allowed, "set oracle.segmentSteps to " + fitting + " or fewer");
        }
    }

    /** The bytes of the live episodes and of one row, and the rows that are held at once. */
    private record Needs(double live, double row, double rows) {
        /** {@code steps} is an episode's mean number of decisions. */
        static Needs of(Settings settings, Architecture network, int players, double observation, double steps) {
            // All populations train at once. Each live episode has an observation and a recurrent state per player.
            double episodes = (double) players * settings.get(OracleSchema.EPISODES);
            double whole = episodes * steps * (settings.selfPlay() > 0 ? 1 : 1.0 / players);
            int segment = settings.get(OracleSchema.SEGMENT_STEPS);
            return new Needs(
                    players * episodes * (observation + 3.0 * Float.BYTES * network.memory()),
                    observation
                            + BYTES_PER_ROW
                            + (double) Float.BYTES * network.head().outputs(),
                    segment == 0 ? whole : Math.min(whole, (double) players * segment));
        }

        double total() {
            return live + row * rows;
        }
    }

    private static BadInputException refusal(String what, double needed, double allowed, String remedy) {
        return new BadInputException(String.format(
                Locale.ROOT,
                "%s would take about %.0f MB, and Java's heap has room for %.0f MB; %s, or give Java more, "
                        + "as with JAVA_OPTS=-Xmx16g",
                what,
                needed / (1 << 20),
                allowed / (1 << 20),
                remedy));
    }
}
