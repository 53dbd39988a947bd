package example;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;

/** Both pay 1. The first player draws a high or a low card, and shows it or raises by 1. The second folds or calls. */
public final class Bluff implements Game {
    @Override
    public String name() {
        return "bluff";
    }

    @Override
    public int actionCount() {
        return 2;
    }

    @Override
    public int observationSize() {
        return 2;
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
        return new Hand("");
    }

    /** The history is the card, h or l, and then a p or a b for each move. */
    private static final class Hand implements State {
        private String history;

        Hand(String history) {
            this.history = history;
        }

        @Override
        public Turn turn() {
            return switch (history) {
                case "" -> Turn.CHANCE;
                case "h", "l" -> Turn.FIRST;
                case "hb", "lb" -> Turn.SECOND;
                default -> Turn.OVER;
            };
        }

        @Override
        public double[] chanceProbabilities() {
            return new double[] {0.5, 0.5};
        }

        @Override
        public boolean[] legalActions(int player) {
            return new boolean[] {true, true};
        }

        @Override
        public String informationState(int player) {
            return player == 1 ? "raised" : history.equals("h") ? "high card" : "low card";
        }

        @Override
        public float[] observation(int player) {
            return new float[] {history.equals("h") ? 1 : 0, history.equals("l") ? 1 : 0};
        }

        @Override
        public void apply(int action) {
            history += (history.isEmpty() ? "hl" : "pb").charAt(action);
        }

        @Override
        public double payoff(int player) {
            int stake = history.endsWith("bb") ? 2 : 1;
            boolean firstWins = history.startsWith("h") || history.endsWith("bp");
            return firstWins == (player == 0) ? stake : -stake;
        }

        @Override
        public State copy() {
            return new Hand(history);
        }
    }
}
