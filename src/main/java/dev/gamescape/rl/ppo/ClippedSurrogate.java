package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/**
 * PPO's clipped objective, as a loss. The positive and the negative advantages of a move are kept apart, because the
 * clip bounds the first from above and the second from below.
 */
record ClippedSurrogate(NDArray positiveAdvantage, NDArray negativeAdvantage, NDArray upperBound, NDArray lowerBound) {
    /** −min(x, upper) · positive − max(x, lower) · negative, but for a constant. A ReLU's gradient is far cheaper. */
    NDArray loss(NDArray ratio) {
        return Activation.relu(upperBound.sub(ratio))
                .mul(positiveAdvantage)
                .sub(Activation.relu(ratio.sub(lowerBound)).mul(negativeAdvantage));
    }
}
