package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.CategoricalHead;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers the distributions of one step in a shard of a game for two, and pairs them up. */
final class JointMoves {
    private final Seats seats;
    private final CategoricalHead[] heads = new CategoricalHead[2];

    /** Per seat, its latest, if a network plays it. */
    private final float[] @Nullable [] distributions;

    JointMoves(EpisodeSource source, Seats seats) {
        this.seats = seats;
        Arrays.setAll(heads, player -> (CategoricalHead) ActionHead.of(source.actionSpace(player)));
        distributions = new float[seats.count()][];
    }

    /** Takes a seat's distribution, which begins at an offset. */
    void drewFrom(int seat, float[] all, int offset) {
        distributions[seat] = Arrays.copyOfRange(all, offset, offset + heads[seats.player(seat)].outputs());
    }

    /** That of an acting seat, once everybody has drawn these actions. */
    JointMove of(int seat, Episodes episodes, float[][] actions) {
        int episode = seats.episode(seat);
        int player = seats.player(seat);
        float[] own = action(episode, player, actions);
        if (!episodes.isActing(episode, 1 - player)) {
            float[] none = new float[heads[1 - player].outputs()];
            return new JointMove(distribution(seat, own), own, none, none);
        }
        float[] other = action(episode, 1 - player, actions);
        return new JointMove(distribution(seat, own), own, distribution(seats.of(episode, 1 - player), other), other);
    }

    private float[] distribution(int seat, float[] action) {
        float[] known = distributions[seat];
        return known == null ? action : known;
    }

    private float[] action(int episode, int player, float[][] actions) {
        CategoricalHead head = heads[player];
        float[] chosen = new float[head.outputs()];
        for (int component = 0; component < head.components(); component++) {
            chosen[head.outputOf(component, actions[player][episode * head.components() + component])] = 1;
        }
        return chosen;
    }
}
