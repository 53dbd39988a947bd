package dev.gamescape.psro;

import dev.gamescape.tables.payoffs.Outcome;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every population's learner resumes from its newest member, and all train together: a share of their episodes against
 * each other, and the rest against the meta-strategy. Both sides learn from an episode of self-play, and a learner is
 * never thrown away, so a large game takes far fewer steps than with separate responses.
 */
public record SelfPlayCurriculum<P>(double share) implements Curriculum<P> {
    @Override
    public Outcome<P> train(IterationContext<P> context) {
        MetaGame<P> metaGame = context.metaGame();
        OracleRequest<P> request = context.request(0, 0, metaGame, context.metaStrategy(), null)
                .with(new SelfPlay(share, (int) metaGame.owners().count()));
        Response<P> together = context.train(List.of(request)).get(0);
        List<Response<P>> responses = Stream.concat(
                        Stream.of(together), together.partners().stream().map(Response::of))
                .toList();
        List<Entrant<P>> joining = metaGame.owners()
                .mapToObj(player -> new Entrant<>(player, responses.get(player).policy(), Role.MAIN))
                .toList();
        return new Outcome<>(responses, joining, List.of());
    }
}
