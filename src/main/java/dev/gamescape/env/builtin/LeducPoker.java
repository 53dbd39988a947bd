package dev.gamescape.env.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.List;
import java.util.Optional;

/**
 * Leduc poker (Southey et al., 2005): six cards in three ranks, one private card each and one public card. The ante is
 * 1. A round allows two raises, of 2 in the first round and 4 in the second, and player 0 opens both. A pair beats a
 * high card.
 *
 * <p>An observation has the player at 0-1, the private card at 2-7, the public card at 8-13, and for each move a 1 at
 * {@code 14 + 8 * round + 2 * turn}, or one index further for a raise.
 */
final class LeducPoker implements Game {
    static final GameType TYPE = new GameType(
            "leduc",
            "Leduc poker: six cards, two betting rounds",
            List.of(),
            arguments -> new RulesGame(new LeducPoker()),
            game -> Defaults.NONE
                    .with("iterations", 54)
                    .with("meta.solver", "logit")
                    .with("meta.maxEpisodeRatio", 0.9)
                    .with("meta.averaging", 0.33)
                    .withRelativeDiversity(0.03));

    private static final int FOLD = 0;
    private static final int RAISE = 2;
    private static final int CARDS = 6;
    private static final int PUBLIC_CARD = 2;
    private static final int OBSERVATION_SIZE = 30;
    private static final List<String> ACTIONS = List.of("fold", "call", "raise");

    @Override
    public String name() {
        return "leduc";
    }

    @Override
    public int actionCount() {
        return ACTIONS.size();
    }

    @Override
    public int observationSize() {
        return OBSERVATION_SIZE;
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    @Override
    public String actionName(int action) {
        return ACTIONS.get(action);
    }

    @Override
    public State newState() {
        return new Hand(Deck.of(CARDS), new String[] {"", ""}, new int[] {1, 1});
    }

    private static final class Hand implements State {
        private Deck deck;
        /** Each round's moves, as the first letters of their names. */
        private final String[] bets;

        private final int[] stakes;

        Hand(Deck deck, String[] bets, int[] stakes) {
            this.deck = deck;
            this.bets = bets;
            this.stakes = stakes;
        }

        private int round() {
            return deck.dealt() > PUBLIC_CARD ? 1 : 0;
        }

        @Override
        public Turn turn() {
            String moves = bets[round()];
            if (moves.endsWith("f")) {
                return Turn.OVER;
            }
            if (moves.length() >= 2 && moves.endsWith("c")) {
                return round() == 0 ? Turn.CHANCE : Turn.OVER;
            }
            return deck.dealt() < 2 ? Turn.CHANCE : Turn.of(moves.length() % 2);
        }

        @Override
        public double[] chanceProbabilities() {
            return deck.probabilities();
        }

        @Override
        public boolean[] legalActions(int player) {
            String moves = bets[round()];
            return new boolean[] {moves.endsWith("r"), true, !moves.endsWith("rr")};
        }

        @Override
        public float[] observation(int player) {
            float[] observation = new float[OBSERVATION_SIZE];
            observation[player] = 1;
            observation[2 + deck.card(player)] = 1;
            if (round() == 1) {
                observation[8 + deck.card(PUBLIC_CARD)] = 1;
            }
            for (int round = 0; round < 2; round++) {
                for (int turn = 0; turn < bets[round].length(); turn++) {
                    observation[14 + 8 * round + 2 * turn + (bets[round].charAt(turn) == 'r' ? 1 : 0)] = 1;
                }
            }
            return observation;
        }

        @Override
        public String informationState(int player) {
            String firstRound = deck.card(player) + bets[0];
            return round() == 0 ? firstRound : firstRound + "/" + deck.card(PUBLIC_CARD) + bets[1];
        }

        @Override
        public String describeTurn(int player) {
            return history(player) + " The pot is " + (stakes[0] + stakes[1]) + ".";
        }

        private String history(int player) {
            StringBuilder history = new StringBuilder("You hold " + cardName(player) + ".");
            for (int round = 0; round <= round(); round++) {
                history.append(round == 0 ? "" : "\nThe board is " + cardName(PUBLIC_CARD) + ".");
                for (int turn = 0; turn < bets[round].length(); turn++) {
                    history.append(Narration.move(
                            turn % 2 == player,
                            word(bets[round].substring(0, turn), "fcr".indexOf(bets[round].charAt(turn)))));
                }
            }
            return history.toString();
        }

        private String cardName(int position) {
            return List.of("a jack", "a queen", "a king").get(deck.card(position) / 2);
        }

        private static String word(String before, int action) {
            return action == 1 && !before.endsWith("r") ? "check" : ACTIONS.get(action);
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return Optional.of(word(bets[round()], action));
        }

        @Override
        public String describeEnd(int player) {
            return history(player) + (bets[round()].endsWith("f") ? "" : " They show " + cardName(1 - player) + ".");
        }

        @Override
        public void apply(int action) {
            if (turn() == Turn.CHANCE) {
                deck = deck.deal(action);
                return;
            }
            int player = bets[round()].length() % 2;
            if (action != FOLD) {
                stakes[player] = stakes[1 - player] + (action == RAISE ? 2 + 2 * round() : 0);
            }
            bets[round()] += ACTIONS.get(action).charAt(0);
        }

        @Override
        public double payoff(int player) {
            int other = 1 - player;
            // The stakes differ only after a fold, and then the smaller one is lost.
            int outcome = stakes[player] == stakes[other]
                    ? Integer.compare(strength(player), strength(other))
                    : Integer.compare(stakes[player], stakes[other]);
            return outcome * Math.min(stakes[player], stakes[other]);
        }

        private int strength(int player) {
            int rank = deck.card(player) / 2;
            return rank == deck.card(PUBLIC_CARD) / 2 ? CARDS : rank;
        }

        @Override
        public State copy() {
            return new Hand(deck, bets.clone(), stakes.clone());
        }
    }
}
