package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.solver.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The loop of policy-space response oracles (Lanctot et al., 2017). Every method runs on it. */
public final class Psro<P> {
    private final Method<P> method;
    private final IntFunction<PayoffEvaluator<P>> payoffEvaluators;
    private final TableBudget budget;
    private final long seed;
    private final Workers workers;
    private final List<Profile> metaStrategies = new ArrayList<>();
    private final List<Profile> mixtures = new ArrayList<>();
    private SolvedTable<P> table;
    private List<Entrant<P>> learners = List.of();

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

    /** A loop before its first iteration. {@code payoffEvaluators} gives the one for matches of so many episodes. */
    public Psro(
            Method<P> method,
            MetaGame<P> empty,
            IntFunction<PayoffEvaluator<P>> payoffEvaluators,
            TableBudget budget,
            long seed,
            Workers workers) {
        this.method = method;
        this.payoffEvaluators = payoffEvaluators;
        this.budget = budget;
        this.seed = seed;
        this.workers = workers;
        table = new SolvedTable<>(empty, Profile.of(), method.solver(), workers.timeUse());
    }

    public MetaGame<P> metaGame() {
        return table.metaGame();
    }

    /** Takes up the iterations that were run before. */
    public void replay(List<Iteration<P>> finished) {
        table = table.grownBy(
                Growth.joined(finished.stream().map(Iteration::growth).toList()));
        finished.forEach(iteration -> metaStrategies.add(iteration.metaStrategy()));
        finished.forEach(iteration -> mixtures.add(iteration.mixture()));
        learners = finished.isEmpty()
                ? learners
                : finished.get(finished.size() - 1).learners();
    }

    /** Makes iteration 0, with matches of {@code length} times the usual episodes. */
    public Step<P> begin(Beginning<P> beginning, double length) {
        Plan<P> plan = plan(length, metaGame());
        Stream<Entrant<P>> first = metaGame()
                .owners()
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
        Plan<P> plan = plan(1, metaGame());
        Growth<P> growth = takeOver(initialPopulation.growth(), opponents, plan);
        metaStrategies.add(table.metaStrategy());
        mixtures.add(table.padded(initialPopulation.mixture()));
        return finished(plan, growth, List.of(), new MixtureRule.Choice(mixtures.get(0), 0, 0), Profile.of());
    }

    /** The same with the members of another game, whose table is played again and whose mixture is chosen anew. */
    public Step<P> inheritMembers(Iteration<P> initialPopulation, List<Entrant<P>> opponents) {
        Growth<P> earlier = initialPopulation.growth();
        Plan<P> plan = plan(1, metaGame().grownBy(List.of(earlier)));
        Growth<P> replayed = metaGame()
                .play(
                        earlier.members(),
                        earlier.retired(),
                        plan.payoffEvaluator,
                        Seeds.derive(seed, "inherited table"),
                        workers);
        Growth<P> growth = takeOver(replayed, opponents, plan);
        learners = method.curriculum().learnersAfterPatch(metaGame(), method.oracle());
        return finished(plan, growth, List.of(), chooseMixture(), Profile.of());
    }

    private Growth<P> takeOver(Growth<P> inherited, List<Entrant<P>> opponents, Plan<P> plan) {
        table = table.grownBy(inherited);
        return opponents.isEmpty() ? inherited : Growth.joined(List.of(inherited, grow(opponents, plan, "opponents")));
    }

    /** Trains at most so many responses of the usual length, exploiters aside, and brings the meta-game up to date. */
    public Step<P> step(long maxResponses) {
        return step(maxResponses, 1, 0);
    }

    /**
     * The same, where training and the table's matches are {@code length} times as long. In a run's last iteration, the
     * table may take {@code settlingEpisodes} more to settle the mixture.
     */
    public Step<P> step(long maxResponses, double length, long settlingEpisodes) {
        if (metaStrategies.isEmpty()) {
            return begin(Beginning.plain(), length);
        }
        Plan<P> plan = plan(length, metaGame());
        Profile answered = table.metaStrategy();
        Curriculum.Outcome<P> trained = method.curriculum().train(context(plan, maxResponses));
        learners = trained.learners();
        List<Growth<P>> growths = new ArrayList<>(List.of(grow(trained.joining(), plan, "table")));
        MixtureRule.Choice choice = chooseMixture();
        if (settlingEpisodes > 0) {
            growths.add(settle(plan, settlingEpisodes));
        }
        Curriculum.Outcome<P> exploiters = method.curriculum().exploit(context(plan, Long.MAX_VALUE));
        if (!exploiters.joining().isEmpty()) {
            growths.add(admit(exploiters.joining(), plan));
        }
        return finished(
                plan,
                Growth.joined(growths),
                Stream.concat(trained.responses().stream(), exploiters.responses().stream())
                        .toList(),
                choice,
                answered);
    }

    /** A match gets as many episodes as those do that {@code sized} grows by. */
    private Plan<P> plan(double length, MetaGame<P> sized) {
        int iteration = metaStrategies.size();
        double gain = TableProgress.relativeGain(metaGame(), metaStrategies);
        int growths = method.curriculum().membersPerIteration();
        double entries = (double) sized.entriesOfNextIteration(method.maxMembers()) * growths;
        int episodes = budget.episodesPerMatch(entries, length);
        return new Plan<>(
                iteration,
                Seeds.derive(seed, iteration),
                length,
                player -> method.bonus().at(player, iteration, gain),
                new CountingEvaluator<>(payoffEvaluators.apply(episodes)),
                episodes,
                iteration == 0 ? 0 : budget.spareMatches(entries, length) / growths);
    }

    private MixtureRule.Choice chooseMixture() {
        metaStrategies.add(table.metaStrategy());
        MixtureRule.Choice choice = workers.timeUse()
                .timed(TimeUse.Phase.TABLE, () -> method.mixture().choose(metaGame(), metaStrategies));
        mixtures.add(choice.mixture());
        return choice;
    }

    private Growth<P> settle(Plan<P> plan, long episodes) {
        TableRefinement<P> refinement = refinement(plan, "settling");
        MixtureRule<P> rule = method.mixture().forLastIteration(metaGame(), mixtures.subList(0, plan.iteration));
        Profile settled = refinement.settle(episodes, method.solver().yieldsToNoise(), refined -> {
            metaStrategies.set(plan.iteration, table.of(refined).metaStrategy());
            return rule.choose(refined, metaStrategies).mixture();
        });
        mixtures.set(plan.iteration, settled);
        table = table.grownBy(refinement.growth());
        return refinement.growth();
    }

    private TableRefinement<P> refinement(Plan<P> plan, String seedLabel) {
        return new TableRefinement<>(
                metaGame(),
                plan.payoffEvaluator,
                plan.episodesPerMatch,
                budget.trusted(),
                Seeds.derive(Seeds.derive(plan.seed, "refinement"), seedLabel),
                workers);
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
                ExploiterGain.of(metaGame(), mixtures, plan.iteration).map(ExploiterGain::value));
    }

    /** What is settled as an iteration begins. {@code spareMatches} are for each time that the table grows. */
    private record Plan<P>(
            int iteration,
            long seed,
            double length,
            IntFunction<Bonus> bonuses,
            CountingEvaluator<P> payoffEvaluator,
            int episodesPerMatch,
            int spareMatches) {}

    private IterationContext<P> context(Plan<P> plan, long maxResponses) {
        return new IterationContext<>(
                plan.iteration,
                table.weighsAll() ? metaGame() : metaGame().withoutRetired(),
                table.weighsAll() ? table.metaStrategy() : table.solution(),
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

    /** Plays the new members' entries, most of all those against members with weight, and solves the larger table. */
    private Growth<P> grow(List<Entrant<P>> joining, Plan<P> plan, String seedLabel) {
        Growth<P> growth = workers.timeUse()
                .timed(
                        TimeUse.Phase.TABLE,
                        () -> metaGame()
                                .play(
                                        joining,
                                        Retirement.before(joining, metaGame(), table.solution(), method.maxMembers()),
                                        plan.payoffEvaluator,
                                        Seeds.derive(plan.seed, seedLabel),
                                        workers));
        table = table.grownBy(growth);
        if (plan.spareMatches == 0) {
            return growth;
        }
        TableRefinement<P> refinement = refinement(plan, seedLabel);
        refinement.spread(mixtures.get(mixtures.size() - 1), table.metaStrategy(), plan.spareMatches);
        table = table.grownBy(refinement.growth());
        return Growth.joined(List.of(growth, refinement.growth()));
    }

    /** Exploiters count in the iteration's meta-strategy, and not in the mixture that they were measured against. */
    private Growth<P> admit(List<Entrant<P>> exploiters, Plan<P> plan) {
        Growth<P> growth = grow(exploiters, plan, "exploiters' table");
        metaStrategies.set(plan.iteration, table.metaStrategy());
        mixtures.set(plan.iteration, table.padded(mixtures.get(plan.iteration)));
        return growth;
    }
}
