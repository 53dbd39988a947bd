package dev.gamescape.exact;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Exact values and best responses in a {@link PhantomGame}, whose billions of histories fit in no tree. It takes
 * seconds to minutes, and its results do not depend on the number of threads.
 *
 * @param minReach a member of a mixture is not run where its weight times its reach is at most this
 */
public record PhantomEvaluator(PhantomGame game, double minReach, Workers workers, EvaluationProgress progress) {
    /** The usual threshold, which changes NashConv by far less than its printed digits. */
    public static final double MIN_REACH = 1e-9;

    static final String STAGE = "exact evaluation: ";

    /** The difference between a win and a loss. */
    private static final double PAYOFF_RANGE = 2;

    /** A measurement, with the most by which pruning can have changed its NashConv. */
    public record Result(Exploitability exploitability, double errorBound) {}

    /** Takes a mixture for each player. */
    public Result exploitability(List<Mixture<BatchPolicy>> mixtures) {
        List<PhantomTreeplex> treeplexes = treeplexes();
        List<PhantomPlan> plans = plans(treeplexes, mixtures, "running the policies");
        double[][] payoffs = payoffsAgainst(treeplexes, plans);
        List<Double> best = workers.map(2, player -> {
            PhantomTreeplex treeplex = treeplexes.get(player);
            return treeplex.bestResponseValue(treeplex.root(), payoffs[player]);
        });
        return new Result(
                new Exploitability(values(plans, payoffs), Vectors.of(2, best::get)),
                PAYOFF_RANGE * (plans.get(0).pruned() + plans.get(1).pruned()));
    }

    /** What each player's mixture earns against the other seat of {@code opponents}, or of uniform play if null. */
    public double[] valuesAgainst(List<Mixture<BatchPolicy>> mixtures, @Nullable List<Mixture<BatchPolicy>> opponents) {
        List<PhantomTreeplex> treeplexes = treeplexes();
        double[][] payoffs = payoffsAgainst(
                treeplexes,
                opponents == null
                        ? workers.map(2, player -> PhantomPlan.uniform(treeplexes.get(player)))
                        : plans(treeplexes, opponents, "running the opponents"));
        return values(plans(treeplexes, mixtures, "running the policies"), payoffs);
    }

    private List<PhantomTreeplex> treeplexes() {
        return workers.map(2, player -> new PhantomTreeplex(game, player));
    }

    private List<PhantomPlan> plans(
            List<PhantomTreeplex> treeplexes, List<Mixture<BatchPolicy>> mixtures, String stage) {
        int members = (int) mixtures.stream().flatMapToInt(Mixture::support).count();
        Runnable partDone = progress.stage(STAGE + stage, members * game.actionCount());
        return workers.map(
                2, player -> PhantomPlan.of(treeplexes.get(player), mixtures.get(player), minReach, workers, partDone));
    }

    private double[][] payoffsAgainst(List<PhantomTreeplex> treeplexes, List<PhantomPlan> plans) {
        double[][] reaches = {plans.get(0).reaches(), plans.get(1).reaches()};
        return SkeletonWalk.payoffs(treeplexes, reaches, workers, progress);
    }

    private static double[] values(List<PhantomPlan> plans, double[][] payoffs) {
        return Vectors.of(2, player -> Vectors.dot(plans.get(player).reaches(), payoffs[player]));
    }
}
