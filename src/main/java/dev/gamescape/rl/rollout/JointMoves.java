package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.CategoricalHead;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the distributions of one step in a shard of a game for two, and pairs them up.
 *
 * <p>In self-play it also replaces some choices by random ones. A critic of both actions needs no correction for that,
 * and so learns the states to which only an exploiter would lead.
 */
final class JointMoves {
    private final Seats seats;
    private final BatchPlan plan;
    private final CategoricalHead[] heads = new CategoricalHead[2];

    /** Per seat, its latest, if a network chose for it. */
    private final float[] @Nullable [] distributions;

    JointMoves(EpisodeSource source, Seats seats, BatchPlan plan) {
        this.plan = plan;
        this.seats = seats;
        Arrays.setAll(heads, player -> (CategoricalHead) ActionHead.of(source.actionSpace(player)));
        distributions = new float[seats.count()][];
    }

    /** Takes a seat's distribution, which begins at an offset. */
    void drewFrom(int seat, float[] all, int offset) {
        distributions[seat] = Arrays.copyOfRange(all, offset, offset + heads[seats.player(seat)].outputs());
    }

    /** The option that a seat takes for one component of its action, in place of the one {@code drawn} at a row. */
    float explore(int seat, int component, float drawn, Observations rows, int row) {
        if (plan.exploration() == 0
                || !plan.isSelfPlay(seats.inBatch(seats.episode(seat)))
                || seats.nextUniform(seat) >= plan.exploration()) {
            return drawn;
        }
        CategoricalHead head = heads[seats.player(seat)];
        float[] uniform = head.distribution(new float[head.outputs()], rows.legalActions(row));
        return head.sample(uniform, 0, component, seats.nextUniform(seat));
    }

    void hadNoChoice(int seat) {
        distributions[seat] = null;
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
