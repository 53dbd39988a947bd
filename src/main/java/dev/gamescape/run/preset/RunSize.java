package dev.gamescape.run.preset;

import dev.gamescape.env.batch.EpisodeProfile;
import java.util.List;

/**
 * The iterations, batches and network of a game that has no tree. docs/large-games.md gives the reasons.
 *
 * @param perfect whether the game has perfect information
 */
record RunSize(EpisodeProfile profile, boolean perfect, StepCost cost, Budget budget) {
    /** The processor time that a run is sized for, where a step is cheap and where it is dear. */
    private static final double CHEAP_SECONDS = 560;

    private static final double DEAR_SECONDS = 448;

    /** A run with perfect information is so much longer. */
    private static final double PERFECT_FACTOR = 1.2;

    /** The multiple of the usual run from which the dense layers are twice as wide: about eight hours. */
    private static final double WIDE_SCALE = 50;

    private static final int MAX_GROWTH = 4;

    /** The calls for a batch take a GPU tens of milliseconds, however few its rows are. */
    private static final int GPU_BATCH_STEPS = 1 << 17;

    private static final int MIN_ITERATIONS = 8;
    private static final int MAX_ITERATIONS = 200;
    private static final int MIN_UPDATES = 40;
    private static final int MIN_BATCH_STEPS = 512;
    private static final int MAX_BATCH_STEPS = 8192;
    private static final int MIN_EPISODES = 4;
    private static final int SIMULATOR_SHARDS = 32;
    private static final long MAX_SEGMENT_BYTES = 1 << 28;
    private static final int OTHER_BYTES_PER_STEP = 512;

    List<Integer> hidden() {
        int factor = scale() >= WIDE_SCALE ? 2 : 1;
        return cost.hidden().stream().map(width -> factor * width).toList();
    }

    /** Those that the whole run is expected to play. */
    double steps() {
        return usualSteps() * usualIterations() * scale();
    }

    /** The factor on a long run's batches: 1, 2 or 4, by the square root of the budget. Merged rows make them cheap. */
    private int growth() {
        double wanted = Math.sqrt(scale()) * (cost.mergesRows() ? MAX_GROWTH : 1);
        return Integer.highestOneBit((int) Math.max(1, Math.min(MAX_GROWTH, wanted)));
    }

    /** Those of an update. Where rows merge, a GPU's time goes into the calls of each, and four learn as much. */
    int gradientSteps() {
        return cost.onGpu() && cost.mergesRows() ? 4 : 8;
    }

    int epochs() {
        return isCheap() && growth() > 1 ? 1 : usualEpochs();
    }

    /** A second pass pays where steps are dear, or noisy and few. */
    private int usualEpochs() {
        return perfect && isCheap() ? 1 : 2;
    }

    private boolean isCheap() {
        return cost.rules() == StepCost.Rules.JAVA;
    }

    private int usualIterations() {
        if (!isCheap()) {
            return MIN_ITERATIONS;
        }
        return cost.mergesRows() ? 74 : perfect ? 36 : 30;
    }

    /** Those of an iteration. */
    private double usualSteps() {
        double seconds = isCheap() ? CHEAP_SECONDS * (perfect ? PERFECT_FACTOR : 1) : DEAR_SECONDS;
        return seconds / usualIterations() / cost.seconds(usualEpochs());
    }

    /** The budget, as a multiple of a run that has none. */
    private double scale() {
        double steps = usualIterations() * usualSteps();
        return budget.isLimited() ? 1 / budget.shareOf(steps, steps * cost.seconds(usualEpochs())) : 1;
    }

    /** A budget goes into more iterations and into longer ones, in equal ratio. */
    private int iterations() {
        return (int)
                Math.max(MIN_ITERATIONS, Math.min(MAX_ITERATIONS, Math.round(usualIterations() * Math.sqrt(scale()))));
    }

    /** A small budget gets small batches, or the first few would use it up. */
    private double batchSteps() {
        int usual = isCheap() && !perfect ? MAX_BATCH_STEPS : MAX_BATCH_STEPS / 2;
        int largest = isCheap() && cost.onGpu() ? GPU_BATCH_STEPS : usual * growth();
        double affordable = steps() / iterations();
        return Math.max(MIN_BATCH_STEPS, Math.min(largest, affordable / MIN_UPDATES));
    }

    Defaults over(Defaults learner, int populations) {
        double wanted = batchSteps();
        boolean spread = cost.rules() == StepCost.Rules.SIMULATOR;
        int episodes =
                (int) Math.max(spread ? SIMULATOR_SHARDS / 4 : MIN_EPISODES, wanted / profile.steps() / populations);
        double batch = episodes * profile.steps() * populations;
        long fitting = Math.max(1, MAX_SEGMENT_BYTES / (cost.bytes() + OTHER_BYTES_PER_STEP));
        // Only long episodes are cut, so that they get as many updates as short ones.
        long segment = batch > 2 * wanted && !spread ? Math.min(fitting, Math.round(wanted)) : fitting;
        return learner.with("iterations", iterations())
                .with("oracle.entropyDecayIterations", iterations())
                .with("oracle.episodes", episodes)
                .with("oracle.updates", Math.max(1, Math.round(usualSteps() / batch)))
                .with("oracle.segmentSteps", segment)
                .with("oracle.shards", spread ? SIMULATOR_SHARDS : 0);
    }
}
