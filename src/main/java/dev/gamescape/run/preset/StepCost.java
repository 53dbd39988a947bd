package dev.gamescape.run.preset;

import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.ObservationSpace;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one decision roughly costs one core, with the default networks. It comes in a few fixed grades, so that a game's
 * defaults are the same on every machine with the same kind of device, unless its steps take near 3 ms.
 *
 * @param observations the largest of the players' spaces
 * @param width of the dense layers
 * @param mergesRows whether episodes are so short that most rows of a large batch are equal, and so computed once
 */
record StepCost(Rules rules, ObservationSpace observations, int width, boolean mergesRows, boolean onGpu) {
    private static final double SECONDS_PER_MULTIPLICATION = 6e-11;

    /** About half of what an H100 gives in float32. */
    private static final double GPU_SPEED_UP = 500;

    /** Short episodes need few calls, so beside a GPU their rules keep several cores busy. */
    private static final double CORES_BESIDE_GPU = 3;

    private static final double MERGING_SPEED_UP = 10;
    private static final double MAX_DECISIONS_OF_MERGING = 11;

    private static final double MIN_SIMULATOR_SECONDS = 3e-3;
    private static final int MAX_BOARD_SIZE = 1000;

    /** A league on so few features gains more from a narrow network's extra steps than from width. */
    private static final int MAX_FEATURES_OF_NARROW = 40;

    /** Beside a narrow network's own work, the calls into the engine cost about as much as this. */
    private static final int CALL_MULTIPLICATIONS = 3000;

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

    static StepCost of(EpisodeSource source, EpisodeProfile profile, boolean python, boolean league, boolean onGpu) {
        ObservationSpace largest = IntStream.range(0, source.players())
                .mapToObj(source::observationSpace)
                .max(Comparator.comparingInt(ObservationSpace::size))
                .orElseThrow();
        boolean flatDuel = league && largest.shape().length == 1;
        boolean narrow = flatDuel && largest.size() <= MAX_FEATURES_OF_NARROW;
        Rules usual = python ? Rules.PYTHON : Rules.JAVA;
        Rules rules = profile.seconds() > MIN_SIMULATOR_SECONDS * profile.steps() ? Rules.SIMULATOR : usual;
        boolean isShort = profile.steps() / source.players() <= MAX_DECISIONS_OF_MERGING;
        return new StepCost(
                rules,
                largest,
                narrow ? 64 : 128,
                flatDuel && rules == Rules.JAVA && profile.binary() && isShort,
                onGpu);
    }

    private boolean isImage() {
        return observations.shape().length == 2 || observations.shape().length == 3;
    }

    List<Integer> hidden() {
        return isImage() ? List.of(width) : List.of(width, width);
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
                : width * (size + width) + (width < 128 ? CALL_MULTIPLICATIONS : 0);
        double speedUp = onGpu ? GPU_SPEED_UP : mergesRows ? MERGING_SPEED_UP : 1;
        double cores = onGpu && mergesRows ? CORES_BESIDE_GPU : 1;
        return rules.seconds / cores + SECONDS_PER_MULTIPLICATION * multiplications * (1 + 3 * epochs) / speedUp;
    }
}
