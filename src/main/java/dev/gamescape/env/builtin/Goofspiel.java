package dev.gamescape.env.builtin;

import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Goofspiel with hidden bids. Each player holds the cards 1 to N, and the prizes N to 1 come up in turn. Both bid a
 * card at once, and learn only who took the prize; a tie discards it. Whoever takes more points wins 1. The last round
 * has no choice, and plays itself.
 *
 * <p>An observation has the cards in hand, then for each past round the own bid and whether it lost, tied or won.
 */
final class Goofspiel extends BuiltInGame {
    static final GameType TYPE = new GameType(
            "goofspiel",
            "Goofspiel: hidden bids for prizes of falling worth",
            List.of(Parameter.integer("cards", 5, 2, 20)),
            arguments -> new RulesGame(new Goofspiel(arguments.name(), arguments.integer("cards"))));

    private static final String OUTCOME_LETTERS = "ltw";
    private static final int MAX_CARDS_WITH_MASKS = 14;

    private final int cards;
    private final int featuresPerRound;

    /** The mask of every hand, by the cards that were bid. Empty if there are too many. */
    private final boolean[][] legalMasks;

    Goofspiel(String name, int cards) {
        super(name, 2, cards, cards + (cards - 2) * (cards + OUTCOME_LETTERS.length()));
        this.cards = cards;
        legalMasks = cards <= MAX_CARDS_WITH_MASKS ? LegalMasks.byIllegalActions(cards) : new boolean[0][];
        featuresPerRound = cards + OUTCOME_LETTERS.length();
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
        return new Auction();
    }

    private final class Auction extends BinaryState {
        /** Round by round, the first player's card and then the second's. */
        private final byte[] bids = new byte[2 * cards];

        private int rounds;
        private int firstSpent;
        private int secondSpent;

        @Override
        public Turn turn() {
            return rounds == cards ? Turn.OVER : Turn.BOTH;
        }

        @Override
        public boolean[] legalActions(int player) {
            int spent = spent(player);
            return legalMasks.length > 0 ? legalMasks[spent] : LegalMasks.without(spent, cards);
        }

        /** A bit for each card that the player has bid. */
        private int spent(int player) {
            return player == 0 ? firstSpent : secondSpent;
        }

        @Override
        public boolean forEachActiveFeature(int player, IntConsumer active) {
            for (int hand = (1 << cards) - 1 - spent(player); hand != 0; hand &= hand - 1) {
                active.accept(Integer.numberOfTrailingZeros(hand));
            }
            for (int round = 0; round < rounds; round++) {
                int first = cards + round * featuresPerRound;
                active.accept(first + bids[2 * round + player]);
                active.accept(first + cards + 1 + outcome(player, round));
            }
            return true;
        }

        @Override
        public String informationState(int player) {
            return IntStream.range(0, rounds)
                    .mapToObj(round -> " " + actionName(bids[2 * round + player])
                            + OUTCOME_LETTERS.charAt(1 + outcome(player, round)))
                    .collect(Collectors.joining("", "player " + player, ""));
        }

        @Override
        public String describeTurn(int player) {
            return describeEnd(player) + "The prize is " + (cards - rounds) + ". Bid a card.";
        }

        @Override
        public String describeEnd(int player) {
            return IntStream.range(0, rounds)
                    .mapToObj(round -> "Your " + actionName(bids[2 * round + player])
                            + List.of(" lost", " tied for", " won").get(1 + outcome(player, round)) + " prize "
                            + (cards - round) + ".\n")
                    .collect(Collectors.joining());
        }

        @Override
        public void applyBoth(int first, int second) {
            bids[2 * rounds] = (byte) first;
            bids[2 * rounds++ + 1] = (byte) second;
            firstSpent |= 1 << first;
            secondSpent |= 1 << second;
            if (rounds == cards - 1) {
                applyBoth(lastCard(0), lastCard(1));
            }
        }

        private int lastCard(int player) {
            return Integer.numberOfTrailingZeros(~spent(player));
        }

        private int outcome(int player, int round) {
            return Integer.signum(bids[2 * round + player] - bids[2 * round + 1 - player]);
        }

        @Override
        public double payoff(int player) {
            int lead = 0;
            for (int round = 0; round < cards; round++) {
                lead += (cards - round) * outcome(player, round);
            }
            return Integer.signum(lead);
        }

        @Override
        public State copy() {
            Auction copy = new Auction();
            System.arraycopy(bids, 0, copy.bids, 0, bids.length);
            copy.rounds = rounds;
            copy.firstSpent = firstSpent;
            copy.secondSpent = secondSpent;
            return copy;
        }
    }
}
