package dev.gamescape.env.builtin;

import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A game of one simultaneous move by two players. There is nothing to see, so the observation is a single 1. */
abstract class OneMoveGame extends BuiltInGame {
    private static final int UNPLAYED = -1;

    private final List<List<String>> labels;
    private final String prompt;
    private final boolean[][] legal;

    /** {@code labels} names each player's strategies, and {@code prompt} tells a person what to choose. */
    OneMoveGame(String name, List<List<String>> labels, String prompt) {
        super(name, 2, Math.max(labels.get(0).size(), labels.get(1).size()), 1);
        this.labels = labels;
        this.prompt = prompt;
        legal = new boolean[2][actionCount()];
        Arrays.fill(legal[0], 0, labels.get(0).size(), true);
        Arrays.fill(legal[1], 0, labels.get(1).size(), true);
    }

    /** A player's payoff when the two choose these strategies. */
    abstract double payoffOf(int player, int first, int second);

    /** The row's name, and the column's too where that differs. */
    @Override
    public String actionName(int action) {
        return labels.stream()
                .filter(names -> action < names.size())
                .map(names -> names.get(action))
                .distinct()
                .collect(Collectors.joining(" / "));
    }

    @Override
    public State newState() {
        return new Play(UNPLAYED, UNPLAYED);
    }

    private final class Play implements State {
        private int row;
        private int column;

        Play(int row, int column) {
            this.row = row;
            this.column = column;
        }

        @Override
        public Turn turn() {
            return row == UNPLAYED ? Turn.BOTH : Turn.OVER;
        }

        @Override
        public boolean[] legalActions(int player) {
            return legal[player];
        }

        @Override
        public float[] observation(int player) {
            return new float[] {1};
        }

        @Override
        public String informationState(int player) {
            return "player " + player;
        }

        @Override
        public String describeTurn(int player) {
            return prompt;
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return Optional.of(labels.get(player).get(action));
        }

        @Override
        public String describeEnd(int player) {
            return "They chose " + labels.get(1 - player).get(player == 0 ? column : row) + ".";
        }

        @Override
        public void applyBoth(int first, int second) {
            row = first;
            column = second;
        }

        @Override
        public double payoff(int player) {
            return payoffOf(player, row, column);
        }

        @Override
        public State copy() {
            return new Play(row, column);
        }
    }
}
