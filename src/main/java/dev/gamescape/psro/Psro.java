package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The loop of policy-space response oracles (Lanctot et al., 2017). Every method runs on it. */
public final class Psro<P> {
    private final Method<P> method;
    private final DoubleFunction<PayoffEvaluator<P>> payoffEvaluators;
    private final long seed;
    private final Workers workers;
    private final List<Profile> metaStrategies = new ArrayList<>();
    private final List<Profile> mixtures = new ArrayList<>();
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
            double diversityWeight,
            Optional<Double> exploiterGain) {
        /** What counts towards a budget of responses. An exploiter takes a part of its main learner's training. */
        public long countedResponses() {
            return responses.size()
                    - (exploiterGain.isEmpty()
                            ? 0
                            : iteration.growth().members().stream()
                                    .filter(member -> member.role() == Role.EXPLOITER)
                                    .count());
        }
    }

    /**
     * A loop before its first iteration. {@code payoffEvaluators} gives the payoff evaluator for a number of new
     * entries of the table per usual length of training.
     */
    public Psro(
            Method<P> method,
            MetaGame<P> empty,
            DoubleFunction<PayoffEvaluator<P>> payoffEvaluators,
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
        finished.forEach(iteration -> mixtures.add(iteration.mixture()));
        if (!finished.isEmpty()) {
            learners = finished.get(finished.size() - 1).learners();
            solution = solve();
        }
    }

    /** Makes iteration 0, with matches of {@code length} times the usual episodes. */
    public Step<P> begin(Beginning<P> beginning, double length) {
        Plan<P> plan = plan(length, metaGame);
        Stream<Entrant<P>> first = metaGame.owners()
                .mapToObj(player -> new Entrant<>(
                        player,
                        beginning.clones().isEmpty()
                                ? method.oracle().initial(player, Seeds.derive(plan.seed, player))
                                : beginning.clones().get(player).policy(),
                        Role.INITIAL));
        Growth<P> growth =
                grow(Stream.concat(first, beginning.opponents().stream()).toList(), plan, "table");
        return finished(plan, growth, beginning.clones(), chooseMixture(), Profile.of());
    }

    /** Makes iteration 0 of another run's populations, table and mixture, in place of new policies. */
    public Step<P> inherit(Iteration<P> initialPopulation, List<Entrant<P>> opponents) {
        Plan<P> plan = plan(1, metaGame);
        Growth<P> growth = takeOver(initialPopulation.growth(), opponents, plan);
        metaStrategies.add(metaStrategy());
        mixtures.add(padded(initialPopulation.mixture()));
        return finished(plan, growth, List.of(), new MixtureRule.Choice(mixtures.get(0), 0, 0), Profile.of());
    }

    /** The same with the members of another game, whose table is played again and whose mixture is chosen anew. */
    public Step<P> inheritMembers(Iteration<P> initialPopulation, List<Entrant<P>> opponents) {
        Growth<P> earlier = initialPopulation.growth();
        Plan<P> plan = plan(1, metaGame.grownBy(List.of(earlier)));
        Growth<P> replayed = metaGame.play(
                earlier.members(),
                earlier.retired(),
                plan.payoffEvaluator,
                Seeds.derive(seed, "inherited table"),
                workers);
        Growth<P> growth = takeOver(replayed, opponents, plan);
        return finished(plan, growth, List.of(), chooseMixture(), Profile.of());
    }

    private Growth<P> takeOver(Growth<P> inherited, List<Entrant<P>> opponents, Plan<P> plan) {
        metaGame = metaGame.grownBy(List.of(inherited));
        solution = solve();
        return opponents.isEmpty() ? inherited : Growth.joined(List.of(inherited, grow(opponents, plan, "opponents")));
    }

    /** Trains at most so many responses of the usual length, exploiters aside, and brings the meta-game up to date. */
    public Step<P> step(long maxResponses) {
        return step(maxResponses, 1);
    }

    /** The same, where training and the table's matches are {@code length} times as long. */
    public Step<P> step(long maxResponses, double length) {
        if (metaStrategies.isEmpty()) {
            return begin(Beginning.plain(), length);
        }
        Plan<P> plan = plan(length, metaGame);
        Profile answered = metaStrategy();

        Curriculum.Outcome<P> trained = method.curriculum().train(context(plan, maxResponses));
        learners = trained.learners();
        Growth<P> growth = grow(trained.joining(), plan, "table");
        MixtureRule.Choice choice = chooseMixture();

        Curriculum.Outcome<P> exploiters = method.curriculum().exploit(context(plan, Long.MAX_VALUE));
        if (!exploiters.joining().isEmpty()) {
            growth = Growth.joined(List.of(growth, admit(exploiters.joining(), plan)));
        }
        return finished(
                plan,
                growth,
                Stream.concat(trained.responses().stream(), exploiters.responses().stream())
                        .toList(),
                choice,
                answered);
    }

    /** A match gets as many episodes as those do that {@code sized} grows by. */
    private Plan<P> plan(double length, MetaGame<P> sized) {
        int iteration = metaStrategies.size();
        double gain = TableProgress.relativeGain(metaGame, metaStrategies);
        double entries = (double) sized.entriesOfNextIteration(method.maxMembers())
                * method.curriculum().membersPerIteration();
        return new Plan<>(
                iteration,
                Seeds.derive(seed, iteration),
                length,
                player -> method.bonus().at(player, iteration, gain),
                new CountingEvaluator<>(payoffEvaluators.apply(entries / length)));
    }

    private MixtureRule.Choice chooseMixture() {
        metaStrategies.add(metaStrategy());
        MixtureRule.Choice choice = workers.timeUse()
                .timed(TimeUse.Phase.TABLE, () -> method.mixture().choose(metaGame, metaStrategies));
        mixtures.add(choice.mixture());
        return choice;
    }

    private Step<P> finished(
            Plan<P> plan, Growth<P> growth, List<Response<P>> responses, MixtureRule.Choice choice, Profile answered) {
        return new Step<>(
                new Iteration<>(growth, learners, metaStrategies.get(plan.iteration), mixtures.get(plan.iteration)),
                responses,
                plan.payoffEvaluator.episodes() + choice.episodes(),
                plan.payoffEvaluator.steps() + choice.steps(),
                answered,
                plan.iteration == 0 ? 0 : plan.bonuses.apply(0).diversityWeight(),
                ExploiterGain.of(metaGame, mixtures, plan.iteration).map(ExploiterGain::value));
    }

    /** What is settled as an iteration begins. */
    private record Plan<P>(
            int iteration,
            long seed,
            double length,
            IntFunction<Bonus> bonuses,
            CountingEvaluator<P> payoffEvaluator) {}

    private IterationContext<P> context(Plan<P> plan, long maxResponses) {
        return new IterationContext<>(
                plan.iteration,
                weighsAll() ? metaGame : metaGame.withoutRetired(),
                weighsAll() ? metaStrategy() : solution,
                List.copyOf(mixtures),
                learners,
                maxResponses,
                plan.length,
                method,
                plan.bonuses,
                plan.payoffEvaluator,
                workers,
                plan.seed);
    }

    /** Plays the new members' entries, and solves the larger table. */
    private Growth<P> grow(List<Entrant<P>> joining, Plan<P> plan, String seedLabel) {
        Growth<P> growth = workers.timeUse()
                .timed(
                        TimeUse.Phase.TABLE,
                        () -> metaGame.play(
                                joining,
                                Retirement.before(joining, metaGame, solution, method.maxMembers()),
                                plan.payoffEvaluator,
                                Seeds.derive(plan.seed, seedLabel),
                                workers));
        if (!joining.isEmpty() || !growth.retired().isEmpty()) {
            metaGame = metaGame.grownBy(List.of(growth));
            solution = solve();
        }
        return growth;
    }

    /** Exploiters count in the iteration's meta-strategy, and not in the mixture that they were measured against. */
    private Growth<P> admit(List<Entrant<P>> exploiters, Plan<P> plan) {
        Growth<P> growth = grow(exploiters, plan, "exploiters' table");
        metaStrategies.set(plan.iteration, metaStrategy());
        mixtures.set(plan.iteration, padded(mixtures.get(plan.iteration)));
        return growth;
    }

    /** Weights on the populations as they were, with none on those who have joined since. */
    private Profile padded(Profile weights) {
        return Profile.each(
                metaGame.table().grid(),
                player -> Arrays.copyOf(
                        weights.strategy(player),
                        metaGame.populations().get(player).size()));
    }

    /** The uniform solver reads no payoff, so it also weighs the members that have left the table. */
    private boolean weighsAll() {
        return !method.solver().readsPayoffs() && method.solver().hasFullSupport() && metaGame.hasRetired();
    }

    /** The weights on the whole populations. */
    private Profile metaStrategy() {
        return weighsAll()
                ? Profile.each(metaGame.table().grid(), player -> uniformOverOwn(player))
                : metaGame.onPopulations(solution);
    }

    private double[] uniformOverOwn(int player) {
        IntPredicate fixed = FixedOpponents.of(metaGame, player);
        return Vectors.normalised(Vectors.of(metaGame.populations().get(player).size(), id -> fixed.test(id) ? 0 : 1));
    }

    private Profile solve() {
        return workers.timeUse()
                .timed(TimeUse.Phase.TABLE, () -> FixedOpponents.solveWithout(metaGame, method.solver()));
    }
}
