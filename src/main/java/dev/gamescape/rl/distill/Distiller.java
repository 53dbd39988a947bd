package dev.gamescape.rl.distill;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.ppo.GradientSteps;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.solver.Vectors;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits one network to a mixture by cross-entropy. Each episode is played by one member, drawn by weight, so a member
 * counts at a state by its weight times its own reach, exactly as it does in the mixture's behaviour policy. Opponents
 * are softened by several factors, down to uniform play, so the network also learns the states that a best response
 * might lead it to.
 */
public record Distiller(Simulator simulator, Backend backend, Workers workers) {
    private static final double[] OPPONENT_LOGIT_SCALES = {1, 0.5, 0.25, 0.1, 0};
    private static final int OPPONENTS = 4 * OPPONENT_LOGIT_SCALES.length;

    /** Those of one forward pass of a teacher, which bounds its memory. */
    private static final int MAX_ROWS = 2048;

    private static final double LEARNING_RATE = 0.002;
    private static final PpoSettings.Optimisation OPTIMISATION = new PpoSettings.Optimisation(2, 4, 0);

    /** Draws members of a mixture. */
    @FunctionalInterface
    public interface Members {
        NeuralPolicy draw(long seed);
    }

    /**
     * What to distil.
     *
     * @param members of the mixture, with their {@code weights}
     * @param opponents per player; the own is not used
     * @param episodes per batch
     */
    public record Task(
            int player,
            List<NeuralPolicy> members,
            double[] weights,
            List<Members> opponents,
            int batches,
            int episodes,
            int segmentSteps,
            long seed) {}

    /** What a member played, with its distribution at each row. */
    private record Lesson(Rollout rollout, float[] distributions) {}

    /** A fit after so many batches. Going on from it gives the same bits as not having stopped. */
    public record Checkpoint(int batches, float[] parameters, Adam.Moments moments) {}

    /**
     * A network that begins as the heaviest member, or goes on from a checkpoint. {@code save} is given one whenever so
     * many seconds have passed, and at the end.
     */
    public NeuralPolicy distil(Task task, @Nullable Checkpoint from, double seconds, Consumer<Checkpoint> save) {
        NeuralPolicy start = task.members.get(Vectors.argMax(task.weights));
        if (Vectors.max(task.weights) == 1) {
            return start;
        }
        try (Tensors tensors = backend.open()) {
            Network student = new Network(
                    tensors, from == null ? start : new NeuralPolicy(start.architecture(), from.parameters));
            Adam adam = new Adam(student.parameters());
            if (from != null) {
                adam.restore(tensors, from.moments);
            }
            GradientSteps steps = new GradientSteps(student, adam, OPTIMISATION, backend.batchLimits(), workers);
            List<List<NeuralPolicy>> opponents = IntStream.range(0, task.opponents.size())
                    .mapToObj(seat -> seat == task.player ? List.<NeuralPolicy>of() : opponents(task, seat))
                    .toList();
            Network teacher = new Network(tensors, start);
            RolloutCollector collector = simulator.collector(Map.of(task.player, teacher), opponents, tensors);
            long saved = System.nanoTime();
            for (int round = from == null ? 0 : from.batches; round < task.batches; round++) {
                long seed = Seeds.derive(task.seed, round);
                List<Lesson> lessons = lessons(task, collector, teacher, seed);
                TrainingBatch batch = batchOf(
                        teacher,
                        Rollout.joined(lessons.stream().map(Lesson::rollout).toList()),
                        task);
                FloatBuffer targets = FloatBuffer.allocate(lessons.stream()
                        .mapToInt(lesson -> lesson.distributions.length)
                        .sum());
                lessons.forEach(lesson -> targets.put(lesson.distributions));
                if (batch.rows() > 0) {
                    double rate = LEARNING_RATE * Math.min((round + 1) / 10.0, 1 - (double) round / task.batches);
                    steps.take(
                            tensors,
                            steps.minibatches(batch, seed),
                            (scope, slice) -> new CrossEntropy(scope, batch, targets.array(), slice),
                            rate);
                }
                if (round + 1 == task.batches || System.nanoTime() - saved > 1e9 * seconds) {
                    save.accept(new Checkpoint(round + 1, student.freeze().parameters(), adam.moments(tensors)));
                    saved = System.nanoTime();
                }
            }
            return new NeuralPolicy(
                    start.architecture(),
                    student.freeze().parameters(),
                    Objects.requireNonNullElse(start.returnScale(), new ReturnScale(0, 1)));
        }
    }

    private static List<NeuralPolicy> opponents(Task task, int seat) {
        return IntStream.range(0, OPPONENTS)
                .mapToObj(index -> task.opponents
                        .get(seat)
                        .draw(Seeds.derive(
                                Seeds.derive(task.seed, "opponents"),
                                OPPONENTS * (seat > task.player ? seat - 1 : seat) + index))
                        .softened(OPPONENT_LOGIT_SCALES[index % OPPONENT_LOGIT_SCALES.length]))
                .toList();
    }

    /** One batch, in which each member plays its share of the episodes, to within one. */
    private static List<Lesson> lessons(Task task, RolloutCollector collector, Network teacher, long seed) {
        List<Lesson> lessons = new ArrayList<>();
        Random random = new Random(seed);
        double covered = random.nextDouble();
        for (int member = 0; member < task.weights.length; member++) {
            int before = (int) covered;
            covered += task.weights[member] * task.episodes;
            int episodes = Math.min(task.episodes, (int) covered - before);
            if (episodes > 0) {
                teacher.load(task.members.get(member).parameters());
                int[][] policyOf = new int[task.opponents.size()][episodes];
                for (int seat = 0; seat < policyOf.length; seat++) {
                    if (seat == task.player) {
                        Arrays.fill(policyOf[seat], RolloutCollector.LEARNER);
                    } else {
                        // A few opponents at a time keep the forward passes large.
                        int first = random.nextInt(OPPONENTS);
                        Arrays.setAll(
                                policyOf[seat],
                                episode -> (first + episode % OPPONENT_LOGIT_SCALES.length) % OPPONENTS);
                    }
                }
                Rollout played =
                        sample(collector.begin(policyOf, random.nextLong(), task.segmentSteps), teacher, random);
                lessons.add(new Lesson(played, distributions(teacher, batchOf(teacher, played, task))));
            }
        }
        return lessons;
    }

    private static TrainingBatch batchOf(Network teacher, Rollout rollout, Task task) {
        return new TrainingBatch(teacher.architecture(), rollout, Vectors.of(task.episodes, episode -> 1));
    }

    /** The teacher's at each row of its own rollout that has any weight. */
    private static float[] distributions(Network teacher, TrainingBatch batch) {
        Observations rows = batch.rollout().observations();
        int width = teacher.architecture().head().outputs();
        float[] byRow = new float[rows.rows() * width];
        for (TrainingBatch.Slice slice : batch.slices(MAX_ROWS)) {
            float[] found =
                    teacher.act(rows.select(slice.rows()), slice.sequences()).distributions();
            for (int at = 0; at < slice.rows().length; at++) {
                System.arraycopy(found, at * width, byRow, slice.rows()[at] * width, width);
            }
        }
        return byRow;
    }

    /** One of the batch's segments, drawn evenly, so that memory stays bounded however long the episodes are. */
    private static Rollout sample(RolloutCollector.Batch begun, Network teacher, Random random) {
        try (RolloutCollector.Batch batch = begun) {
            Rollout kept = requireNonNull(batch.nextSegment().get(teacher));
            for (int seen = 2; !batch.isOver(); seen++) {
                Rollout next = requireNonNull(batch.nextSegment().get(teacher));
                kept = random.nextInt(seen) == 0 ? next : kept;
            }
            return kept;
        }
    }
}
