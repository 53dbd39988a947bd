package dev.gamescape.env.builtin;

import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Leduc poker (Southey et al., 2005), for n players as in OpenSpiel: two cards of each of n + 1 ranks, one private card
 * each and one public card. The ante is 1. A round allows two raises, of 2 in the first round and 4 in the second, and
 * the first player who has not folded opens both. A pair beats a high card, and equal hands split the pot.
 *
 * <p>An observation has the player, the private card, the public card, and for each round 3n - 2 turns of two features:
 * the first is 1 for a call and the second for a raise.
 */
final class LeducPoker extends BuiltInGame {
    static final GameType TYPE = new GameType(
            "leduc",
            "Leduc poker: six cards, two betting rounds",
            List.of(Parameter.integer("players", 2, 2, 10)),
            LeducPoker::open);

    private static final int FOLD = 0;
    private static final int RAISE = 2;
    private static final int MAX_RAISES = 2;
    private static final int MAX_PLAYERS_IN_A_TREE = 3;
    private static final List<String> ACTIONS = List.of("fold", "call", "raise");

    private final int cards;
    private final int turnsPerRound;

    private LeducPoker(String name, int players) {
        super(name, players, ACTIONS.size(), players + 2 * cards(players) + 4 * turnsPerRound(players));
        cards = cards(players);
        turnsPerRound = turnsPerRound(players);
    }

    private static int cards(int players) {
        return 2 * (players + 1);
    }

    private static int turnsPerRound(int players) {
        return 3 * players - 2;
    }

    private static LoadedGame open(Arguments arguments) {
        LeducPoker game = new LeducPoker(GameSpecs.name(arguments), arguments.integer("players"));
        return game.players <= MAX_PLAYERS_IN_A_TREE ? new RulesGame(game) : RulesGame.withoutTree(game);
    }

    @Override
    public String actionName(int action) {
        return ACTIONS.get(action);
    }

    @Override
    public State newState() {
        int[] antes = new int[players];
        Arrays.fill(antes, 1);
        return new Hand(Deck.of(cards), new String[] {"", ""}, antes);
    }

    private final class Hand implements State {
        private Deck deck;

        /** Each round's moves, as the first letters of their names. */
        private final String[] bets;

        private final int[] stakes;
        private int highestStake = 1;

        /** A bit for each player who has not folded. */
        private int remaining = (1 << players) - 1;

        /** The players who have yet to answer this round's opening, or its last raise. */
        private int waiting = players;

        private int raises;
        private int mover;

        Hand(Deck deck, String[] bets, int[] stakes) {
            this.deck = deck;
            this.bets = bets;
            this.stakes = stakes;
        }

        private int round() {
            return deck.dealt() > players ? 1 : 0;
        }

        private int publicCard() {
            return deck.card(players);
        }

        private boolean isIn(int player) {
            return (remaining >> player & 1) == 1;
        }

        @Override
        public Turn turn() {
            if (Integer.bitCount(remaining) == 1) {
                return Turn.OVER;
            }
            if (waiting == 0) {
                return round() == 0 ? Turn.CHANCE : Turn.OVER;
            }
            return deck.dealt() < players ? Turn.CHANCE : Turn.of(mover);
        }

        @Override
        public int actingPlayer() {
            return mover;
        }

        @Override
        public double[] chanceProbabilities() {
            return deck.probabilities();
        }

        @Override
        public boolean[] legalActions(int player) {
            return new boolean[] {raises > 0, true, raises < MAX_RAISES};
        }

        @Override
        public float[] observation(int player) {
            float[] observation = new float[observationSize()];
            observation[player] = 1;
            observation[players + deck.card(player)] = 1;
            if (round() == 1) {
                observation[players + cards + publicCard()] = 1;
            }
            for (int round = 0; round < 2; round++) {
                int first = players + 2 * cards + 2 * turnsPerRound * round;
                for (int turn = 0; turn < bets[round].length(); turn++) {
                    char move = bets[round].charAt(turn);
                    observation[first + 2 * turn + (move == 'r' ? 1 : 0)] = move == 'f' ? 0 : 1;
                }
            }
            return observation;
        }

        @Override
        public String informationState(int player) {
            String firstRound = deck.card(player) + bets[0];
            return round() == 0 ? firstRound : firstRound + "/" + publicCard() + bets[1];
        }

        @Override
        public String describeTurn(int player) {
            return history(player) + " The pot is " + pot() + ".";
        }

        private int pot() {
            int pot = 0;
            for (int stake : stakes) {
                pot += stake;
            }
            return pot;
        }

        /** Replays the hand, to tell who made each move. */
        private String history(int player) {
            StringBuilder history = new StringBuilder("You hold " + cardName(deck.card(player)) + ".");
            State replay = newState();
            IntStream.range(0, players).map(deck::card).forEach(replay::apply);
            for (int round = 0; round <= round(); round++) {
                if (round == 1) {
                    replay.apply(publicCard());
                    history.append("\nThe board is " + cardName(publicCard()) + ".");
                }
                for (int turn = 0; turn < bets[round].length(); turn++) {
                    int action = "fcr".indexOf(bets[round].charAt(turn));
                    int actor = replay.actingPlayer();
                    history.append(Narration.move(
                            actor,
                            player,
                            players,
                            replay.describeAction(actor, action).orElseThrow()));
                    replay.apply(action);
                }
            }
            return history.toString();
        }

        private String cardName(int card) {
            String rank = Narration.rank(card / 2, players + 1);
            return (rank.equals("8") ? "an " : "a ") + rank;
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return Optional.of(action == 1 && raises == 0 ? "check" : ACTIONS.get(action));
        }

        @Override
        public String describeEnd(int player) {
            return history(player)
                    + IntStream.range(0, players)
                            .filter(other -> other != player && isIn(other) && Integer.bitCount(remaining) > 1)
                            .mapToObj(other -> Narration.shows(other, players, cardName(deck.card(other))))
                            .collect(Collectors.joining());
        }

        @Override
        public void apply(int action) {
            if (turn() == Turn.CHANCE) {
                deck = deck.deal(action);
                waiting = Integer.bitCount(remaining);
                raises = 0;
                mover = Integer.numberOfTrailingZeros(remaining);
                return;
            }
            if (action == RAISE) {
                raises++;
                highestStake += 2 + 2 * round();
                waiting = Integer.bitCount(remaining);
            }
            if (action == FOLD) {
                remaining &= ~(1 << mover);
            } else {
                stakes[mover] = highestStake;
            }
            waiting--;
            bets[round()] += ACTIONS.get(action).charAt(0);
            int later = remaining & -(2 << mover);
            mover = Integer.numberOfTrailingZeros(later == 0 ? remaining : later);
        }

        @Override
        public double payoff(int player) {
            int own = strength(player);
            int winners = 0;
            for (int other = 0; other < players; other++) {
                if (strength(other) > own) {
                    return -stakes[player];
                }
                winners += strength(other) == own ? 1 : 0;
            }
            return (double) pot() / winners - stakes[player];
        }

        /** Lowest for a player who has folded. */
        private int strength(int player) {
            int rank = deck.card(player) / 2;
            return !isIn(player) ? -1 : round() == 1 && rank == publicCard() / 2 ? cards : rank;
        }

        @Override
        public State copy() {
            Hand copy = new Hand(deck, bets.clone(), stakes.clone());
            copy.highestStake = highestStake;
            copy.remaining = remaining;
            copy.waiting = waiting;
            copy.raises = raises;
            copy.mover = mover;
            return copy;
        }
    }
}
