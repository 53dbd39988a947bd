package dev.gamescape.api;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.UnsignedBytes;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.run.evaluate.EpisodeActor;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.PolicyInput;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One policy, drawn from the mixture, for one player. Take a new agent for each episode and keep it to the end: only
 * then is the play that of the mixture whose NashConv was measured. An agent with memory remembers each decision at
 * which it acts, so let it take all of its player's, in order.
 */
public final class Agent {
    private final String game;
    private final int player;
    private final ObservationSpace observations;
    private final ActionSpace actions;
    private final EpisodeActor actor;
    private final Random random;

    Agent(TrainedRun<?> run, int player, long seed) {
        game = run.game().name();
        this.player = player;
        EpisodeSource source = GamescapeException.around(run::episodes);
        observations = source.observationSpace(Objects.checkIndex(player, source.players()));
        actions = source.actionSpace(player);
        random = new Random(Seeds.derive(seed, player));
        actor = run.actor(player, pick(run.mixture(player).weights()));
    }

    /**
     * Samples a legal action.
     *
     * @param state one in which this agent's player is to act
     * @return the action
     */
    public int act(State state) {
        return choose(input(state));
    }

    /**
     * Samples a legal discrete action from an observation, for a program with its own copy of the rules.
     *
     * @param observation the player's features, as {@link State#observation} gives them
     * @param legalActions the action mask, as {@link State#legalActions} gives it
     * @return the action
     * @throws GamescapeException if the exact oracle trained the run on a tree: its policies need the state
     */
    public int act(float[] observation, boolean[] legalActions) {
        return choose(checked(new PolicyInput(observation, legalActions, "")));
    }

    /**
     * Samples an action of any space.
     *
     * @param episode one in which this agent's player is acting
     * @return each component of the action, as {@link Actions#value} gives it
     */
    public float[] sample(Episode episode) {
        if (!episode.isActing(player)) {
            throw new IllegalArgumentException("player " + player + " is not acting");
        }
        boolean[] any = new boolean[actions.maskSize()];
        Arrays.fill(any, true);
        return sample(
                observations.isBytes()
                        ? UnsignedBytes.toFloats(episode.byteObservation(player))
                        : episode.observation(player),
                episode.legalActions(player).orElse(any));
    }

    /**
     * Samples an action of any space from an observation.
     *
     * @param observation the player's features, flat. Bytes are the numbers 0 to 255
     * @param legalActions the action mask, as {@link Episode#legalActions} gives it; empty for a box
     * @return each component of the action, as {@link Actions#value} gives it
     */
    public float[] sample(float[] observation, boolean[] legalActions) {
        PolicyInput input = checked(new PolicyInput(observation, legalActions, ""));
        return GamescapeException.around(() -> actor.act(input, random));
    }

    /**
     * The policy's action distribution. Asking for it changes no memory.
     *
     * @param state one in which this agent's player is to act
     * @return a probability for each action of the game
     */
    public double[] probabilities(State state) {
        PolicyInput input = input(state);
        return GamescapeException.around(() -> actor.peek(input));
    }

    private PolicyInput input(State state) {
        if (state.turn() != Turn.BOTH && new SequentialState(state).mover() != player) {
            throw new IllegalArgumentException("player " + player + " is not to act: the turn is " + state.turn());
        }
        return checked(
                new PolicyInput(state.observation(player), state.legalActions(player), state.informationState(player)));
    }

    private int choose(PolicyInput input) {
        if (actions.isContinuous() || actions.components() > 1) {
            throw new IllegalStateException("the actions of " + game + " are " + actions + "; call sample");
        }
        return (int) GamescapeException.around(() -> actor.act(input, random))[0];
    }

    private PolicyInput checked(PolicyInput input) {
        boolean fits = input.observation().length == observations.size() && input.legal().length == actions.maskSize();
        int first = 0;
        for (int size : actions.sizes()) {
            fits = fits && IntStream.range(first, first + size).anyMatch(option -> input.legal()[option]);
            first += size;
        }
        if (!fits) {
            throw new IllegalArgumentException(game + " needs an observation of " + observations.size()
                    + " features, and a mask of " + actions.maskSize() + " with a legal action");
        }
        return input;
    }

    private int pick(double[] weights) {
        return EpisodeRandom.pick(random.nextDouble(), weights.length, index -> weights[index]);
    }
}
