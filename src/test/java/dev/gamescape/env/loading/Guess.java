package dev.gamescape.env.loading;

import dev.gamescape.game.Arguments;
import dev.gamescape.game.Game;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.List;

/** The second player wins the stake by guessing the first's card. So the first player's value is −stake / cards. */
public final class Guess implements Game, Parameterized<Guess> {
    private final String name;
    private final int cards;
    private final double stake;

    public Guess() {
        this("guess", 2, 1);
    }

    Guess(String name, int cards, double stake) {
        this.name = name;
        this.cards = cards;
        this.stake = stake;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.integer("cards", 2, 2, 9),
                Parameter.number("stake", 1, -5, 5),
                Parameter.choice("naming", "right", "wrong"));
    }

    @Override
    public Guess with(Arguments arguments) {
        if (arguments.number("stake") == 0) {
            throw new IllegalArgumentException("nothing is at stake");
        }
        String named = arguments.choice("naming").equals("right") ? arguments.name() : "guess";
        return new Guess(named, arguments.integer("cards"), arguments.number("stake"));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int actionCount() {
        return cards;
    }

    @Override
    public int observationSize() {
        return 1;
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    @Override
    public State newState() {
        return new Round(Double.NaN);
    }

    private final class Round implements State {
        private double won;

        Round(double won) {
            this.won = won;
        }

        @Override
        public boolean[] legalActions(int player) {
            boolean[] legal = new boolean[cards];
            Arrays.fill(legal, true);
            return legal;
        }

        @Override
        public void applyBoth(int first, int second) {
            won = first == second ? stake : 0;
        }

        @Override
        public Turn turn() {
            return Double.isNaN(won) ? Turn.BOTH : Turn.OVER;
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
        public double payoff(int player) {
            return player == 1 ? won : -won;
        }

        @Override
        public State copy() {
            return new Round(won);
        }
    }
}
