package dev.gamescape.run.preset;

import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.ObservationSpace;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What one decision roughly costs one core, with the default networks. It comes in a few fixed grades, so that a game's
 * defaults are the same on every machine and at every load.
 *
 * @param observations the largest of the players' spaces
 */
record StepCost(Rules rules, ObservationSpace observations) {
    private static final double SECONDS_PER_MULTIPLICATION = 6e-11;
    private static final double MIN_SIMULATOR_SECONDS = 3e-3;
    private static final int MAX_BOARD_SIZE = 1000;
    private static final double MULTIPLICATIONS_PER_BOARD_FEATURE = 2400;
    private static final double MULTIPLICATIONS_PER_PIXEL = 150;

    /** What steps the game. Only {@code SIMULATOR} is told by the clock: it is many times slower than the others. */
    enum Rules {
        JAVA(1e-6),
        PYTHON(130e-6),
        SIMULATOR(5e-3);

        private final double seconds;

        Rules(double seconds) {
            this.seconds = seconds;
        }
    }

    static StepCost of(EpisodeSource source, EpisodeProfile profile, boolean python) {
        Rules usual = python ? Rules.PYTHON : Rules.JAVA;
        return new StepCost(
                profile.seconds() > MIN_SIMULATOR_SECONDS * profile.steps() ? Rules.SIMULATOR : usual,
                IntStream.range(0, source.players())
                        .mapToObj(source::observationSpace)
                        .max(Comparator.comparingInt(ObservationSpace::size))
                        .orElseThrow());
    }

    boolean isImage() {
        return observations.shape().length == 2 || observations.shape().length == 3;
    }

    long bytes() {
        return (long) observations.size() * (observations.isBytes() ? 1 : Float.BYTES);
    }

    /** The rules, a forward pass to play, and three passes' worth for each epoch. */
    double seconds(int epochs) {
        double size = observations.size();
        double multiplications = isImage()
                ? Math.max(
                        MULTIPLICATIONS_PER_BOARD_FEATURE * Math.min(size, MAX_BOARD_SIZE),
                        MULTIPLICATIONS_PER_PIXEL * size)
                : 128 * (size + 128);
        return rules.seconds + SECONDS_PER_MULTIPLICATION * multiplications * (1 + 3 * epochs);
    }
}
