package dev.gamescape.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Goofspiel with hidden bids. Each player holds the cards 1 to N, and the prizes N to 1 come up in turn. Both bid a
 * card at once, and learn only who took the prize; a tie discards it. Whoever takes more points wins 1. The last round
 * has no choice, and plays itself.
 *
 * <p>An observation has the cards in hand, then for each past round the own bid and whether it lost, tied or won.
 */
final class Goofspiel implements Game {
    private static final String OUTCOME_LETTERS = "ltw";

    private final String name;
    private final int cards;
    private final int placesPerRound;

    Goofspiel(String name, int cards) {
        this.name = name;
        this.cards = cards;
        placesPerRound = cards + OUTCOME_LETTERS.length();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int actionCount() {
        return cards;
    }

    @Override
    public int observationSize() {
        return cards + (cards - 2) * placesPerRound;
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public String actionName(int action) {
        return Integer.toString(action + 1);
    }

    @Override
    public State newState() {
        return new Auction(new int[2][cards], 0);
    }

    private final class Auction implements State {
        private final int[][] bids;
        private int rounds;

        Auction(int[][] bids, int rounds) {
            this.bids = bids;
            this.rounds = rounds;
        }

        @Override
        public Turn turn() {
            return rounds == cards ? Turn.OVER : Turn.BOTH;
        }

        @Override
        public boolean[] legalActions(int player) {
            boolean[] inHand = new boolean[cards];
            Arrays.fill(inHand, true);
            for (int round = 0; round < rounds; round++) {
                inHand[bids[player][round]] = false;
            }
            return inHand;
        }

        @Override
        public float[] observation(int player) {
            float[] observation = new float[observationSize()];
            Arrays.fill(observation, 0, cards, 1);
            for (int round = 0; round < rounds; round++) {
                int first = cards + round * placesPerRound;
                observation[bids[player][round]] = 0;
                observation[first + bids[player][round]] = 1;
                observation[first + cards + 1 + outcome(player, round)] = 1;
            }
            return observation;
        }

        @Override
        public String informationState(int player) {
            return IntStream.range(0, rounds)
                    .mapToObj(round ->
                            " " + actionName(bids[player][round]) + OUTCOME_LETTERS.charAt(1 + outcome(player, round)))
                    .collect(Collectors.joining("", "player " + player, ""));
        }

        @Override
        public void applyBoth(int first, int second) {
            bids[0][rounds] = first;
            bids[1][rounds++] = second;
            if (rounds == cards - 1) {
                applyBoth(lastCard(0), lastCard(1));
            }
        }

        private int lastCard(int player) {
            return cards * (cards - 1) / 2 - Arrays.stream(bids[player]).sum();
        }

        private int outcome(int player, int round) {
            return Integer.signum(bids[player][round] - bids[1 - player][round]);
        }

        @Override
        public double payoff(int player) {
            return Integer.signum(IntStream.range(0, cards)
                    .map(round -> (cards - round) * outcome(player, round))
                    .sum());
        }

        @Override
        public State copy() {
            return new Auction(new int[][] {bids[0].clone(), bids[1].clone()}, rounds);
        }
    }
}
