package dev.gamescape.vector;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Response;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The {@code gradient} and {@code zero-order} oracles.
 *
 * @param starts the searches per response, of which the best is kept; all but the first begin afresh
 * @param scatter how far from the middle a fresh search begins
 */
public record ClimbingOracle(Landscape landscape, Climber climber, int starts, double scatter)
        implements Oracle<double[]> {
    @Override
    public double[] initial(int player, long seed) {
        return landscape.initial(player, seed);
    }

    @Override
    public Response<double[]> respond(Request<double[]> request) {
        Hill hill = new Hill(landscape, request);
        double[] given = request.start();
        double[] best = IntStream.range(0, starts)
                .mapToObj(attempt -> {
                    long seed = Seeds.derive(request.seed(), attempt);
                    double[] start = attempt == 0 && given != null
                            ? landscape.parametersOf(given)
                            : Landscape.noise(landscape.dimension(request.player()), scatter, new Random(seed));
                    hill.visit(start::clone);
                    return climber.climb(hill, start, Seeds.derive(seed, "search"));
                })
                .max(Comparator.comparingDouble(hill::height))
                .orElseThrow();
        if (!Double.isFinite(hill.height(best))) {
            throw new WorkFailedException("the loss is not finite at iteration " + request.iteration()
                    + "; train again with a lower search.rate");
        }
        return Response.of(landscape.policyOf(best));
    }
}
