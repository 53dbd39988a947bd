package dev.gamescape.oracle.vector;

import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.Treeplex;
import dev.gamescape.psro.OpponentProfiles;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The diverse response over all plans. The objective is not concave: beside rock, paper and scissors, the uniform mix
 * adds no cardinality and each pure strategy adds some. So vertices are scored first, and the Frank-Wolfe method then
 * ascends from the best few, from the plain best response and from uniform play.
 */
final class DiverseSearch {
    private static final int BEST_VERTICES = 3;
    private static final int MAX_STEPS = 20;
    private static final double[] STEP_SIZES = {1, 0.75, 0.5, 0.25, 0.1, 0.03, 0.01};

    private final Treeplex space;
    /** Each move's payoff against each opponent, and its transpose. */
    private final Matrix byMove;

    private final Matrix byOpponent;
    private final double[] metaStrategy;
    private final RowObjective objective;

    private record Candidate(double[] plan, double[] row, double value) {}

    DiverseSearch(LinearGame game, OracleRequest<double[]> request) {
        space = game.space(request.player());
        OpponentProfiles opponents = request.opponentProfiles();
        byOpponent = payoffsAgainst(game, opponents, request.populations());
        byMove = byOpponent.transposed();
        metaStrategy = opponents.weights();
        objective = new RowObjective(request);
    }

    /** Each move's payoff, with a row for each profile of opponents. */
    static Matrix payoffsAgainst(LinearGame game, OpponentProfiles opponents, List<List<double[]>> populations) {
        return Matrix.of(IntStream.range(0, opponents.weights().length)
                .mapToObj(profile -> game.payoffs(
                        opponents.player(),
                        Profile.of(opponents.policies(profile, populations).toArray(double[][]::new))))
                .toArray(double[][]::new));
    }

    double[] best() {
        Comparator<Candidate> byValue = Comparator.comparingDouble(Candidate::value);
        Stream<Candidate> plain = Stream.of(space.bestResponse(byMove.against(metaStrategy)), space.plan(move -> 1))
                .map(this::candidate);
        Stream<Candidate> vertices =
                vertices().map(this::candidate).sorted(byValue.reversed()).limit(BEST_VERTICES);
        return Stream.concat(plain, vertices)
                .map(this::frankWolfe)
                .max(byValue)
                .orElseThrow()
                .plan();
    }

    /** Every pure strategy of a table. A tree has too many, so there the best response to each opponent stands in. */
    private Stream<double[]> vertices() {
        return space.states() == 1
                ? IntStream.range(0, space.sequences())
                        .mapToObj(move -> space.bestResponse(Vectors.pure(space.sequences(), move)))
                : IntStream.range(0, byOpponent.rows())
                        .mapToObj(opponent -> space.bestResponse(byOpponent.row(opponent)));
    }

    private Candidate frankWolfe(Candidate start) {
        Candidate current = start;
        for (int step = 0; step < MAX_STEPS; step++) {
            Candidate from = current;
            Candidate vertex = candidate(space.bestResponse(byMove.against(objective.gradient(from.row()))));
            double[] values = Arrays.stream(STEP_SIZES)
                    .map(size -> objective.of(Vectors.between(from.row(), vertex.row(), size)))
                    .toArray();
            if (Vectors.max(values) <= from.value() + 1e-12 * Math.abs(from.value())) {
                break;
            }
            current = candidate(Vectors.between(from.plan(), vertex.plan(), STEP_SIZES[Vectors.argMax(values)]));
        }
        return current;
    }

    private Candidate candidate(double[] plan) {
        double[] row = byMove.mixRows(plan);
        return new Candidate(plan, row, objective.of(row));
    }
}
