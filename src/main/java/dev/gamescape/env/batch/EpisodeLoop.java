package dev.gamescape.env.batch;

import dev.gamescape.base.UnsignedBytes;
import dev.gamescape.game.ActionSpace;
import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The loop over a batch of episodes that the probes and checks of a game share. At each step it asks for the action of
 * everyone who is to act, by episode and then by player, and plays them all.
 */
public final class EpisodeLoop implements AutoCloseable {
    private static final float[] NO_FLOATS = {};
    private static final byte[] NO_BYTES = {};

    private final EpisodeSource source;
    private final Episodes episodes;
    private final int count;
    private final float[][] actions;
    private int steps;
    private long decisions;
    private long nanos;

    /** What a player is shown who is to act, in the game's own arrays. One of the two observations is empty. */
    public record Decision(int episode, int player, ActionSpace space, float[] floats, byte[] bytes, boolean[] legal) {
        /** The observation as floats, whichever kind it is. */
        public float[] features() {
            return bytes.length > 0 ? UnsignedBytes.toFloats(bytes) : floats.clone();
        }

        /** Whether only one action is legal. */
        public boolean isForced() {
            return !space.isContinuous()
                    && IntStream.range(0, legal.length)
                                    .filter(option -> legal[option])
                                    .count()
                            == space.components();
        }

        /** A uniformly random legal action. */
        public float[] randomAction(RandomGenerator random) {
            return RandomActions.of(space, legal, random);
        }
    }

    /** Begins {@code count} episodes, from number {@code first} on. */
    public EpisodeLoop(EpisodeSource source, int first, int count, long seed) {
        this.source = source;
        this.count = count;
        actions = new float[source.players()][];
        Arrays.setAll(
                actions, player -> new float[count * source.actionSpace(player).components()]);
        episodes = source.begin(first, count, seed);
    }

    /** Steps until every episode is over, or {@code maxSteps} times. */
    public void play(int maxSteps, Function<Decision, float[]> actionAt) {
        boolean live = true;
        while (live && steps < maxSteps) {
            live = step(actionAt);
        }
    }

    /** Plays one step, and returns false if there was none because every episode is over. */
    public boolean step(Function<Decision, float[]> actionAt) {
        long before = decisions;
        for (int episode = 0; episode < count; episode++) {
            for (int player = 0; player < actions.length; player++) {
                if (episodes.isActing(episode, player)) {
                    float[] action = actionAt.apply(decision(episode, player));
                    System.arraycopy(action, 0, actions[player], episode * action.length, action.length);
                    decisions++;
                }
            }
        }
        if (decisions == before) {
            return false;
        }
        long start = System.nanoTime();
        episodes.step(actions);
        nanos += System.nanoTime() - start;
        steps++;
        return true;
    }

    private Decision decision(int episode, int player) {
        boolean bytes = source.observationSpace(player).isBytes();
        return new Decision(
                episode,
                player,
                source.actionSpace(player),
                bytes ? NO_FLOATS : episodes.observation(episode, player),
                bytes ? episodes.byteObservation(episode, player) : NO_BYTES,
                episodes.legalActions(episode, player));
    }

    public Episodes episodes() {
        return episodes;
    }

    public boolean isOver(int episode) {
        return IntStream.range(0, actions.length).noneMatch(player -> episodes.isActing(episode, player));
    }

    /** Each player's rewards so far. */
    public double[] payoffs(int episode) {
        return IntStream.range(0, actions.length)
                .mapToDouble(player -> episodes.payoff(episode, player))
                .toArray();
    }

    public int steps() {
        return steps;
    }

    /** How many actions were asked for, in all episodes. */
    public long decisions() {
        return decisions;
    }

    /** The time that the game's own steps took. */
    double seconds() {
        return nanos / 1e9;
    }

    @Override
    public void close() {
        episodes.close();
    }
}
