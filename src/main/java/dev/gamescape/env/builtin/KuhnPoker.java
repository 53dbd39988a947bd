package dev.gamescape.env.builtin;

import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Kuhn poker (Kuhn, 1950), for n players as in OpenSpiel: n + 1 cards, an ante of 1 and one bet of 1, which each of the
 * others then calls or folds to.
 *
 * <p>An observation has the player, then the card, then a 1 at {@code 2 * n + 1 + 2 * turn + action} for each move.
 */
final class KuhnPoker extends BuiltInGame {
    static final GameType TYPE = new GameType(
            "kuhn",
            "Kuhn poker: three cards, one bet",
            List.of(Parameter.integer("players", 2, 2, 10)),
            arguments -> new RulesGame(new KuhnPoker(GameSpecs.name(arguments), arguments.integer("players"))));

    private static final String ACTION_LETTERS = "pb";

    private KuhnPoker(String name, int players) {
        super(name, players, 2, 6 * players - 1);
    }

    @Override
    public String actionName(int action) {
        return action == 0 ? "pass" : "bet";
    }

    @Override
    public State newState() {
        return new Hand(Deck.of(players + 1), "");
    }

    private final class Hand implements State {
        private Deck deck;
        private String bets;

        Hand(Deck deck, String bets) {
            this.deck = deck;
            this.bets = bets;
        }

        @Override
        public Turn turn() {
            if (deck.dealt() < players) {
                return Turn.CHANCE;
            }
            return bets.length() < players + Math.max(0, bets.indexOf('b')) ? Turn.of(actingPlayer()) : Turn.OVER;
        }

        @Override
        public int actingPlayer() {
            return bets.length() < players ? bets.length() : bets.length() - players;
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
            float[] observation = new float[observationSize()];
            observation[player] = 1;
            observation[players + deck.card(player)] = 1;
            for (int turn = 0; turn < bets.length(); turn++) {
                observation[2 * players + 1 + 2 * turn + ACTION_LETTERS.indexOf(bets.charAt(turn))] = 1;
            }
            return observation;
        }

        @Override
        public String informationState(int player) {
            return deck.card(player) + bets;
        }

        @Override
        public String describeTurn(int player) {
            StringBuilder history = new StringBuilder("You hold " + cardName(player) + ".");
            for (int turn = 0; turn < bets.length(); turn++) {
                history.append(Narration.move(
                        turn % players,
                        player,
                        players,
                        word(bets.substring(0, turn), ACTION_LETTERS.indexOf(bets.charAt(turn)))));
            }
            return history.toString();
        }

        private String cardName(int player) {
            return "the " + Narration.rank(deck.card(player), players + 1);
        }

        private static String word(String before, int action) {
            return (before.contains("b") ? List.of("fold", "call") : List.of("check", "bet")).get(action);
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return Optional.of(word(bets, action));
        }

        @Override
        public String describeEnd(int player) {
            int[] shown = IntStream.range(0, players).filter(this::isIn).toArray();
            return describeTurn(player)
                    + Arrays.stream(shown)
                            .filter(other -> other != player && shown.length > 1)
                            .mapToObj(other -> Narration.shows(other, players, cardName(other)))
                            .collect(Collectors.joining());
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
            int pot = 0;
            boolean wins = isIn(player);
            for (int other = 0; other < players; other++) {
                pot += stake(other);
                wins &= !isIn(other) || deck.card(other) <= deck.card(player);
            }
            return (wins ? pot : 0) - stake(player);
        }

        /** Once the hand is over: the ante, and the bet if the player's last move made or called it. */
        private int stake(int player) {
            return bets.charAt(player + players < bets.length() ? player + players : player) == 'b' ? 2 : 1;
        }

        private boolean isIn(int player) {
            return stake(player) == 2 || bets.indexOf('b') < 0;
        }

        @Override
        public State copy() {
            return new Hand(deck, bets);
        }
    }
}
