package dev.gamescape.tools.play;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.RandomActions;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Finds out whether a game's rendering could show a player more than their observation does. The last episode of a
 * batch is played at random. Episode k has another seed, takes the same actions before step k, and then its own.
 */
record RenderTrial(EpisodeSource source, Episodes live, RandomGenerator random) {
    private static final int STEPS = 48;

    /** The episode that the others follow. */
    private static final int LINE = STEPS + 4;

    /** False if the game has chance, which may be hidden, or if a move shows in the rendering and not to a player. */
    static boolean hidesNothing(EpisodeSource source) {
        try (Episodes live = source.beginRendered(0, LINE + 1, 0)) {
            RenderTrial trial = new RenderTrial(source, live, new SplittableRandom(0));
            for (int step = 0; step <= STEPS; step++) {
                boolean last = step == STEPS || trial.acting(LINE).findAny().isEmpty();
                // A picture is slow to draw, so only a few are compared.
                if (trial.meetsChance(step, last || step == 0) || (step > 0 && trial.hidesTheMoveOf(step - 1))) {
                    return false;
                }
                if (last) {
                    break;
                }
                trial.step(step);
            }
            return true;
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
                System.arraycopy(free ? draw(episode, player) : followed, 0, actions[player], episode * size, size);
            }
        }
        live.step(actions);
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
