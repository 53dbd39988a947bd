package dev.gamescape.policy;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.game.Decisions;
import dev.gamescape.game.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A mixture for each seat, as one policy: a member is drawn at an episode's first decision, and plays all of it.
 *
 * @param members by seat
 * @param weights by seat and member
 */
public record MixturePolicy(String name, List<List<Policy>> members, List<double[]> weights) implements Policy {
    private static final int NOT_DRAWN = -1;

    @Override
    public Actor begin(int player, int episodes) {
        List<Policy> own = members.get(player);
        return own.size() == 1 ? own.get(0).begin(player, episodes) : new Drawing(player, episodes);
    }

    private final class Drawing implements Actor {
        private final int player;
        private final int[] memberOf;
        private final Map<Integer, Actor> actors = new HashMap<>();

        Drawing(int player, int episodes) {
            this.player = player;
            memberOf = new int[episodes];
            Arrays.fill(memberOf, NOT_DRAWN);
        }

        @Override
        public void act(Decisions decisions) {
            double[] own = weights.get(player);
            Map<Integer, List<Integer>> rowsOf = new TreeMap<>();
            for (int row = 0; row < decisions.count(); row++) {
                int episode = decisions.episode(row);
                if (memberOf[episode] == NOT_DRAWN) {
                    double uniform = Seeds.uniform(Seeds.derive(decisions.seed(row), "member"));
                    memberOf[episode] = EpisodeRandom.pick(uniform, own.length, member -> own[member]);
                }
                rowsOf.computeIfAbsent(memberOf[episode], member -> new ArrayList<>())
                        .add(row);
            }
            rowsOf.forEach((member, rows) -> actors.computeIfAbsent(
                            member, first -> members.get(player).get(member).begin(player, memberOf.length))
                    .act(new ForwardedDecisions(
                            decisions, rows.stream().mapToInt(Integer::intValue).toArray())));
        }

        @Override
        public void close() {
            actors.values().forEach(Actor::close);
        }
    }
}
