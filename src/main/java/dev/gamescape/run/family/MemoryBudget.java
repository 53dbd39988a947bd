package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Settings;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Refuses, before it starts, a run whose rollouts would not fit into Java's heap. */
final class MemoryBudget {
    /** An observation's array and mask, its place in a few lists, and its sums of advantages. */
    private static final int BYTES_PER_ROW = 150;

    private static final int BYTES_PER_OUTPUT = 40;

    /** The share of the heap that rollouts may take. A collector needs room, and so do the populations. */
    private static final double SHARE = 0.6;

    private MemoryBudget() {}

    /** {@code steps} is an episode's mean number of decisions, which is asked for only if segments do not bound it. */
    static void require(Settings settings, Architecture network, int players, DoubleSupplier steps, long heap) {
        double observation =
                (double) network.observations().size() * (network.observations().isBytes() ? 1 : Float.BYTES);
        double row = observation
                + BYTES_PER_ROW
                + (double) BYTES_PER_OUTPUT * network.head().outputs();
        // All populations train at once. Each live episode has an observation and a recurrent state per player.
        double episodes = (double) players * settings.get(OracleSchema.EPISODES);
        double live = players * episodes * (observation + 3.0 * Float.BYTES * network.memory());
        double allowed = SHARE * heap;
        if (live > allowed) {
            throw refusal("the live episodes", live, allowed, "lower oracle.episodes");
        }
        int segment = settings.get(OracleSchema.SEGMENT_STEPS);
        if (segment > 0 && live + players * row * segment <= allowed) {
            return;
        }
        double whole = episodes * steps.getAsDouble() * (settings.selfPlay() > 0 ? 1 : 1.0 / players);
        double needed = live + row * (segment == 0 ? whole : Math.min(whole, (double) players * segment));
        if (needed > allowed) {
            throw refusal(
                    "an update's steps",
                    needed,
                    allowed,
                    "set oracle.segmentSteps to " + Math.max(1, (long) ((allowed - live) / row / players))
                            + " or fewer");
        }
    }

    private static BadInputException refusal(String what, double needed, double allowed, String remedy) {
        return new BadInputException(String.format(
                Locale.ROOT,
                "%s would take %.0f MB, and Java's heap has room for %.0f MB; %s, or give Java more, "
                        + "as with JAVA_OPTS=-Xmx16g",
                what,
                needed / (1 << 20),
                allowed / (1 << 20),
                remedy));
    }
}
