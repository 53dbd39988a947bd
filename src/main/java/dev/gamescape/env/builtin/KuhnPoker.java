package dev.gamescape.env.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.List;
import java.util.Optional;

/**
 * Kuhn poker (Kuhn, 1950): three cards, an ante of 1 and one bet of 1.
 *
 * <p>An observation has the player at 0-1, the card at 2-4, and a 1 at {@code 5 + 2 * turn + action} for each move.
 */
final class KuhnPoker implements Game {
    static final GameType TYPE = new GameType(
            "kuhn",
            "Kuhn poker: three cards, one bet",
            List.of(),
            arguments -> new RulesGame(new KuhnPoker()),
            game -> Defaults.NONE
                    .with("iterations", 30)
                    .with("network.hidden", List.of(32, 32))
                    .with("oracle.updates", 40)
                    .with("meta.episodes", 20_000)
                    .with("meta.maxEpisodeRatio", 0.9)
                    .with("meta.averaging", 0.33)
                    .withRelativeDiversity(0.5));

    private static final int CARDS = 3;
    private static final int OBSERVATION_SIZE = 11;
    private static final String ACTION_LETTERS = "pb";
    private static final List<String> NAMES = List.of("the jack", "the queen", "the king");

    @Override
    public String name() {
        return "kuhn";
    }

    @Override
    public int actionCount() {
        return 2;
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
        return action == 0 ? "pass" : "bet";
    }

    @Override
    public State newState() {
        return new Hand(Deck.of(CARDS), "");
    }

    private static final class Hand implements State {
        private Deck deck;
        private String bets;

        Hand(Deck deck, String bets) {
            this.deck = deck;
            this.bets = bets;
        }

        @Override
        public Turn turn() {
            if (deck.dealt() < 2) {
                return Turn.CHANCE;
            }
            return bets.length() < 2 || bets.equals("pb") ? Turn.of(bets.length() % 2) : Turn.OVER;
        }

        @Override
        public double[] chanceProbabilities() {
            return deck.probabilities();
        }

        @Override
        public boolean[] legalActions(int player) {
            return new boolean[] {true, true};
        }

        @Override
        public float[] observation(int player) {
            float[] observation = new float[OBSERVATION_SIZE];
            observation[player] = 1;
            observation[2 + deck.card(player)] = 1;
            for (int turn = 0; turn < bets.length(); turn++) {
                observation[5 + 2 * turn + ACTION_LETTERS.indexOf(bets.charAt(turn))] = 1;
            }
            return observation;
        }

        @Override
        public String informationState(int player) {
            return deck.card(player) + bets;
        }

        @Override
        public String describeTurn(int player) {
            StringBuilder history = new StringBuilder("You hold " + NAMES.get(deck.card(player)) + ".");
            for (int turn = 0; turn < bets.length(); turn++) {
                history.append(Narration.move(
                        turn % 2 == player, word(bets.substring(0, turn), ACTION_LETTERS.indexOf(bets.charAt(turn)))));
            }
            return history.toString();
        }

        private static String word(String before, int action) {
            return (before.endsWith("b") ? List.of("fold", "call") : List.of("check", "bet")).get(action);
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return Optional.of(word(bets, action));
        }

        @Override
        public String describeEnd(int player) {
            return describeTurn(player)
                    + (bets.endsWith("bp") ? "" : " They show " + NAMES.get(deck.card(1 - player)) + ".");
        }

        @Override
        public void apply(int action) {
            if (turn() == Turn.CHANCE) {
                deck = deck.deal(action);
            } else {
                bets += ACTION_LETTERS.charAt(action);
            }
        }

        @Override
        public double payoff(int player) {
            if (bets.endsWith("bp")) {
                int folder = (bets.length() - 1) % 2;
                return player == folder ? -1 : 1;
            }
            int stake = bets.endsWith("bb") ? 2 : 1;
            return deck.card(player) > deck.card(1 - player) ? stake : -stake;
        }

        @Override
        public State copy() {
            return new Hand(deck, bets);
        }
    }
}
