package dev.gamescape.env.builtin;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's non-transitive mixture model. A strategy is a point x of the plane, and pₖ(x) is its unnormalised density
 * under each of seven Gaussian humps around a circle. Against a point with densities q it wins pᵀCq + ½Σ(pₖ − qₖ),
 * where each hump beats the next three.
 */
public final class MixtureModel implements LoadedGame {
    static final GameType TYPE = new GameType(
            "mixture",
            "Points in the plane, on seven humps that beat each other in a cycle",
            List.of(),
            arguments -> new MixtureModel());

    public static final int HUMPS = 7;
    public static final double RADIUS = 2.872;
    public static final double SHARPNESS = 0.27;

    private static final Matrix CENTRES = new Matrix(HUMPS, 2, (hump, axis) -> {
        double angle = 2 * Math.PI * hump / HUMPS;
        return RADIUS * (axis == 0 ? StrictMath.cos(angle) : StrictMath.sin(angle));
    });

    private static final Matrix CYCLE = new Matrix(HUMPS, HUMPS, (own, other) -> {
        int ahead = Math.floorMod(other - own, HUMPS);
        return ahead == 0 ? 0 : ahead <= HUMPS / 2 ? 1 : -1;
    });

    MixtureModel() {}

    /** A row for each hump. */
    public static Matrix centres() {
        return CENTRES;
    }

    /** A point's seven densities and then a 1. The payoff is linear in these. */
    public static double[] features(double[] point) {
        return Vectors.of(
                HUMPS + 1, hump -> hump == HUMPS ? 1 : StrictMath.exp(-SHARPNESS * squaredDistance(point, hump)));
    }

    /** What each of the {@link #features} wins against a point. */
    public static double[] payoffsAgainst(double[] point) {
        double[] densities = Arrays.copyOf(features(point), HUMPS);
        double[] cyclic = CYCLE.against(densities);
        return Vectors.of(HUMPS + 1, hump -> hump == HUMPS ? -Vectors.sum(densities) / 2 : cyclic[hump] + 0.5);
    }

    /** The humps that have one of these points within 1 of their centre. Neighbouring centres are 2.5 apart. */
    public static int humpsReached(List<double[]> points) {
        return (int) IntStream.range(0, HUMPS)
                .filter(hump -> points.stream().anyMatch(point -> squaredDistance(point, hump) <= 1))
                .count();
    }

    private static double squaredDistance(double[] point, int hump) {
        double x = point[0] - CENTRES.get(hump, 0);
        double y = point[1] - CENTRES.get(hump, 1);
        return x * x + y * y;
    }

    @Override
    public String name() {
        return "mixture";
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public boolean isConstantSum() {
        return true;
    }
}
