package dev.gamescape.oracle.vector;

import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.psro.OpponentProfiles;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Exact responses in a table or a tree: the best response, the smooth one, or the diverse one over mixed strategies.
 *
 * @param step the fraction of the way that a learner moves towards that response, from the newest policy or its own
 */
public record ExactOracle(LinearGame game, InitialStrategy start, double step) implements Oracle<double[]> {
    @Override
    public double[] initial(int player, long seed) {
        return start.plan(player, seed);
    }

    @Override
    public Response<double[]> respond(OracleRequest<double[]> request) {
        double[] target =
                request.bonus().diversity().weight() > 0 ? new DiverseSearch(game, request).best() : plain(request);
        List<double[]> own = request.own().policies();
        return Response.of(
                Vectors.between(Objects.requireNonNullElse(request.start(), own.get(own.size() - 1)), target, step));
    }

    private double[] plain(OracleRequest<double[]> request) {
        return game.space(request.player())
                .respond(payoffs(request), request.bonus().smoothing());
    }

    /**
     * What each sequence earns. Independent opponents count as one plan each, and correlated ones profile by profile.
     */
    private double[] payoffs(OracleRequest<double[]> request) {
        int player = request.player();
        int players = request.populations().size();
        if (players == 2 || request.profile().joint() == null) {
            LinearEvaluator<double[]> plans = LinearEvaluator.ofPlans(game);
            return game.payoffs(
                    player,
                    Profile.of(IntStream.range(0, players)
                            .mapToObj(other -> plans.plan(other, request.mixture(other)))
                            .toArray(double[][]::new)));
        }
        OpponentProfiles opponents = request.opponentProfiles();
        return DiverseSearch.payoffsAgainst(game, opponents, request.populations())
                .mixRows(opponents.weights());
    }
}
