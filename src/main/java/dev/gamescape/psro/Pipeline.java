package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Profile;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Pipeline PSRO (McAleer et al., 2020). Each population has a line of learners, and each learner trains against the
 * solution of the frozen policies and the learners below it. The lowest is frozen once it stops improving. While a line
 * has room, each iteration adds a learner on top.
 *
 * @param length the learners per population
 * @param tolerance an improvement that counts as none, as a share of the range of the table's payoffs
 */
public record Pipeline<P>(int length, double tolerance) implements Curriculum<P> {
    @Override
    public Outcome<P> train(IterationContext<P> context) {
        List<List<P>> lines = context.metaGame()
                .owners()
                .mapToObj(player -> context.learners().stream()
                        .filter(learner -> learner.player() == player)
                        .map(Entrant::policy)
                        .toList())
                .toList();
        Planned<P> planned = plan(context, lines);
        List<Response<P>> responses = context.train(planned.requests());

        List<Entrant<P>> frozen = new ArrayList<>();
        List<Entrant<P>> learners = new ArrayList<>();
        for (int index = 0; index < planned.requests().size(); index++) {
            OracleRequest<P> request = planned.requests().get(index);
            P before = request.start();
            P after = index < responses.size() ? responses.get(index).policy() : before;
            boolean settled = false;
            if (index < lines.size() && before != null && after != null) {
                settled = improvement(context, request.player(), before, after) <= tolerance * planned.range();
            }
            if (after != null) {
                (settled ? frozen : learners).add(new Entrant<>(request.player(), after));
            }
        }
        return new Outcome<>(responses, frozen, learners);
    }

    /** The requests, lowest level first, and the range of the largest table. */
    private record Planned<P>(List<OracleRequest<P>> requests, double range) {}

    /** A request for each learner, and for one new learner on top of each line that has room. */
    private Planned<P> plan(IterationContext<P> context, List<List<P>> lines) {
        List<OracleRequest<P>> requests = new ArrayList<>();
        MetaGame<P> below = context.metaGame();
        Profile profile = context.metaStrategy();

        for (int level = 0; level < length; level++) {
            List<Entrant<P>> here = new ArrayList<>();
            for (int player = 0; player < lines.size(); player++) {
                List<P> line = lines.get(player);
                if (level < line.size()) {
                    here.add(new Entrant<>(player, line.get(level)));
                    requests.add(context.request(player, level, below, profile, line.get(level)));
                } else if (level == line.size()) {
                    requests.add(context.request(player, level, below, profile, null));
                }
            }
            if (level < length - 1 && !here.isEmpty()) {
                Growth<P> growth = below.play(
                        here,
                        context.payoffEvaluator(),
                        Seeds.derive(context.seed(), "level " + level),
                        context.workers());
                below = below.grownBy(List.of(growth));
                profile = context.method().solver().solve(below.table(), below.isShared());
            }
        }
        return new Planned<>(requests, below.table().range());
    }

    /** What training gained against the frozen opponents. Both versions get the same deals, so most luck cancels. */
    private double improvement(IterationContext<P> context, int player, P before, P after) {
        Mixture<P> opponents =
                context.metaGame().mixtures(context.metaStrategy()).get(1 - player);
        double gain = 0;

        for (int member : opponents.support().toArray()) {
            P opponent = opponents.policies().get(member);
            long seed = Seeds.derive(Seeds.derive(context.seed(), "trial"), member);
            List<PayoffEstimate> matches = Stream.of(before, after)
                    .map(own -> context.payoffEvaluator()
                            .match(player == 0 ? List.of(own, opponent) : List.of(opponent, own), seed))
                    .toList();
            gain += opponents.weights()[member]
                    * (matches.get(1).mean()[player] - matches.get(0).mean()[player]);
        }
        return gain;
    }
}
