package dev.gamescape.env.builtin;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.PerfectInformation;
import dev.gamescape.game.ObservationSpace;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The defaults of a game that has no tree. They follow from its spaces, its episodes under random play and the cost of
 * a step, and never from a clock, so a run repeats. docs/method.md gives the reasons.
 *
 * @param observations the largest of the players' spaces
 * @param slow whether the rules run in Python
 */
record LargeGameDefaults(ObservationSpace observations, EpisodeProfile profile, boolean perfect, boolean slow) {
    /** The processor time that a run is sized for. */
    private static final double SECONDS = 560;

    private static final double PYTHON_SECONDS_PER_STEP = 130e-6;
    private static final double JAVA_SECONDS_PER_STEP = 1e-6;
    private static final double SECONDS_PER_MULTIPLICATION = 6e-11;
    private static final int MAX_BOARD_SIZE = 2000;
    private static final int MIN_UPDATES = 40;
    private static final int MIN_BATCH_STEPS = 512;
    private static final int MAX_BATCH_STEPS = 8192;
    private static final int MIN_EPISODES = 4;
    private static final long MAX_SEGMENT_BYTES = 1 << 28;

    static Defaults of(LoadedGame game) {
        try (Workers one = new Workers(1)) {
            EpisodeSource source = game.episodes(one).orElseThrow();
            ObservationSpace largest = IntStream.range(0, source.players())
                    .mapToObj(source::observationSpace)
                    .max(Comparator.comparingInt(ObservationSpace::size))
                    .orElseThrow();
            LargeGameDefaults facts = new LargeGameDefaults(
                    largest, EpisodeProfile.of(source), PerfectInformation.holdsIn(source), game.isSlow());
            return facts.budget(facts.learner(), game.isSymmetric() ? 1 : source.players())
                    .with("meta.episodes", 2000)
                    .with("meta.maxEpisodeRatio", 0.1)
                    .with("meta.solver", game.isConstantSum() ? "logit" : "nash")
                    .with("meta.averaging", 0)
                    .withRelativeDiversity(0.3);
        }
    }

    private Defaults learner() {
        Defaults common = Defaults.NONE
                .with("network.kind", "auto")
                .with("network.hidden", isImage() ? List.of(128) : List.of(128, 128))
                .with("network.normalize", profile.largestFeature() > 1)
                .with("oracle.selfPlay", 0.8)
                .with("oracle.schedule", "run")
                .with("oracle.initialLogitScale", 1)
                .with("oracle.epochs", epochs())
                .with("oracle.minibatches", 4)
                .with("oracle.maxGradientNorm", 1)
                .with("oracle.gamma", gamma())
                .with("oracle.valueWeight", 1);
        // With perfect information some deterministic policy is optimal, so nothing needs to hold the learner back.
        return perfect
                ? common.with("oracle.learningRate", 0.003)
                        .with("oracle.gaeLambda", 0.5)
                        .with("oracle.entropy", 0.2)
                        .with("oracle.finalEntropyFraction", 0.1)
                : common.with("oracle.learningRate", 0.001)
                        .with("oracle.gaeLambda", 0.8)
                        .with("oracle.magnetWeight", 0.3)
                        .with("oracle.entropy", 0.1)
                        .with("oracle.finalEntropyFraction", 0.3);
    }

    /** Where every move can be judged, a slight discount makes the learner win at once when it can. */
    private double gamma() {
        if (profile.paysAlongTheWay() || profile.truncates()) {
            return 0.99;
        }
        return perfect ? Math.round(1000 * (1 - 1 / Math.max(10, profile.steps()))) / 1000.0 : 1;
    }

    /** A second pass pays where steps are dear, or noisy. */
    private int epochs() {
        return perfect && !slow ? 1 : 2;
    }

    private Defaults budget(Defaults learner, int populations) {
        int iterations = slow ? 10 : 30;
        double steps = SECONDS / secondsPerStep() / iterations;
        double wanted = Math.max(
                MIN_BATCH_STEPS,
                Math.min(slow || perfect ? MAX_BATCH_STEPS / 2 : MAX_BATCH_STEPS, steps / MIN_UPDATES));
        int episodes = (int) Math.max(MIN_EPISODES, wanted / profile.steps() / populations);
        double batch = episodes * populations * profile.steps();
        long fitting = MAX_SEGMENT_BYTES / observations.size() / (observations.isBytes() ? 1 : Float.BYTES);
        return learner.with("iterations", iterations)
                .with("oracle.entropyDecayIterations", iterations)
                .with("oracle.episodes", episodes)
                .with("oracle.updates", Math.max(1, Math.round(steps / batch)))
                .with(
                        "oracle.segmentSteps",
                        Math.max(1, Math.min(fitting, Math.round(batch > 2 * wanted ? wanted : 4 * batch))));
    }

    private boolean isImage() {
        return observations.shape().length == 2 || observations.shape().length == 3;
    }

    /** A rough figure for one core: the rules, a forward pass to play, and three passes' worth for each epoch. */
    private double secondsPerStep() {
        double size = observations.size();
        double multiplications = 128 * (size + 128);
        if (isImage()) {
            multiplications = size <= MAX_BOARD_SIZE ? 2400 * size : Math.max(2400.0 * MAX_BOARD_SIZE / 2, 150 * size);
        }
        return (slow ? PYTHON_SECONDS_PER_STEP : JAVA_SECONDS_PER_STEP)
                + SECONDS_PER_MULTIPLICATION * multiplications * (1 + 3 * epochs());
    }
}
