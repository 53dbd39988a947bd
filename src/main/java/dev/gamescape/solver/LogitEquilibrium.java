package dev.gamescape.solver;

import java.util.Arrays;

/**
 * The logit quantal response equilibrium of a zero-sum table, at which each player answers the other with
 * softmax(payoffs / t). It is unique, and moves little when an entry does. Nash's equilibrium of a noisy table fits the
 * noise, and fits the opponents that happen to be in the table.
 *
 * <p>It is found by mirror-prox (Nemirovski, 2004), with steps as long as its own descent condition allows.
 */
final class LogitEquilibrium {
    private static final double TOLERANCE = 1e-6;
    private static final int MAX_STEPS = 100_000;

    /** Per player and strategy, what it gives each of the other player's strategies. Sums of such rows vectorise. */
    private final double[][][] opponentPayoffs;

    private final double temperature;

    /** Both players' log-probabilities, their probabilities, and what each strategy earns there. */
    private record Point(double[][] logs, double[][] strategies, double[][] payoffs) {}

    private LogitEquilibrium(Matrix first, double temperature) {
        opponentPayoffs = new double[][][] {
            first.map(payoff -> -payoff).toRows(), first.transposed().toRows()
        };
        this.temperature = temperature;
    }

    /** The equilibrium at a temperature given as a share of the standard deviation of the table's entries. */
    static Profile solve(Matrix payoffs, double temperature) {
        Matrix centred = payoffs.inUnitRange().map(payoff -> payoff - 0.5);
        double deviation = Vectors.standardDeviation(centred.toArray());
        return new LogitEquilibrium(centred, temperature * (deviation > 0 ? deviation : 1)).converge();
    }

    private Profile converge() {
        Point here = at(new double[opponentPayoffs[0].length], new double[opponentPayoffs[1].length]);
        // Entries lie within ±1/2, so a step of 1 is always safe.
        double step = 1;
        for (int count = 0; count < MAX_STEPS && error(here) > TOLERANCE; count++) {
            Point ahead = moved(here, here, step);
            Point next = moved(here, ahead, step);
            if (step <= 1 || descends(here, ahead, next, step)) {
                here = next;
                step *= 1.1;
            } else {
                step /= 2;
            }
        }
        return Profile.of(here.strategies());
    }

    private Point moved(Point from, Point guide, double step) {
        double[][] logits = new double[2][];
        Arrays.setAll(
                logits,
                player -> Vectors.of(
                        opponentPayoffs[player].length,
                        i -> (from.logs()[player][i] + step * guide.payoffs()[player][i]) / (1 + step * temperature)));
        return at(logits);
    }

    private Point at(double[]... logits) {
        Point point = new Point(new double[2][], new double[2][], new double[2][]);
        for (int player = 0; player < 2; player++) {
            double[] own = logits[player];
            double total = Vectors.logSumExp(own);
            point.logs()[player] = Vectors.of(own.length, i -> own[i] - total);
            point.strategies()[player] = Vectors.softmax(own);
            point.payoffs()[1 - player] = new double[logits[1 - player].length];
            for (int i = 0; i < own.length; i++) {
                Vectors.addTo(point.payoffs()[1 - player], point.strategies()[player][i], opponentPayoffs[player][i]);
            }
        }
        return point;
    }

    private static boolean descends(Point here, Point ahead, Point next, double step) {
        double slack = 0;
        for (int player = 0; player < 2; player++) {
            for (int i = 0; i < here.logs()[player].length; i++) {
                double aheadWeight = ahead.strategies()[player][i];
                double nextWeight = next.strategies()[player][i];
                slack += aheadWeight * (ahead.logs()[player][i] - here.logs()[player][i])
                        + nextWeight * (next.logs()[player][i] - ahead.logs()[player][i])
                        - step * (ahead.payoffs()[player][i] - here.payoffs()[player][i]) * (nextWeight - aheadWeight);
            }
        }
        return slack >= 0;
    }

    /** How far any probability is from the soft response to the other player. */
    private double error(Point point) {
        double error = 0;
        for (int player = 0; player < 2; player++) {
            double[] response = Vectors.softmax(Vectors.scaled(point.payoffs()[player], 1 / temperature));
            for (int i = 0; i < response.length; i++) {
                error = Math.max(error, Math.abs(response[i] - point.strategies()[player][i]));
            }
        }
        return error;
    }
}
