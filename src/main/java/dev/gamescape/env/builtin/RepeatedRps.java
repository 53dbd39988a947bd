package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.RepeatedGame;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Repeated rock-paper-scissors (Lanctot et al., 2023). Both players throw at once, and each throw pays 1, 0 or −1.
 *
 * <p>An observation has six features for each of the last {@code recall} throws, the latest first: the player's own
 * throw one-hot, then the other's.
 */
public final class RepeatedRps extends BuiltInGame implements RepeatedGame {
    static final GameType TYPE = new GameType(
            "rrps",
            "Repeated rock-paper-scissors, the game of the RoShamBo bots",
            List.of(Parameter.integer("throws", 1000, 1, 100_000), Parameter.integer("recall", 1, 1, 1000)),
            arguments -> new RulesGame(
                    new RepeatedRps(arguments.name(), arguments.integer("throws"), arguments.integer("recall"))));

    private static final List<String> THROWS = List.of("rock", "paper", "scissors");
    private static final int ACTIONS = 3;
    private static final boolean[] ALL_LEGAL = {true, true, true};

    private final int length;
    private final int recall;

    private RepeatedRps(String name, int length, int recall) {
        super(name, 2, ACTIONS, 2 * ACTIONS * recall);
        this.length = length;
        this.recall = recall;
    }

    /** The number of throws in an episode. */
    public int length() {
        return length;
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public String actionName(int action) {
        return THROWS.get(action);
    }

    @Override
    public State newState() {
        return new Series(new byte[2 * length]);
    }

    private final class Series extends BinaryState {
        /** Round by round, the first player's throw and then the second's. */
        private final byte[] history;

        private int rounds;
        private int firstsLead;

        Series(byte[] history) {
            this.history = history;
        }

        @Override
        public Turn turn() {
            return rounds == length ? Turn.OVER : Turn.BOTH;
        }

        @Override
        public boolean[] legalActions(int player) {
            return ALL_LEGAL;
        }

        @Override
        public boolean forEachActiveFeature(int player, IntConsumer active) {
            for (int age = 0; age < Math.min(recall, rounds); age++) {
                active.accept(2 * ACTIONS * age + thrown(rounds - 1 - age, player));
                active.accept(2 * ACTIONS * age + ACTIONS + thrown(rounds - 1 - age, 1 - player));
            }
            return true;
        }

        private int thrown(int round, int player) {
            return history[2 * round + player];
        }

        @Override
        public String informationState(int player) {
            StringBuilder text = new StringBuilder("player ").append(player);
            for (int round = 0; round < rounds; round++) {
                text.append(' ')
                        .append("rps".charAt(thrown(round, player)))
                        .append("rps".charAt(thrown(round, 1 - player)));
            }
            return text.toString();
        }

        @Override
        public String describeTurn(int player) {
            return describeEnd(player) + "Throw " + (rounds + 1) + " of " + length + ".";
        }

        @Override
        public String describeEnd(int player) {
            return rounds == 0
                    ? ""
                    : "Your " + actionName(thrown(rounds - 1, player)) + " met "
                            + actionName(thrown(rounds - 1, 1 - player)) + ". Your score is " + (int) payoff(player)
                            + ".\n";
        }

        @Override
        public void applyBoth(int first, int second) {
            history[2 * rounds] = (byte) first;
            history[2 * rounds++ + 1] = (byte) second;
            // Each throw beats the one before it, in a circle.
            firstsLead += (first - second + ACTIONS + 1) % ACTIONS - 1;
        }

        @Override
        public double payoff(int player) {
            return player == 0 ? firstsLead : -firstsLead;
        }

        @Override
        public State copy() {
            Series copy = new Series(history.clone());
            copy.rounds = rounds;
            copy.firstsLead = firstsLead;
            return copy;
        }
    }
}
