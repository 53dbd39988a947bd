package dev.gamescape.exact;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Profile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Nash equilibrium of a two-player constant-sum tree, by the sequence-form linear program (Koller, Megiddo and von
 * Stengel, 1996). The variables are the first player's realization plan and a value for each information state of the
 * second, which is at most what each action there yields. The duals of those bounds are the second player's plan.
 */
public final class SequenceFormNash {
    /** The NashConv at which an answer is taken at once, and the maximum that is accepted, as shares of the stakes. */
    private static final double EXACT = 1e-11;

    private static final double ACCEPTABLE = 1e-6;
    private static final String TIGHT = "primal_feasibility_tolerance:1e-11 dual_feasibility_tolerance:1e-11";

    /** GLOP's parameters, tried in turn. */
    private static final List<String> ATTEMPTS =
            List.of("use_dual_simplex:true " + TIGHT, "use_preprocessing:false " + TIGHT, "");

    private final SequenceForm game;
    private final double scale;

    /** An equilibrium's realization plans, with their values and best responses in the whole tree. */
    public record Equilibrium(Profile plans, Exploitability exploitability) {}

    private SequenceFormNash(SequenceForm game) {
        this.game = game;
        double largest =
                Arrays.stream(game.weightedPayoffs(0)).map(Math::abs).max().orElse(0);
        scale = largest == 0 ? 1 : largest;
    }

    /** Solves a game that {@link SequenceForm#isTwoPlayerConstantSum}. Each answer is checked by best responses. */
    public static Equilibrium solve(SequenceForm game) {
        Loader.loadNativeLibraries();
        SequenceFormNash program = new SequenceFormNash(game);
        double stakes = Math.max(
                program.scale,
                Arrays.stream(game.weightedPayoffs(0)).map(Math::abs).sum());
        Optional<Equilibrium> best = Optional.empty();
        for (String parameters : ATTEMPTS) {
            best = Stream.concat(best.stream(), program.attempt(parameters).stream())
                    .min(Comparator.comparingDouble(answer -> answer.exploitability.nashConv()));
            if (best.isPresent() && best.get().exploitability.nashConv() <= EXACT * stakes) {
                break;
            }
        }
        return best.filter(answer -> answer.exploitability.nashConv() <= ACCEPTABLE * stakes)
                .orElseThrow(() -> new WorkFailedException("the sequence-form linear program found no equilibrium"));
    }

    private Optional<Equilibrium> attempt(String parameters) {
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            solver.setSolverSpecificParametersAsString(parameters);
            MPVariable[] plan = realizationPlan(solver);
            MPConstraint[] bounds = valueBounds(solver);
            addPayoffs(plan, bounds);
            if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
                return Optional.empty();
            }
            List<double[]> plans = List.of(
                    feasible(0, sequence -> plan[sequence + 1].solutionValue()),
                    feasible(1, sequence -> bounds[sequence + 1].dualValue()));
            return Optional.of(new Equilibrium(
                    Profile.of(plans.get(0), plans.get(1)),
                    LinearEvaluator.ofPlans(game)
                            .exploitability(plans.stream()
                                    .map(own -> new Mixture<>(List.of(own), new double[] {1}))
                                    .toList())));
        } finally {
            solver.delete();
        }
    }

    /** A variable for each sequence, at its number + 1, so that the empty sequence is at 0. */
    private MPVariable[] realizationPlan(MPSolver solver) {
        Treeplex space = game.space(0);
        MPVariable[] plan = new MPVariable[space.sequences() + 1];
        plan[0] = solver.makeNumVar(1, 1, "");
        for (int state = 0; state < space.states(); state++) {
            MPConstraint flow = solver.makeConstraint(0, 0);
            flow.setCoefficient(plan[space.parentSequence(state) + 1], -1);
            for (int sequence : space.legalSequences(state).toArray()) {
                plan[sequence + 1] = solver.makeNumVar(0, MPSolver.infinity(), "");
                flow.setCoefficient(plan[sequence + 1], 1);
            }
        }
        return plan;
    }

    /** A bound for each of the second player's sequences, indexed alike: its state's value ≤ the values after it. */
    private MPConstraint[] valueBounds(MPSolver solver) {
        Treeplex space = game.space(1);
        MPConstraint[] bounds = new MPConstraint[space.sequences() + 1];
        MPVariable root = solver.makeNumVar(-MPSolver.infinity(), MPSolver.infinity(), "");
        solver.objective().setCoefficient(root, 1);
        solver.objective().setMaximization();
        bounds[0] = solver.makeConstraint(-MPSolver.infinity(), 0);
        bounds[0].setCoefficient(root, 1);
        for (int state = 0; state < space.states(); state++) {
            MPVariable value = solver.makeNumVar(-MPSolver.infinity(), MPSolver.infinity(), "");
            bounds[space.parentSequence(state) + 1].setCoefficient(value, -1);
            for (int sequence : space.legalSequences(state).toArray()) {
                bounds[sequence + 1] = solver.makeConstraint(-MPSolver.infinity(), 0);
                bounds[sequence + 1].setCoefficient(value, 1);
            }
        }
        return bounds;
    }

    private void addPayoffs(MPVariable[] plan, MPConstraint[] bounds) {
        double[] payoffs = game.weightedPayoffs(0);
        for (int terminal = 0; terminal < payoffs.length; terminal++) {
            MPVariable own = plan[game.lastSequence(0, terminal) + 1];
            MPConstraint bound = bounds[game.lastSequence(1, terminal) + 1];
            bound.setCoefficient(own, bound.getCoefficient(own) - payoffs[terminal] / scale);
        }
    }

    /** The solver's plan without its rounding errors. Where it never arrives, it plays uniformly. */
    private double[] feasible(int player, IntToDoubleFunction solution) {
        Treeplex space = game.space(player);
        double[] weights = new double[space.sequences()];
        for (int state = 0; state < space.states(); state++) {
            int[] legal = space.legalSequences(state).toArray();
            for (int sequence : legal) {
                double weight = solution.applyAsDouble(sequence);
                weights[sequence] = weight < 1e-14 ? 0 : weight;
            }
            if (IntStream.of(legal).allMatch(sequence -> weights[sequence] == 0)) {
                IntStream.of(legal).forEach(sequence -> weights[sequence] = 1);
            }
        }
        return space.plan(sequence -> weights[sequence]);
    }
}
