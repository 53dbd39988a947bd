package dev.gamescape.solver;

/** Elo ratings, as the maximum-likelihood fit of the Bradley–Terry model. They do not depend on the order of games. */
public final class Elo {
    private static final double POINTS_PER_LOGIT = 400 / Math.log(10);
    private static final int MAX_SWEEPS = 100_000;
    private static final double TOLERANCE = 1e-9;

    private Elo() {}

    /**
     * Ratings with a mean of 0, at which a lead of 400 means odds of 10 to 1.
     *
     * @param scores what each row took from each column, with half a point for a draw. Off the diagonal all are above 0
     */
    public static double[] ratings(Matrix scores) {
        int size = scores.rows();
        double[] logits = new double[size];
        double change = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && change > TOLERANCE && size > 1; sweep++) {
            change = 0;
            for (int player = 0; player < size; player++) {
                double step = newtonStep(scores, logits, player);
                logits[player] += step;
                change = Math.max(change, Math.abs(step));
            }
        }
        double mean = Vectors.sum(logits) / size;
        return Vectors.of(size, player -> POINTS_PER_LOGIT * (logits[player] - mean));
    }

    /** Bounded, since the likelihood is nearly flat far from its peak. */
    private static double newtonStep(Matrix scores, double[] logits, int player) {
        double slope = 0;
        double curvature = 0;
        for (int other = 0; other < logits.length; other++) {
            if (other != player) {
                double games = scores.get(player, other) + scores.get(other, player);
                double expected = 1 / (1 + Math.exp(logits[other] - logits[player]));
                slope += scores.get(player, other) - games * expected;
                curvature += games * expected * (1 - expected);
            }
        }
        return Math.max(-1, Math.min(1, slope / curvature));
    }
}
