package dev.gamescape.rl.ppo;

/** How PPO learns from a rollout. docs/settings.md describes each value, under {@code oracle}. */
public record PpoSettings(Discount discount, Objective objective, Optimisation optimisation) {
    /**
     * γ of the returns, and λ of the generalised advantages.
     *
     * @param negamax whether the network plays both sides of a game of turns, and one's value is the other's loss
     */
    public record Discount(double gamma, double lambda, boolean negamax) {
        public Discount(double gamma, double lambda) {
            this(gamma, lambda, false);
        }
    }

    /** The width of the clip, and the weights of the value's squared error and of the KL divergence from the magnet. */
    public record Objective(double clip, double valueWeight, double magnetWeight) {}

    /** The passes over a rollout, the steps in each, and the longest gradient; 0 clips none. */
    public record Optimisation(int epochs, int minibatches, double maxGradientNorm) {}
}
