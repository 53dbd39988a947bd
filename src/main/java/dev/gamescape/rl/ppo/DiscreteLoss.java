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
    static final float MIN_PROBABILITY = 1e-12f;

    private static final int NUMBERS_PER_MOVE = 4;

    /**
     * Where each move is in the flattened [actions, rows]. None is there twice, so CUDA's gradient is deterministic.
     */
    private final NDArray positions;

    private final ClippedSurrogate surrogate;

    /** The entropy and KL coefficients together, which both weigh log p. */
    private final NDArray logWeights;

    /** The magnet's logits times the KL coefficient. */
    private final @Nullable NDArray magnetTerm;

    DiscreteLoss(Tensors tensors, PpoLoss.Source source, RowTensors perRow) {
        int count = source.batch().targets().advantages().entriesOf(source.rows());
        long[] found = new long[count];
        NDList moves = tensors.uploadVector(NUMBERS_PER_MOVE * count, into -> writeMoves(source, found, into))
                .split(NUMBERS_PER_MOVE);
        moves.forEach(tensors::keep);
        surrogate = new ClippedSurrogate(moves.get(0), moves.get(1), moves.get(2), moves.get(3));
        positions = tensors.upload(found, count);
        NDArray magnet = source.magnet();
        double magnetWeight = magnet == null ? 0 : source.settings().magnetWeight();
        RowTensors.Tensor regularisers = perRow.add(source.shares(source.entropyWeight() + magnetWeight));
        RowTensors.Tensor klCoefficients = perRow.add(source.shares(magnetWeight));
        perRow.upload(tensors);
        logWeights = regularisers.get();
        magnetTerm = magnet == null ? null : tensors.keep(magnet.mul(klCoefficients.get()));
    }

    /** Writes the four tensors of a {@link ClippedSurrogate}, in its order. */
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
        NDArray clipped = surrogate.loss(probabilities.gather(positions, 0));
        NDArray logs = logits.stopGradient().mul(logWeights);
        NDArray entropyAndKl = probabilities.dot((magnetTerm == null ? logs : logs.subi(magnetTerm)).reshape(-1));
        return entropyAndKl.add(clipped.sum());
    }
}
