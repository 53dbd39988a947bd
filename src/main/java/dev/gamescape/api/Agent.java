package dev.gamescape.api;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.PolicyInput;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One policy, drawn from the mixture, for one player. Take a new agent for each episode and keep it to the end: only
 * then is the play that of the mixture whose NashConv was measured.
 */
public final class Agent {
    private final TrainedRun<?> run;
    private final Game game;
    private final int player;
    private final int member;
    private final Random random;

    Agent(TrainedRun<?> run, Game game, int player, long seed) {
        this.run = run;
        this.game = game;
        this.player = player;
        random = new Random(Seeds.derive(seed, player));
        member = pick(run.mixture(player).weights());
    }

    /**
     * Samples a legal action.
     *
     * @param state one in which this agent's player is to act
     * @return the action
     */
    public int act(State state) {
        return pick(probabilities(state));
    }

    /**
     * Samples a legal action from an observation, for a program with its own copy of the rules.
     *
     * @param observation the player's features, as {@link State#observation} gives them
     * @param legalActions the action mask, as {@link State#legalActions} gives it
     * @return the action
     * @throws GamescapeException if the exact oracle trained the run on a tree: its policies need the state
     */
    public int act(float[] observation, boolean[] legalActions) {
        return pick(decide(new PolicyInput(observation, legalActions, "")));
    }

    /**
     * The policy's action distribution.
     *
     * @param state one in which this agent's player is to act
     * @return a probability for each action of the game
     */
    public double[] probabilities(State state) {
        if (state.turn() != Turn.BOTH && state.turn() != Turn.of(player)) {
            throw new IllegalArgumentException("player " + player + " is not to act: the turn is " + state.turn());
        }
        return decide(
                new PolicyInput(state.observation(player), state.legalActions(player), state.informationState(player)));
    }

    private double[] decide(PolicyInput input) {
        if (input.observation().length != game.observationSize()
                || input.legal().length != game.actionCount()
                || IntStream.range(0, game.actionCount()).noneMatch(action -> input.legal()[action])) {
            throw new IllegalArgumentException(game.name() + " needs an observation of " + game.observationSize()
                    + " features, and a mask of " + game.actionCount() + " with a legal action");
        }
        return GamescapeException.around(() -> run.probabilities(player, member, input));
    }

    private int pick(double[] weights) {
        return EpisodeRandom.pick(random.nextDouble(), weights.length, index -> weights[index]);
    }
}
