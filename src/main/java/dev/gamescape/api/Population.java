package dev.gamescape.api;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Game;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import java.nio.file.Path;

/** The policies and the mixture of a run's last checkpoint, in memory. It is immutable. */
public final class Population {
    private final TrainedRun<?> run;

    private Population(Path folder, GameLoader games) {
        // One thread is the caller's own, and no Python is allowed, so there is nothing to close.
        run = GamescapeException.around(() -> TrainedRun.open(folder, Backend.cpu(), Resources.local(1, games)));
    }

    /**
     * Reads a run, which may still be training. No code that the run names is started.
     *
     * @param folder the run's folder
     * @return its policies and mixture
     * @throws GamescapeException if the folder holds no intact run, or its game is one that Python steps
     */
    public static Population load(Path folder) {
        return new Population(folder, new GameLoader(CodePermissions.NONE));
    }

    /**
     * Reads a run that was trained on a user-defined game.
     *
     * @param folder the run's folder
     * @param game the game that it was trained on
     * @return its policies and mixture
     */
    public static Population load(Path folder, Game game) {
        GameLoader games = new GameLoader(CodePermissions.NONE);
        games.add(game);
        return new Population(folder, games);
    }

    /**
     * Reads a run that was trained on a user-defined environment.
     *
     * @param folder the run's folder
     * @param environment the environment that it was trained on
     * @return its policies and mixture
     */
    public static Population load(Path folder, Environment environment) {
        GameLoader games = new GameLoader(CodePermissions.NONE);
        games.add(environment);
        return new Population(folder, games);
    }

    /**
     * The rules of the run's game.
     *
     * @return the game
     * @throws GamescapeException if it has none, as a table of more than two players does
     */
    public Game game() {
        GamescapeException.around(run::episodes);
        return GamescapeException.around(() -> run.game()
                .rules()
                .orElseThrow(() -> new BadInputException(run.game().name() + " is an Environment, and not a Game")));
    }

    /**
     * A player's mixture.
     *
     * @param player from 0
     * @return the weight of each of the player's policies, oldest first
     */
    public double[] weights(int player) {
        return run.mixture(player).weights().clone();
    }

    /**
     * Samples a policy from a player's mixture.
     *
     * @param player from 0
     * @param seed decides the agent's policy and its actions
     * @return an agent for one episode
     */
    public Agent agent(int player, long seed) {
        return new Agent(run, player, seed);
    }
}
