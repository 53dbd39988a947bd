package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A regularised main learner for each population, and exploiters that are true responses to the run's mixture, after
 * AlphaStar (Vinyals et al., 2019). Self-play alone never meets what it does not try itself; the exploiters find that,
 * and the main learner then meets them.
 *
 * @param selfPlay the main learners' share of self-play
 * @param maxExploiterShare the exploiters' share of an iteration's training while they win much
 */
public record League<P>(double selfPlay, double maxExploiterShare) implements Curriculum<P> {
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
        List<Response<P>> responses = context.train(context.metaGame()
                .owners()
                .mapToObj(player -> context.request(
                                player, 1, context.metaGame(), mixture, start(context, player, mixture))
                        .with(effort))
                .toList());
        return new Outcome<>(
                responses,
                IntStream.range(0, responses.size())
                        .mapToObj(player ->
                                new Entrant<>(player, responses.get(player).policy(), Role.EXPLOITER))
                        .toList(),
                List.of());
    }

    @Override
    public int membersPerIteration() {
        return 2;
    }

    private P start(IterationContext<P> context, int player, Profile mixture) {
        MetaGame<P> metaGame = context.metaGame();
        long seed = Seeds.derive(context.seed(), "exploiter of " + player);
        double[] payoffs = metaGame.table().against(player, mixture);
        Optional<P> old =
                switch (Start.of(context)) {
                    case MIXTURE ->
                        Optional.of(metaGame.mixtures(mixture).get(player).draw(seed));
                    case BEST_EXPLOITER ->
                        metaGame.members(player).stream()
                                .filter(member -> member.role() == Role.EXPLOITER)
                                .max(Comparator.comparingDouble(member -> payoffs[member.id()]))
                                .map(Member::policy);
                    case NEW_WEIGHTS -> Optional.empty();
                };
        return old.orElseGet(() -> context.method().oracle().initial(player, seed));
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
        double large = LARGE_GAIN
                * ExploiterGain.spread(context.metaGame(), context.mixtures().get(context.iteration() - 1));
        return ExploiterGain.recent(context.metaGame(), context.mixtures(), context.iteration())
                .map(gain -> gain.value() - gain.error())
                .map(gain -> gain <= 0 ? 0 : Math.min(1, gain / large))
                .orElse(1.0);
    }
}
