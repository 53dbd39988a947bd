package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import org.jspecify.annotations.Nullable;

/**
 * The policy's loss for one discrete choice, with a term for every action of a row.
 *
 * <p>The ratio of a move is p / p₀, where p₀ is its probability when it was played. So p₀ goes into the bounds of the
 * clip and into the advantages, and the device works on p alone. An action that was not taken has zeros for all four.
 */
final class DiscreteLoss implements PpoLoss.PolicyLoss {
    /** Rounding may let a move be played whose probability is 0. */
    private static final float MIN_PROBABILITY = 1e-12f;

    private final NDArray positive;
    private final NDArray negative;
    private final NDArray highest;
    private final NDArray lowest;
    private final NDArray logWeights;
    private final @Nullable NDArray magnetPull;

    DiscreteLoss(Tensors tensors, PpoLoss.Source source, Lines lines) {
        int actions = source.batch().rollout().movesPerRow();
        float[] before = source.batch().rollout().outputs().probabilities();
        AdvantageSums sums = source.batch().targets().advantages();
        float up = (float) (1 + source.settings().clip());
        float down = (float) (1 - source.settings().clip());
        NDArray magnet = source.magnet();
        double magnetWeight = magnet == null ? 0 : source.settings().magnetWeight();
        int first = lines.add(4, actions, (row, into, at, stride) -> {
            int tensor = actions * stride;
            for (int entry = sums.first(row); entry != AdvantageSums.NONE; entry = sums.next(entry)) {
                float played = Math.max(MIN_PROBABILITY, before[row * actions + sums.action(entry)]);
                int to = at + sums.action(entry) * stride;
                into.put(to, sums.positive(entry) / played);
                into.put(to + tensor, sums.negative(entry) / played);
                into.put(to + 2 * tensor, played * up);
                into.put(to + 3 * tensor, played * down);
            }
        });
        lines.add(1, source.shares(source.entropyWeight() + magnetWeight));
        lines.add(1, source.shares(magnetWeight));
        lines.upload(tensors);
        positive = lines.get(first);
        negative = lines.get(first + 1);
        highest = lines.get(first + 2);
        lowest = lines.get(first + 3);
        logWeights = lines.get(first + 4);
        magnetPull = magnet == null ? null : tensors.keep(magnet.logSoftmax(0).mul(lines.get(first + 5)));
    }

    @Override
    public NDArray of(NDArray logits) {
        NDArray probabilities = logits.softmax(0);
        NDArray surrogate = PpoLoss.clipped(probabilities, positive, negative, highest, lowest);
        // The logarithm needs no gradient: p · ∇log p sums to zero over the actions.
        NDArray logs = logits.stopGradient().logSoftmax(0).mul(logWeights);
        return probabilities
                .mul(magnetPull == null ? logs : logs.sub(magnetPull))
                .add(surrogate)
                .sum();
    }
}
