package dev.gamescape.env.tree;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Every history of a game, in flat arrays. Node 0 is the root. A node's children are neighbours, come after it, and are
 * in the order of their actions; illegal actions and impossible outcomes have none.
 */
public final class GameTree {
    /** Keeps a tree of two players near 150 MB. */
    static final int MAX_NODES = 4_000_000;

    /** Keeps a player's observations within 64 MB, and a policy's table small enough to make for every update. */
    private static final int MAX_FEATURES = 1 << 24;

    /** The maximum number of moves and chance events in an episode. */
    public static final int MAX_DEPTH = 1000;

    private static final int PROBES = 32;

    private final List<InformationStates> informationStates;
    private final int players;
    private final int[] maxMoves;
    private int size = 1;
    private byte[] movers = new byte[1];
    private int[] firstChildren = new int[1];
    private int[] childCounts = new int[1];
    private int[] states = new int[1];
    private int[] actions = new int[1];
    private double[] chances = new double[1];
    private double[] payoffs;

    private GameTree(Game game) {
        players = game.playerCount();
        informationStates = Stream.generate(() -> new InformationStates(game))
                .limit(players)
                .toList();
        maxMoves = new int[players];
        payoffs = new double[players];
    }

    /** The game's tree, unless it is too large. */
    public static Optional<GameTree> compile(Game game) {
        if (isFarTooLarge(game)) {
            return Optional.empty();
        }
        GameTree tree = new GameTree(game);
        int[] noMoves = new int[tree.players];
        Arrays.fill(noMoves, InformationStates.NO_MOVE);
        boolean fits = tree.expand(0, new SequentialState(game.newState()), noMoves, new int[tree.players], 0);
        return fits ? Optional.of(tree) : Optional.empty();
    }

    /**
     * On a random path, the product of the numbers of choices has the number of ends as its mean (Knuth, 1975). So in a
     * tree that fits, it is a thousand times the limit on at most one path in a thousand, and never on most of many.
     */
    private static boolean isFarTooLarge(Game game) {
        Random random = new Random(0);
        int wide = 0;
        for (int path = 0; path < PROBES; path++) {
            SequentialState episode = new SequentialState(game.newState());
            double ends = 1;
            for (int depth = 0;
                    episode.mover() != SequentialState.NOBODY && ends < 1e3 * MAX_NODES && depth < MAX_DEPTH;
                    depth++) {
                int[] choices = episode.choices();
                ends *= choices.length;
                episode.apply(choices[random.nextInt(choices.length)]);
            }
            wide += episode.mover() == SequentialState.NOBODY ? 0 : 1;
        }
        return wide > PROBES / 2;
    }

    /** Fills in a node and all below it, given each player's last move and number of moves. False if out of room. */
    private boolean expand(int node, SequentialState episode, int[] lastMoves, int[] moveCounts, int depth) {
        int mover = episode.mover();
        State state = episode.state();
        movers[node] = (byte) mover;
        if (mover == SequentialState.NOBODY) {
            for (int player = 0; player < players; player++) {
                payoffs[players * node + player] = state.payoff(player);
                maxMoves[player] = Math.max(maxMoves[player], moveCounts[player]);
            }
            return true;
        }
        if (depth >= MAX_DEPTH || !addChildren(node, episode.weights())) {
            return false;
        }
        int[] nextMoves = lastMoves.clone();
        int[] nextCounts = moveCounts.clone();
        if (mover != SequentialState.CHANCE) {
            nextCounts[mover]++;
            states[node] = informationStates(mover).register(state, mover, lastMoves[mover]);

            Observations seen = informationStates(mover).observations();
            if ((long) seen.rows() * (seen.width() + seen.actions()) > MAX_FEATURES) {
                return false;
            }
        }
        for (int child = firstChild(node); child < endOfChildren(node); child++) {
            if (mover != SequentialState.CHANCE) {
                nextMoves[mover] = states[node] * informationStates(mover).actions() + actions[child];
            }
            if (!expand(child, episode.after(actions[child]), nextMoves, nextCounts, depth + 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean addChildren(int node, double[] factors) {
        if (size + factors.length > MAX_NODES) {
            return false;
        }
        reserve(size + factors.length);
        firstChildren[node] = size;
        for (int action = 0; action < factors.length; action++) {
            if (factors[action] > 0) {
                actions[size] = action;
                chances[size] = factors[action];
                size++;
            }
        }
        childCounts[node] = size - firstChildren[node];
        return true;
    }

    private void reserve(int nodes) {
        if (nodes > movers.length) {
            int capacity = Math.min(MAX_NODES, 2 * nodes);
            movers = Arrays.copyOf(movers, capacity);
            firstChildren = Arrays.copyOf(firstChildren, capacity);
            childCounts = Arrays.copyOf(childCounts, capacity);
            states = Arrays.copyOf(states, capacity);
            actions = Arrays.copyOf(actions, capacity);
            chances = Arrays.copyOf(chances, capacity);
            payoffs = Arrays.copyOf(payoffs, players * capacity);
        }
    }

    public int players() {
        return players;
    }

    public int size() {
        return size;
    }

    public InformationStates informationStates(int player) {
        return informationStates.get(player);
    }

    /** The maximum number of moves that the player makes in one episode. */
    public int maxMoves(int player) {
        return maxMoves[player];
    }

    /** A player, {@link SequentialState#CHANCE} or {@link SequentialState#NOBODY}. */
    public int mover(int node) {
        return movers[node];
    }

    /** The mover's information state, where a player moves. */
    public int informationState(int node) {
        return states[node];
    }

    public int firstChild(int node) {
        return firstChildren[node];
    }

    /** One past the last child. */
    public int endOfChildren(int node) {
        return firstChildren[node] + childCounts[node];
    }

    /** The action or outcome that leads to this node. */
    public int action(int node) {
        return actions[node];
    }

    /** The probability of the outcome that leads to this node, or 1 if a player's action does. */
    public double chance(int node) {
        return chances[node];
    }

    /** The player's payoff, where the episode is over. */
    public double payoff(int node, int player) {
        return payoffs[players * node + player];
    }
}
