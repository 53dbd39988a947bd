package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The policy's loss for one discrete choice. The clip has a term for each move that was made, and the entropy and the
 * KL divergence one for every action of a row.
 *
 * <p>The ratio of a move is p / p₀, where p₀ is its probability when it was played. So p₀ goes into the bounds of the
 * clip and into the advantages, and the device works on p alone.
 */
final class DiscreteLoss implements PpoLoss.PolicyLoss {
    /** Rounding may let a move be played whose probability is 0. */
    private static final float MIN_PROBABILITY = 1e-12f;

    private static final int NUMBERS_PER_MOVE = 4;

    /**
     * Where each move is in the flattened [actions, rows]. None is there twice, so CUDA's gradient is deterministic.
     */
    private final NDArray positions;

    /** Per move: the positive advantage, the negative one, and the clip's upper and lower bounds. */
    private final NDList moves;

    private final NDArray logWeights;
    private final @Nullable NDArray magnetPull;

    DiscreteLoss(Tensors tensors, PpoLoss.Source source, Lines lines) {
        int count = source.batch().targets().advantages().entriesOf(source.rows());
        long[] found = new long[count];
        moves = tensors.uploadVector(NUMBERS_PER_MOVE * count, into -> writeMoves(source, found, into))
                .split(NUMBERS_PER_MOVE);
        moves.forEach(tensors::keep);
        positions = tensors.upload(found, count);
        NDArray magnet = source.magnet();
        double magnetWeight = magnet == null ? 0 : source.settings().magnetWeight();
        int first = lines.add(1, source.shares(source.entropyWeight() + magnetWeight));
        lines.add(1, source.shares(magnetWeight));
        lines.upload(tensors);
        logWeights = lines.get(first);
        magnetPull = magnet == null ? null : tensors.keep(magnet.mul(lines.get(first + 1)));
    }

    private static void writeMoves(PpoLoss.Source source, long[] positions, FloatBuffer into) {
        int actions = source.batch().rollout().movesPerRow();
        float[] before = source.batch().rollout().outputs().probabilities();
        AdvantageSums sums = source.batch().targets().advantages();
        float up = (float) (1 + source.settings().clip());
        float down = (float) (1 - source.settings().clip());
        int[] rows = source.rows();
        int count = positions.length;
        int move = 0;
        for (int at = 0; at < rows.length; at++) {
            for (int entry = sums.first(rows[at]); entry != AdvantageSums.NONE; entry = sums.next(entry)) {
                float played = Math.max(MIN_PROBABILITY, before[rows[at] * actions + sums.action(entry)]);
                into.put(move, sums.positive(entry) / played);
                into.put(move + count, sums.negative(entry) / played);
                into.put(move + 2 * count, played * up);
                into.put(move + 3 * count, played * down);
                positions[move++] = (long) sums.action(entry) * rows.length + at;
            }
        }
    }

    /**
     * Only the gradient is right, which is all that is used. The probabilities of a row sum to 1, so log p needs no
     * gradient of its own, and the logits, which differ from it by a constant, can stand in for it.
     */
    @Override
    public NDArray of(NDArray logits) {
        NDArray probabilities = logits.softmax(0).reshape(-1);
        NDArray surrogate = PpoLoss.clipped(
                probabilities.gather(positions, 0), moves.get(0), moves.get(1), moves.get(2), moves.get(3));
        NDArray logs = logits.stopGradient().mul(logWeights);
        return probabilities
                .dot((magnetPull == null ? logs : logs.subi(magnetPull)).reshape(-1))
                .add(surrogate.sum());
    }
}
