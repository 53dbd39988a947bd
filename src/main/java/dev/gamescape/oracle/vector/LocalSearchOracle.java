package dev.gamescape.oracle.vector;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The {@code gradient} and {@code zero-order} oracles.
 *
 * @param starts the searches per response, of which the best is kept; all but the first start at random
 * @param initialStd the standard deviation of a random starting point
 */
public record LocalSearchOracle(
        Parameterization parameterization, LocalSearch localSearch, int starts, double initialStd)
        implements Oracle<double[]> {
    @Override
    public double[] initial(int player, long seed) {
        return parameterization.initial(player, seed);
    }

    @Override
    public Response<double[]> respond(OracleRequest<double[]> request) {
        ResponseObjective objective = new ResponseObjective(parameterization, request);
        double[] given = request.start();
        double[] best = IntStream.range(0, starts)
                .mapToObj(attempt -> {
                    long seed = Seeds.derive(request.seed(), attempt);
                    double[] start = attempt == 0 && given != null
                            ? parameterization.parametersOf(given)
                            : Parameterization.noise(
                                    parameterization.dimension(request.player()), initialStd, new Random(seed));
                    objective.visit(start::clone);
                    return localSearch.maximize(objective, start, Seeds.derive(seed, "search"));
                })
                .max(Comparator.comparingDouble(objective::value))
                .orElseThrow();
        if (!Double.isFinite(objective.value(best))) {
            throw new WorkFailedException("the loss is not finite at iteration " + request.iteration()
                    + "; train again with a lower search.stepSize");
        }
        return Response.of(parameterization.policyOf(best));
    }
}
