package dev.gamescape.tools.play;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.RandomActions;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds out whether a game's rendering could show a player more than their observation does. The last episode of a
 * batch is played at random. Episode k has another seed, takes the same actions before step k, and then others.
 */
record RenderTrial(EpisodeSource source, Episodes live, RandomGenerator random) {
    private static final int STEPS = 48;

    /** The episode that the others follow. */
    private static final int LINE = STEPS + 4;

    /** A short game is tried again on other lines of play, so many at most. */
    private static final int LINES = 8;

    private static final int REDRAWS = 64;

    /** False if the game has chance, which may be hidden, or if a move shows in the rendering and not to a player. */
    static boolean hidesNothing(EpisodeSource source) {
        int played = 0;
        for (int line = 0; line < LINES && played < STEPS; line++) {
            try (Episodes live = source.beginRendered(0, LINE + 1, line)) {
                OptionalInt steps = new RenderTrial(source, live, new SplittableRandom(line)).play(line == 0);
                if (steps.isEmpty()) {
                    return false;
                }
                played += steps.getAsInt();
            }
        }
        return true;
    }

    /** The number of steps, or nothing if something is hidden. A picture is slow to draw, so few are compared. */
    private OptionalInt play(boolean comparesPictures) {
        for (int step = 0; ; step++) {
            boolean last = step == STEPS || acting(LINE).findAny().isEmpty();
            if (meetsChance(step, comparesPictures && (last || step == 0)) || (step > 0 && hidesTheMoveOf(step - 1))) {
                return OptionalInt.empty();
            }
            if (last) {
                return OptionalInt.of(step);
            }
            step(step);
        }
    }

    private boolean meetsChance(int step, boolean rendered) {
        return IntStream.range(step, LINE)
                        .anyMatch(episode -> IntStream.range(0, source.players())
                                .anyMatch(player -> !view(episode, player).equals(view(LINE, player))))
                || (rendered && IntStream.range(STEPS, LINE).anyMatch(this::looksDifferent));
    }

    private boolean hidesTheMoveOf(int episode) {
        return acting(LINE).anyMatch(player -> view(episode, player).equals(view(LINE, player)))
                && looksDifferent(episode);
    }

    private void step(int step) {
        float[][] actions = new float[source.players()][];
        int[] movers = acting(LINE).toArray();
        for (int player = 0; player < actions.length; player++) {
            int size = source.actionSpace(player).components();
            actions[player] = new float[(LINE + 1) * size];
            float[] followed = draw(LINE, player);
            for (int episode = 0; episode <= LINE; episode++) {
                // One player leaves the line, so that the others could be blind to it.
                boolean free = episode < step || (episode == step && player == movers[step % movers.length]);
                System.arraycopy(
                        free ? drawOther(episode, player, followed) : followed,
                        0,
                        actions[player],
                        episode * size,
                        size);
            }
        }
        live.step(actions);
    }

    private float[] drawOther(int episode, int player, float[] than) {
        return Stream.generate(() -> draw(episode, player))
                .limit(REDRAWS)
                .filter(action -> !Arrays.equals(action, than))
                .findFirst()
                .orElse(than);
    }

    private float[] draw(int episode, int player) {
        return live.isActing(episode, player)
                ? RandomActions.of(source.actionSpace(player), live.legalActions(episode, player), random)
                : new float[source.actionSpace(player).components()];
    }

    private IntStream acting(int episode) {
        return IntStream.range(0, source.players()).filter(player -> live.isActing(episode, player));
    }

    /** Empty for a player who is not acting. */
    private String view(int episode, int player) {
        if (!live.isActing(episode, player)) {
            return "";
        }
        return Arrays.toString(live.legalActions(episode, player))
                + (source.observationSpace(player).isBytes()
                        ? Arrays.hashCode(live.byteObservation(episode, player))
                        : Arrays.toString(live.observation(episode, player)));
    }

    private boolean looksDifferent(int episode) {
        return !rendering(episode).equals(rendering(LINE));
    }

    private Optional<String> rendering(int episode) {
        return live.render(episode).map(shown -> shown.text() + Arrays.hashCode(shown.png()));
    }
}
