package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeRandom;

/**
 * The seats of a shard, one for each player in each of its episodes. Episodes are numbered from 0, in the order in
 * which they begin.
 */
final class Seats {
    /** A seat's number has the player in so many low bits, which spares the hot loops a division. */
    private final int playerBits;

    private final int first;
    private final int[] inBatch;
    private final EpisodeRandom random;
    private final int[] networks;
    private final int[] draws;

    /**
     * Seats with no draw made yet.
     *
     * @param first the number that {@code random} has for the first episode
     * @param inBatch per episode, its number in the batch
     */
    Seats(int players, int first, int[] inBatch, EpisodeRandom random) {
        playerBits = Integer.SIZE - Integer.numberOfLeadingZeros(players - 1);
        this.first = first;
        this.inBatch = inBatch;
        this.random = random;
        networks = new int[count()];
        draws = new int[count()];
    }

    /** A bound on the seats' numbers. */
    int count() {
        return inBatch.length << playerBits;
    }

    int of(int episode, int player) {
        return episode << playerBits | player;
    }

    int episode(int seat) {
        return seat >> playerBits;
    }

    int player(int seat) {
        return seat & ((1 << playerBits) - 1);
    }

    int inBatch(int episode) {
        return inBatch[episode];
    }

    /** Which of its actor's networks plays a seat. */
    int network(int seat) {
        return networks[seat];
    }

    void assign(int seat, int network) {
        networks[seat] = network;
    }

    /** A seat's next random number. */
    double nextUniform(int seat) {
        return random.uniform(first + episode(seat), player(seat), draws[seat]++);
    }
}
