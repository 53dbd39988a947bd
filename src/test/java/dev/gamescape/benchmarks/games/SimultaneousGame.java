package dev.gamescape.benchmarks.games;

import dev.gamescape.game.Arguments;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.Parameter;

/** A zero-sum game of two who act at once from mirrored positions, and see themselves first. */
abstract class SimultaneousGame implements Environment {
    private final String name;
    private final boolean symmetric;

    SimultaneousGame(String name, boolean symmetric) {
        this.name = name;
        this.symmetric = symmetric;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    /** A user may well not declare it, so the benchmarks try both. */
    @Override
    public boolean isSymmetric() {
        return symmetric;
    }

    static Parameter symmetry() {
        return Parameter.choice("symmetric", "false", "true");
    }

    static boolean isSymmetric(Arguments arguments) {
        return arguments.choice("symmetric").equals("true");
    }

    /** An episode that pays its winner 1 at the end. */
    abstract static class Bout implements Episode {
        private boolean over;
        private double payoff;

        /** {@code lead} is the first player's. */
        void end(double lead) {
            over = true;
            payoff = Math.signum(Math.rint(lead * 1e6));
        }

        @Override
        public boolean isActing(int player) {
            return !over;
        }

        @Override
        public double reward(int player) {
            return player == 0 ? payoff : 0 - payoff;
        }
    }
}
