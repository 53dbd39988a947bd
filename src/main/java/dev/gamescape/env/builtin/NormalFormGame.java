package dev.gamescape.env.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.tables.NamedTable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** A two-player table as a game of one simultaneous move. There is nothing to see, so the observation is a single 1. */
final class NormalFormGame implements Game {
    private static final int UNPLAYED = -1;

    private final String name;
    private final NamedTable table;
    private final ProfileIndex grid;
    private final boolean[][] legal;

    NormalFormGame(String name, NamedTable table) {
        this.name = name;
        this.table = table;
        grid = table.payoffs().grid();
        legal = new boolean[2][actionCount()];
        Arrays.fill(legal[0], 0, grid.size(0), true);
        Arrays.fill(legal[1], 0, grid.size(1), true);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int actionCount() {
        return Math.max(grid.size(0), grid.size(1));
    }

    @Override
    public int observationSize() {
        return 1;
    }

    @Override
    public boolean isZeroSum() {
        PayoffTable payoffs = table.payoffs();
        return payoffs.isConstantSum() && payoffs.payoff(0, 0) + payoffs.payoff(1, 0) == 0;
    }

    @Override
    public boolean isSymmetric() {
        return table.payoffs().isSymmetric();
    }

    /** The row's name, and the column's too where that differs. */
    @Override
    public String actionName(int action) {
        return table.labels().stream()
                .filter(names -> action < names.size())
                .map(names -> names.get(action))
                .distinct()
                .collect(Collectors.joining(" / "));
    }

    @Override
    public State newState() {
        return new Play(UNPLAYED);
    }

    private final class Play implements State {
        private int profile;

        Play(int profile) {
            this.profile = profile;
        }

        @Override
        public Turn turn() {
            return profile == UNPLAYED ? Turn.BOTH : Turn.OVER;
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
            return "Both players choose at once.";
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return Optional.of(table.labels().get(player).get(action));
        }

        @Override
        public String describeEnd(int player) {
            return "They chose " + table.labels().get(1 - player).get(grid.strategy(profile, 1 - player)) + ".";
        }

        @Override
        public void applyBoth(int first, int second) {
            profile = grid.profile(first, second);
        }

        @Override
        public double payoff(int player) {
            return table.payoffs().payoff(player, profile);
        }

        @Override
        public State copy() {
            return new Play(profile);
        }
    }
}
