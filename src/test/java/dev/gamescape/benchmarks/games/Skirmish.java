package dev.gamescape.benchmarks.games;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.List;
import java.util.Optional;

/** examples/skirmish.py in Java, with MultiDiscrete(5, 3) actions and the observation in the order enemy, me, turn. */
public final class Skirmish extends SimultaneousGame implements Parameterized<Skirmish> {
    static final int TURNS = 24;
    private static final int[] COST = {0, 3, 4, 4, 4};
    private static final double[] PLUNDER = {0.2, 0.2, 0.6};

    private final double home;

    public Skirmish() {
        this("skirmish(home=1.4,symmetric=false)", 1.4, false);
    }

    private Skirmish(String name, double home, boolean symmetric) {
        super(name, symmetric);
        this.home = home;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.number("home", 1.4, 0, 10), symmetry());
    }

    @Override
    public Skirmish with(Arguments arguments) {
        return new Skirmish(arguments.name(), arguments.number("home"), isSymmetric(arguments));
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(12);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.multiDiscrete(5, 3);
    }

    @Override
    public Episode reset(long seed) {
        return new Battle();
    }

    private static final class Side {
        private final double[] army = new double[3];
        private final double[] seen = new double[3];
        private double gold = 4;
        private double workers = 2;
        private double health = 20;
        private int stance;

        double size() {
            return army[0] + army[1] + army[2];
        }
    }

    private final class Battle extends Bout {
        private final Side[] sides = {new Side(), new Side()};
        private int turn;

        @Override
        public float[] observation(int player) {
            Side me = sides[player];
            Side enemy = sides[1 - player];
            float[] view = new float[12];
            view[0] = (float) (Math.max(enemy.health, 0) / 20);
            view[1] = enemy.stance / 2f;
            view[5] = (float) (me.gold / 20);
            view[6] = (float) (me.workers / 10);
            view[7] = (float) (Math.max(me.health, 0) / 20);
            view[11] = (float) turn / TURNS;
            for (int unit = 0; unit < 3; unit++) {
                view[2 + unit] = (float) (me.seen[unit] / 5);
                view[8 + unit] = (float) (me.army[unit] / 5);
            }
            return view;
        }

        @Override
        public Optional<boolean[]> legalActions(int player) {
            double gold = sides[player].gold;
            return Optional.of(new boolean[] {true, gold >= 3, gold >= 4, gold >= 4, gold >= 4, true, true, true});
        }

        @Override
        public void step(Actions actions) {
            for (int player = 0; player < 2; player++) {
                Side side = sides[player];
                int build = actions.choice(player, 0);
                side.stance = actions.choice(player, 1);
                side.gold -= COST[build];
                side.workers += build == 1 ? 1 : 0;
                if (build > 1) {
                    side.army[build - 2]++;
                }
            }
            if (sides[0].stance + sides[1].stance > 0) {
                fight();
            }
            for (Side side : sides) {
                side.gold = Math.min(60, side.gold + 0.5 * side.workers);
            }
            double red = Math.max(sides[0].health, 0);
            double blue = Math.max(sides[1].health, 0);
            if (++turn == TURNS || Math.min(red, blue) == 0) {
                end(red - blue);
            }
        }

        private double power(Side me, Side enemy) {
            double power = 0;
            for (int unit = 0; unit < 3; unit++) {
                power += me.army[unit] * (1 + enemy.army[(unit + 2) % 3] / Math.max(enemy.size(), 1e-9));
            }
            return power * (me.stance == 0 ? home : me.stance == 1 ? 1 : 0.7);
        }

        private void fight() {
            double[] power = {power(sides[0], sides[1]), power(sides[1], sides[0])};
            System.arraycopy(sides[1].army, 0, sides[0].seen, 0, 3);
            System.arraycopy(sides[0].army, 0, sides[1].seen, 0, 3);
            for (int player = 0; player < 2; player++) {
                Side me = sides[player];
                Side enemy = sides[1 - player];
                double left = Math.max(0, 1 - 0.35 * power[1 - player] / Math.max(me.size(), 1e-9));
                double edge = Math.max(0, power[player] - power[1 - player]) / Math.max(power[player], 1e-9);
                double plunder = 0;
                for (int unit = 0; unit < 3; unit++) {
                    me.army[unit] *= left;
                    plunder += me.army[unit] * PLUNDER[unit];
                }
                if (me.stance == 1) {
                    enemy.health -= edge * me.size() * 1.5;
                }
                if (me.stance == 2) {
                    enemy.workers = Math.max(1, enemy.workers - edge * plunder);
                }
            }
        }
    }
}
