package dev.gamescape.psro;

import dev.gamescape.tables.payoffs.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every population's main learner resumes from its newest checkpoint, and all train together: a share of their episodes
 * against each other, and the rest against the meta-strategy. Both sides learn from an episode of self-play, and a
 * learner is never thrown away, so a large game takes far fewer steps than with separate responses.
 */
public record SelfPlayCurriculum<P>(double share) implements Curriculum<P> {
    @Override
    public Outcome<P> train(IterationContext<P> context) {
        return train(
                context,
                context.request(0, 0, context.metaGame(), context.metaStrategy(), null)
                        .with(new Effort(Role.MAIN, context.length())));
    }

    /** The same for a request with other opponents. */
    Outcome<P> train(IterationContext<P> context, OracleRequest<P> request) {
        MetaGame<P> metaGame = context.metaGame();
        List<Integer> starts = metaGame.owners()
                .mapToObj(player -> newestMain(metaGame, player))
                .toList();
        Response<P> together = context.train(
                        List.of(request.with(new SelfPlay(share, starts)).resuming(context.learners())))
                .get(0);
        List<Response<P>> responses = Stream.concat(
                        Stream.of(together), together.partners().stream().map(Response::of))
                .toList();
        List<Entrant<P>> joining = new ArrayList<>();
        List<Entrant<P>> learners = new ArrayList<>();
        metaGame.owners().forEach(player -> {
            Entrant<P> learner = new Entrant<>(player, responses.get(player).policy(), Role.MAIN);
            Entrant<P> member = learner.with(context.method().oracle().frozen(learner.policy()));
            joining.add(member);
            if (!member.equals(learner)) {
                learners.add(learner);
            }
        });

        return new Outcome<>(responses, joining, learners);
    }

    /** A learner that went on as it was would never try again what it had dropped under the old rules. */
    @Override
    public List<Entrant<P>> learnersAfterPatch(MetaGame<P> metaGame, Oracle<P> oracle) {
        return metaGame.owners()
                .mapToObj(player -> new Entrant<>(
                        player,
                        oracle.softened(metaGame.populations().get(player).get(newestMain(metaGame, player))),
                        Role.MAIN))
                .toList();
    }

    /** The member that a player's main learner resumes from. */
    static int newestMain(MetaGame<?> metaGame, int player) {
        List<? extends Member<?>> members = metaGame.members(player);
        return members.stream()
                .filter(member -> member.role() != Role.EXPLOITER && member.role() != Role.OPPONENT)
                .mapToInt(Member::id)
                .max()
                .orElse(members.size() - 1);
    }
}
