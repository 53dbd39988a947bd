package dev.gamescape.testing;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Policy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A game that names and renders itself. In each of its turns both players build and take a stance, and a dragon is
 * never legal. A player is paid their archers less the other's.
 *
 * @param reportsArchers whether it has a behaviour feature
 */
public record Camp(int turns, boolean reportsArchers) implements Environment {
    public static final int WORKER = 0;
    public static final int ARCHER = 1;

    /** The policy that gives the build and the stance by the turn, from 0. */
    public static Policy script(IntFunction<int[]> byTurn) {
        return (player, episodes) -> decisions -> {
            for (int row = 0; row < decisions.count(); row++) {
                decisions.choose(row, byTurn.apply((int) decisions.observation(row)[0]));
            }
        };
    }

    public EpisodeSource source() {
        return new EnvironmentSource(this, new Workers(1));
    }

    @Override
    public String name() {
        return "camp";
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(1);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.multiDiscrete(4, 2);
    }

    @Override
    public List<String> featureNames(int player) {
        return List.of("turn");
    }

    @Override
    public List<String> componentNames(int player) {
        return List.of("build", "stance");
    }

    @Override
    public List<String> optionNames(int player, int component) {
        return component == 0 ? List.of("worker", "archer", "Siege tower!", "dragon") : List.of("defend", "attack");
    }

    @Override
    public Episode reset(long seed) {
        return new Episode() {
            private final int[] archers = new int[2];
            private int turn;

            @Override
            public boolean isActing(int player) {
                return turn < turns;
            }

            @Override
            public float[] observation(int player) {
                return new float[] {turn};
            }

            @Override
            public Optional<boolean[]> legalActions(int player) {
                return Optional.of(new boolean[] {true, true, true, false, true, true});
            }

            @Override
            public void step(Actions actions) {
                turn++;
                for (int player = 0; player < 2; player++) {
                    archers[player] += actions.choice(player, 0) == ARCHER ? 1 : 0;
                }
            }

            @Override
            public double reward(int player) {
                return turn == turns ? archers[player] - archers[1 - player] : 0;
            }

            @Override
            public String renderText() {
                return "\u001b[31marchers\u001b[0m " + archers[0] + " and " + archers[1];
            }

            @Override
            public Map<String, Double> behaviour(int player) {
                return reportsArchers ? Map.of("army size", (double) archers[player]) : Map.of();
            }
        };
    }
}
