package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.RandomActions;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Settings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Refuses, before it starts, a run whose rollouts would not fit into Java's heap. The estimate leaves out the game's
 * own states, so a run that passes may still need more.
 */
final class MemoryBudget {
    /** A step's move, its value, its place in a few lists, and its sums of advantages. */
    private static final int BYTES_PER_ROW = 40;

    /** The share of the heap that rollouts may take. A collector needs room, and so do the populations. */
    private static final double SHARE = 0.8;

    /** The segment that is advised is this much shorter than one that would just fit. */
    private static final int MARGIN = 2;

    private static final int SAMPLED_STEPS = 50;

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
        double observation = isPacked(network, source) ? (double) space.size() / Byte.SIZE : plain;
        Needs needs = Needs.of(
                settings,
                network,
                source.players(),
                observation,
                EpisodeProfile.of(source).steps());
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

    /** Whether one episode of random play shows only zeros and ones, which {@link Observations} keeps as bits. */
    private static boolean isPacked(Architecture network, EpisodeSource source) {
        Observations rows = network.newRows();
        Random random = new Random(0);
        try (Episodes episode = source.begin(0, 1, 0)) {
            for (int step = 0; step < SAMPLED_STEPS && !network.observations().isBytes(); step++) {
                int[] acting = IntStream.range(0, source.players())
                        .filter(player -> episode.isActing(0, player))
                        .toArray();
                if (acting.length == 0) {
                    break;
                }
                float[][] actions = new float[source.players()][];
                Arrays.setAll(
                        actions, player -> new float[source.actionSpace(player).components()]);
                for (int player : acting) {
                    actions[player] =
                            RandomActions.of(source.actionSpace(player), episode.legalActions(0, player), random);
                    if (source.observationSpace(player).equals(network.observations())
                            && source.actionSpace(player).equals(network.actions())) {
                        episode.addDecision(0, player, rows);
                    }
                }
                episode.step(actions);
            }
        }
        return rows.rows() > 0 && rows.isPacked();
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
