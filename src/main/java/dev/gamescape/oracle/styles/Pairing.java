package dev.gamescape.oracle.styles;

import dev.gamescape.base.Seeds;
import dev.gamescape.game.Policy;
import dev.gamescape.rl.rollout.RolloutCollector;
import java.util.ArrayList;
import java.util.List;

/**
 * The opponents of one style in a batch: the run's mixture or, in a share of the episodes, each opposing style equally
 * often. With more than two players that is the next player's style, and the others' are drawn.
 *
 * @param frozen per player, the policies that take the seat
 * @param policyOf as in {@link RolloutCollector#begin}
 * @param seatOf per episode, the learner's
 * @param opponentOf per episode, the opposing style, or {@link #MIXTURE}
 */
record Pairing(List<List<Policy>> frozen, int[][] policyOf, int[] seatOf, int[] opponentOf) {
    static final int MIXTURE = -1;

    /** {@code styles} has those of each population. */
    static Pairing of(Arena arena, List<List<Policy>> styles, int population, int episodes, double share, long seed) {
        int count = styles.get(0).size();
        int[] seats = arena.seats(population);
        int[] seatOf = new int[episodes];
        int[] opponentOf = new int[episodes];
        double offset = Seeds.uniform(seed);
        for (int episode = 0; episode < episodes; episode++) {
            double place = (episode + offset) / episodes * seats.length;
            seatOf[episode] = seats[(int) place % seats.length];
            opponentOf[episode] = place % 1 < share ? (int) (place % 1 / share * count) % count : MIXTURE;
        }
        int players = arena.source().players();
        Pairing pairing = new Pairing(new ArrayList<>(), new int[players][episodes], seatOf, opponentOf);
        for (int player = 0; player < players; player++) {
            long own = Seeds.derive(seed, player);
            pairing.seat(
                    player,
                    styles.get(arena.shared() ? 0 : player),
                    Arena.draws(arena.mixtures().get(player), count, own),
                    own);
        }
        return pairing;
    }

    private void seat(int player, List<Policy> styles, List<Policy> members, long seed) {
        List<Policy> seated = new ArrayList<>();
        for (int episode = 0; episode < seatOf.length; episode++) {
            int drawn = Arena.pick(styles.size(), seed, episode);
            boolean next = player == (seatOf[episode] + 1) % policyOf.length;
            Policy policy = opponentOf[episode] == MIXTURE
                    ? members.get(drawn)
                    : styles.get(next ? opponentOf[episode] : drawn);
            if (player != seatOf[episode] && !seated.contains(policy)) {
                seated.add(policy);
            }
            policyOf[player][episode] = player == seatOf[episode] ? RolloutCollector.LEARNER : seated.indexOf(policy);
        }
        frozen.add(seated);
    }
}
