package dev.gamescape.env.builtin;

import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Liar's dice. Each player rolls in secret. They then bid ever higher on how many of all the dice show a face, until
 * one calls the other's last bid a lie. The highest face is wild, and the player who was right wins 1.
 *
 * <p>A bid's action is {@code sides * (quantity - 1) + face - 1}, and the action after the last bid calls the lie. An
 * observation has the player, then each own die in rising order, then a feature per action for the bids made.
 */
final class LiarsDice extends BuiltInGame {
    static final GameType TYPE = new GameType(
            "liars-dice",
            "Liar's dice: rising bids on dice that are half hidden",
            List.of(Parameter.integer("dice", 1, 1, 6), Parameter.integer("sides", 6, 2, 9)),
            arguments -> new RulesGame(
                    new LiarsDice(arguments.name(), arguments.integer("dice"), arguments.integer("sides"))));

    private final int dice;
    private final int sides;
    private final int call;
    private final double[] fairDie;

    LiarsDice(String name, int dice, int sides) {
        super(name, 2, 2 * dice * sides + 1, 2 + dice * sides + (2 * dice * sides + 1));
        this.dice = dice;
        this.sides = sides;
        call = 2 * dice * sides;
        fairDie = Vectors.uniform(sides);
    }

    @Override
    public String actionName(int action) {
        return action == call ? "liar" : (action / sides + 1) + "-" + (action % sides + 1);
    }

    @Override
    public State newState() {
        return new Round(new int[2 * dice], 0, new BitSet());
    }

    private final class Round implements State {
        /** The first player's dice, then the second's, from 0. */
        private final int[] faces;

        private int rolled;
        /** Bids only rise, so the set of actions is their sequence. */
        private final BitSet actions;

        Round(int[] faces, int rolled, BitSet actions) {
            this.faces = faces;
            this.rolled = rolled;
            this.actions = actions;
        }

        @Override
        public Turn turn() {
            if (rolled < faces.length) {
                return Turn.CHANCE;
            }
            return actions.get(call) ? Turn.OVER : Turn.of(actions.cardinality() % 2);
        }

        @Override
        public double[] chanceProbabilities() {
            return fairDie;
        }

        @Override
        public boolean[] legalActions(int player) {
            boolean[] legal = new boolean[actionCount()];
            Arrays.fill(legal, actions.length(), call, true);
            legal[call] = !actions.isEmpty();
            return legal;
        }

        @Override
        public float[] observation(int player) {
            float[] observation = new float[observationSize()];
            observation[player] = 1;
            for (int die = 0; die < dice; die++) {
                observation[2 + die * sides + faces[player * dice + die]] = 1;
            }
            actions.stream().forEach(bid -> observation[2 + dice * sides + bid] = 1);
            return observation;
        }

        @Override
        public String informationState(int player) {
            StringBuilder known = new StringBuilder();
            Arrays.stream(faces, player * dice, (player + 1) * dice).forEach(face -> known.append(face + 1));
            actions.stream().forEach(bid -> known.append(' ').append(actionName(bid)));
            return known.toString();
        }

        @Override
        public String describeTurn(int player) {
            StringBuilder history = new StringBuilder("You rolled " + hand(player) + "; " + sides + " is wild.");
            int[] made = actions.stream().toArray();
            for (int turn = 0; turn < made.length; turn++) {
                int quantity = made[turn] / sides + 1;
                history.append(Narration.move(
                        turn % 2 == player,
                        made[turn] == call
                                ? "call liar"
                                : "bid " + quantity + (quantity == 1 ? " die" : " dice") + " showing "
                                        + (made[turn] % sides + 1)));
            }
            return history
                    + (made.length < 2 && turn() != Turn.OVER
                            ? "\nA bid is dice-face: 2-1 says that two dice show 1."
                            : "");
        }

        private String hand(int player) {
            return Arrays.stream(faces, player * dice, (player + 1) * dice)
                    .mapToObj(face -> Integer.toString(face + 1))
                    .collect(Collectors.joining(", "));
        }

        @Override
        public String describeEnd(int player) {
            return describeTurn(player) + " They show " + hand(1 - player) + ".";
        }

        @Override
        public void apply(int action) {
            if (rolled == faces.length) {
                actions.set(action);
                return;
            }
            int firstOfHand = rolled - rolled % dice;
            faces[rolled++] = action;
            Arrays.sort(faces, firstOfHand, rolled);
        }

        @Override
        public double payoff(int player) {
            int bid = actions.previousSetBit(call - 1);
            long showing = Arrays.stream(faces)
                    .filter(face -> face == bid % sides || face == sides - 1)
                    .count();
            boolean bidder = player == actions.cardinality() % 2;
            return bidder == (showing > bid / sides) ? 1 : -1;
        }

        @Override
        public State copy() {
            return new Round(faces.clone(), rolled, (BitSet) actions.clone());
        }
    }
}
