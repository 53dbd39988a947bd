package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.TimeUse;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A regularised main learner for each population, and exploiters that are true responses to the run's mixture, after
 * AlphaStar (Vinyals et al., 2019). Self-play alone never meets what it does not try itself; the exploiters find that,
 * and the main learner then meets them.
 *
 * @param selfPlay the main learners' share of self-play
 * @param maxExploiterShare the exploiters' share of an iteration's training while they win much
 * @param minColdLength the length of training from which an exploiter has time to learn from new weights
 */
public record League<P>(double selfPlay, double maxExploiterShare, double minColdLength) implements Curriculum<P> {
    /**
     * While exploiters win much, the main learner's frozen opponents are drawn by {@link Pfsp} so often, and otherwise
     * by the meta-strategy. Both favour exploiters. Where those win nothing they are only weak, and would pull the
     * learner from the equilibrium, so it then meets the mixture.
     */
    private static final double PFSP_SHARE = 0.5;

    /** The exploiters' gain, in standard deviations of a payoff, from which they count as winning much. */
    private static final double LARGE_GAIN = 0.3;

    /** What is left of the exploiters' share where they win nothing. */
    private static final double MIN_EXPLOITER_FRACTION = 0.2;

    private static final int MIN_TRIAL_MATCHES = 3;

    /** What the exploiters start from, in turn. */
    private enum Start {
        /** They find other kinds of strategy, but learn from nothing, and so always get the whole share. */
        NEW_WEIGHTS,
        /** A member of it, which already plays well. */
        MIXTURE,
        /** The earlier one that does best, which goes deeper. */
        BEST_EXPLOITER;

        static Start of(IterationContext<?> context) {
            return values()[(context.iteration() - 1) % values().length];
        }
    }

    @Override
    public List<Entrant<P>> learnersAfterPatch(MetaGame<P> metaGame, Oracle<P> oracle) {
        return new SelfPlayCurriculum<P>(selfPlay).learnersAfterPatch(metaGame, oracle);
    }

    @Override
    public Outcome<P> train(IterationContext<P> context) {
        MetaGame<P> metaGame = context.metaGame();
        double exploitability = exploitability(context);
        Profile mixture = context.mixtures()
                .get(context.iteration() - 1)
                .paddedTo(metaGame.table().grid());
        Profile opponents = Profile.each(metaGame.table().grid(), seat -> {
            double[] hardest = Vectors.between(
                    context.metaStrategy().strategy(seat), Pfsp.weights(metaGame, seat, any -> true), PFSP_SHARE);
            return Vectors.between(mixture.strategy(seat), hardest, exploitability);
        });
        OracleRequest<P> request = context.request(0, 0, metaGame, opponents, null)
                .with(Bonus.NONE)
                .with(new Effort(Role.MAIN, context.length() * (1 - exploiterShare(context))));

        return new SelfPlayCurriculum<P>(selfPlay).train(context, request);
    }

    @Override
    public Outcome<P> exploit(IterationContext<P> context) {
        Profile mixture = context.mixtures().get(context.iteration());
        Effort effort = new Effort(Role.EXPLOITER, context.length() * exploiterShare(context));
        List<OracleRequest<P>> requests = context.metaGame()
                .owners()
                .mapToObj(player -> context.request(
                                player, 1, context.metaGame(), mixture, start(context, player, mixture, effort))
                        .with(effort))
                .toList();
        List<Response<P>> responses = context.train(requests);
        return new Outcome<>(
                responses,
                IntStream.range(0, responses.size())
                        .mapToObj(player -> new Entrant<>(
                                player,
                                better(
                                        context,
                                        requests.get(player),
                                        responses.get(player).policy()),
                                Role.EXPLOITER))
                        .toList(),
                List.of());
    }

    @Override
    public int membersPerIteration() {
        return 2;
    }

    private P start(IterationContext<P> context, int player, Profile mixture, Effort effort) {
        MetaGame<P> metaGame = context.metaGame();
        long seed = Seeds.derive(context.seed(), "exploiter of " + player);
        double[] payoffs = metaGame.table().against(player, mixture);
        P member = metaGame.mixtures(mixture).get(player).draw(seed);
        return switch (Start.of(context)) {
            case MIXTURE -> member;
            case BEST_EXPLOITER ->
                metaGame.members(player).stream()
                        .filter(earlier -> earlier.role() == Role.EXPLOITER)
                        .max(Comparator.comparingDouble(earlier -> payoffs[earlier.id()]))
                        .map(Member::policy)
                        .orElse(member);
            case NEW_WEIGHTS ->
                effort.length() < minColdLength
                        ? member
                        : context.method().oracle().initial(player, seed);
        };
    }

    /**
     * The trained exploiter, unless a short trial shows it to be worse than where it began, or than a copy of the
     * mixture. The better of those then joins in its place.
     */
    private static <P> P better(IterationContext<P> context, OracleRequest<P> request, P trained) {
        int player = request.player();
        Mixture<P> own = request.own();
        double[] payoffs = request.table().against(player, request.profile());
        int start = own.policies().indexOf(request.start());
        int heaviest = Vectors.argMax(own.weights());
        int fallback = start >= 0 && payoffs[start] >= payoffs[heaviest] ? start : heaviest;
        List<Match<P>> matches = IntStream.range(0, Math.max(MIN_TRIAL_MATCHES, payoffs.length / 2))
                .mapToObj(index -> Seeds.derive(Seeds.derive(request.seed(), "trial"), index))
                .map(seed -> {
                    P other = request.opponents().draw(Seeds.derive(seed, "member"));
                    return new Match<>(player == 0 ? List.of(trained, other) : List.of(other, trained), seed);
                })
                .toList();
        double[] means = context
                .workers()
                .timeUse()
                .timed(TimeUse.Phase.TABLE, () -> context.payoffEvaluator().playAll(matches, context.workers()))
                .stream()
                .mapToDouble(match -> match.mean()[player])
                .toArray();
        double error = Vectors.standardDeviation(means) / Math.sqrt(means.length - 1.0);
        return Vectors.sum(means) / means.length + error < payoffs[fallback]
                ? own.policies().get(fallback)
                : trained;
    }

    private double exploiterShare(IterationContext<P> context) {
        return maxExploiterShare
                * (Start.of(context) == Start.NEW_WEIGHTS
                        ? 1
                        : Math.max(MIN_EXPLOITER_FRACTION, exploitability(context)));
    }

    /**
     * From 0 where the earlier iterations' latest exploiters won nothing, to 1 where they won much or none has tried.
     */
    private static double exploitability(IterationContext<?> context) {
        return exploitability(context.metaGame(), context.mixtures().subList(0, context.iteration()));
    }

    static double exploitability(MetaGame<?> metaGame, List<Profile> earlierMixtures) {
        double large = LARGE_GAIN * ExploiterGain.spread(metaGame, earlierMixtures.get(earlierMixtures.size() - 1));
        return ExploiterGain.recent(metaGame, earlierMixtures, earlierMixtures.size())
                .map(gain -> gain.value() - gain.error())
                .map(gain -> gain <= 0 ? 0 : Math.min(1, gain / large))
                .orElse(1.0);
    }
}
