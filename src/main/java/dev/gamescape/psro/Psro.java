package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.SolverKind;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The loop of policy-space response oracles (Lanctot et al., 2017). Every method runs on it. */
public final class Psro<P> {
    private final Method<P> method;
    private final IntFunction<PayoffEvaluator<P>> payoffEvaluators;
    private final long seed;
    private final Workers workers;
    private final List<Profile> metaStrategies = new ArrayList<>();
    private MetaGame<P> metaGame;
    private List<Entrant<P>> learners = List.of();
    /** The table's solution. It is found again on resuming: α-Rank's weights on whole profiles are too many to keep. */
    private Profile solution = Profile.of();

    /**
     * An iteration, with the work that this run did for it.
     *
     * @param payoffEpisodes the episodes played to estimate payoffs, for the table, the curriculum and the mixture
     * @param payoffSteps the decisions in those
     * @param answered the meta-strategy that the responses were trained against
     * @param diversityWeight the τ of the first player's responses
     */
    public record Step<P>(
            Iteration<P> iteration,
            List<Response<P>> responses,
            long payoffEpisodes,
            long payoffSteps,
            Profile answered,
            double diversityWeight) {}

    /**
     * A loop before its first iteration. {@code payoffEvaluators} gives the payoff evaluator for a number of new
     * entries of the table.
     */
    public Psro(
            Method<P> method,
            MetaGame<P> empty,
            IntFunction<PayoffEvaluator<P>> payoffEvaluators,
            long seed,
            Workers workers) {
        this.method = method;
        this.metaGame = empty;
        this.payoffEvaluators = payoffEvaluators;
        this.seed = seed;
        this.workers = workers;
    }

    public MetaGame<P> metaGame() {
        return metaGame;
    }

    /** Takes up the iterations that were run before. */
    public void replay(List<Iteration<P>> finished) {
        metaGame = metaGame.grownBy(finished.stream().map(Iteration::growth).toList());
        finished.forEach(iteration -> metaStrategies.add(iteration.metaStrategy()));
        if (!finished.isEmpty()) {
            learners = finished.get(finished.size() - 1).learners();
            solution = solve();
        }
    }

    /** Makes iteration 0 of another run's populations, table and mixture, in place of new policies. */
    public Step<P> inherit(Iteration<P> initialPopulation) {
        metaGame = metaGame.grownBy(List.of(initialPopulation.growth()));
        solution = solve();
        Profile metaStrategy = metaStrategy();
        metaStrategies.add(metaStrategy);
        return new Step<>(
                new Iteration<>(initialPopulation.growth(), learners, metaStrategy, initialPopulation.mixture()),
                List.of(),
                0,
                0,
                Profile.of(),
                0);
    }

    /** Trains at most so many responses, then brings the meta-game up to date. */
    public Step<P> step(long maxResponses) {
        long iterationSeed = Seeds.derive(seed, metaStrategies.size());
        Profile answered = metaStrategies.isEmpty() ? solution : metaStrategy();
        CountingEvaluator<P> payoffEvaluator =
                new CountingEvaluator<>(payoffEvaluators.apply(metaGame.entriesOfNextIteration(method.maxMembers())));
        int iteration = metaStrategies.size();
        double gain = TableProgress.relativeGain(metaGame, metaStrategies);
        IntFunction<Bonus> bonuses = player -> method.bonus().at(player, iteration, gain);
        IterationContext<P> context = new IterationContext<>(
                iteration,
                weighsAll() ? metaGame : metaGame.withoutRetired(),
                weighsAll() ? answered : solution,
                learners,
                maxResponses,
                method,
                bonuses,
                payoffEvaluator,
                workers,
                iterationSeed);
        Curriculum.Outcome<P> outcome =
                iteration == 0 ? beginning(iterationSeed) : method.curriculum().train(context);
        Growth<P> growth = workers.timeUse()
                .timed(
                        TimeUse.Phase.TABLE,
                        () -> metaGame.play(
                                outcome.joining(),
                                Retirement.before(outcome.joining(), metaGame, solution, method.maxMembers()),
                                payoffEvaluator,
                                Seeds.derive(iterationSeed, "table"),
                                workers));
        learners = outcome.learners();
        if (!growth.members().isEmpty()) {
            metaGame = metaGame.grownBy(List.of(growth));
            solution = solve();
        }
        Profile metaStrategy = metaStrategy();
        metaStrategies.add(metaStrategy);
        MixtureRule.Choice choice = workers.timeUse()
                .timed(TimeUse.Phase.TABLE, () -> method.mixture().choose(metaGame, metaStrategies));
        return new Step<>(
                new Iteration<>(growth, learners, metaStrategy, choice.mixture()),
                outcome.responses(),
                payoffEvaluator.episodes() + choice.episodes(),
                payoffEvaluator.steps() + choice.steps(),
                answered,
                iteration == 0 ? 0 : bonuses.apply(0).diversityWeight());
    }

    private Curriculum.Outcome<P> beginning(long iterationSeed) {
        List<Entrant<P>> first = metaGame.owners()
                .mapToObj(player -> new Entrant<>(
                        player, method.oracle().initial(player, Seeds.derive(iterationSeed, player)), Role.INITIAL))
                .toList();
        return new Curriculum.Outcome<>(List.of(), first, List.of());
    }

    /** The uniform solver reads no payoff, so it also weighs the members that have left the table. */
    private boolean weighsAll() {
        return method.solver().kind() == SolverKind.UNIFORM && metaGame.hasRetired();
    }

    /** The weights on the whole populations. */
    private Profile metaStrategy() {
        return weighsAll()
                ? Profile.each(
                        metaGame.table().grid(),
                        player -> Vectors.uniform(
                                metaGame.populations().get(player).size()))
                : metaGame.onPopulations(solution);
    }

    private Profile solve() {
        return workers.timeUse()
                .timed(TimeUse.Phase.TABLE, () -> method.solver().solve(metaGame.table(), metaGame.isShared()));
    }
}
