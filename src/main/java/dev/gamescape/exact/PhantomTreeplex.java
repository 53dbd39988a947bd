package dev.gamescape.exact;

import dev.gamescape.env.builtin.Board;
import dev.gamescape.env.builtin.PhantomGame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * One player's information states and sequences in a {@link PhantomGame}, numbered without being stored.
 *
 * <p>Sequences are numbered depth first: a state's own, one per untried cell, and then the subtrees below it. The shape
 * of a subtree depends only on what the player knows of the board, not on the order of their tries. So millions of
 * states share some thousands of shapes, and a table per shape gives the offset of each child.
 *
 * <p>An information state is a long: its first sequence in the high half, and in the low half its shape and the cells
 * tried. The low half is 0 for a state that no play reaches.
 */
final class PhantomTreeplex {
    /** The outcome of a try that places a stone. */
    static final int PLACED = 0;
    /** The outcome of a try that finds the opponent's stone. */
    static final int TAKEN = 1;

    private static final int CELL_BITS = 9;
    private static final long HIGH_HALF = -1L << Integer.SIZE;

    private final PhantomGame game;
    private final int player;
    private final int cells;
    private final int allCells;
    private final Subtree whole;
    /** Per shape, cell and outcome: the next state, with its first sequence counted from its parent's. */
    private final long[] children;

    /** What a player who is to act knows. Bit m of {@code opponent} is set if the opponent may hold the cells m. */
    private record Knowledge(int stones, int tried, BitSet opponent) {}

    private record Subtree(int lowHalf, int sequences, int states) {}

    PhantomTreeplex(PhantomGame game, int player) {
        this.game = game;
        this.player = player;
        cells = game.board().cells();
        allCells = game.board().allCells();
        BitSet empty = BitSet.valueOf(new long[] {1});
        List<long[]> shapes = new ArrayList<>(List.of(new long[2 * cells]));
        Knowledge start = new Knowledge(0, 0, player == 0 ? empty : afterOpponentsTurn(game, 0, empty, 0, 0));
        whole = subtree(game, player, start, new HashMap<>(), shapes);
        children = shapes.stream().flatMapToLong(LongStream::of).toArray();
    }

    private static Subtree subtree(
            PhantomGame game, int player, Knowledge knowledge, Map<Knowledge, Subtree> known, List<long[]> shapes) {
        Subtree found = knowledge.opponent().isEmpty() ? new Subtree(0, 0, 0) : known.get(knowledge);
        if (found != null) {
            return found;
        }
        int untried = game.board().allCells() & ~knowledge.tried();
        long[] links = new long[2 * game.board().cells()];
        int sequences = Integer.bitCount(untried);
        int states = 1;
        for (int link = 0; link < links.length; link++) {
            if ((untried >> (link / 2) & 1) != 0) {
                Subtree child =
                        subtree(game, player, after(game, player, knowledge, link / 2, link % 2), known, shapes);
                links[link] = (long) sequences << Integer.SIZE | child.lowHalf();
                sequences += child.sequences();
                states += child.states();
            }
        }
        Subtree subtree = new Subtree(shapes.size() << CELL_BITS | knowledge.tried(), sequences, states);
        shapes.add(links);
        known.put(knowledge, subtree);
        return subtree;
    }

    /** What the player knows at their next decision, after a try with this outcome. */
    private static Knowledge after(PhantomGame game, int player, Knowledge before, int cell, int outcome) {
        int stones = outcome == PLACED ? before.stones() | 1 << cell : before.stones();
        BitSet opponent = new BitSet();
        if (!game.board().wins(player, stones)) {
            before.opponent().stream()
                    .filter(held -> (held >> cell & 1) == outcome
                            && (held | stones) != game.board().allCells())
                    .forEach(opponent::set);
        }
        if (outcome == PLACED || game.isAbrupt()) {
            int opponentsTurns = Integer.bitCount(before.tried()) + player;
            opponent = afterOpponentsTurn(game, 1 - player, opponent, stones, opponentsTurns);
        }
        return new Knowledge(stones, before.tried() | 1 << cell, opponent);
    }

    /** The cells that the opponent may hold after one more turn that does not end the game. */
    private static BitSet afterOpponentsTurn(PhantomGame game, int opponent, BitSet before, int stones, int turns) {
        Board board = game.board();
        BitSet after = new BitSet();
        for (int held = before.nextSetBit(0); held >= 0; held = before.nextSetBit(held + 1)) {
            for (int empty = board.allCells() & ~(held | stones); empty != 0; empty &= empty - 1) {
                int more = held | Integer.lowestOneBit(empty);
                if (!board.wins(opponent, more) && (more | stones) != board.allCells()) {
                    after.set(more);
                }
            }
            // Each lost turn needs a stone of the player's that the opponent has not yet found.
            if (game.isAbrupt() && turns - Integer.bitCount(held) < Integer.bitCount(stones)) {
                after.set(held);
            }
        }
        return after;
    }

    PhantomGame game() {
        return game;
    }

    int player() {
        return player;
    }

    int informationStates() {
        return whole.states();
    }

    int sequences() {
        return whole.sequences();
    }

    long root() {
        return whole.lowHalf();
    }

    static boolean isReachable(long state) {
        return (int) state != 0;
    }

    static int tried(long state) {
        return (int) state & ((1 << CELL_BITS) - 1);
    }

    int untried(long state) {
        return allCells & ~(int) state;
    }

    /** The sequence that ends with a try at an untried cell. */
    static int sequence(long state, int cell) {
        return (int) (state >>> Integer.SIZE) + Integer.bitCount(~(int) state & ((1 << cell) - 1));
    }

    /** The player's next information state, after a try at an untried cell. */
    long child(long state, int cell, int outcome) {
        return (state & HIGH_HALF) + children[2 * (((int) state >>> CELL_BITS) * cells + cell) + outcome];
    }

    /** What a best response earns from this state on, given the payoff of each sequence, by backward induction. */
    double bestResponseValue(long state, double[] payoffs) {
        if (!isReachable(state)) {
            return 0;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int rest = untried(state); rest != 0; rest &= rest - 1) {
            int cell = Integer.numberOfTrailingZeros(rest);
            best = Math.max(
                    best,
                    payoffs[sequence(state, cell)]
                            + bestResponseValue(child(state, cell, PLACED), payoffs)
                            + bestResponseValue(child(state, cell, TAKEN), payoffs));
        }
        return best;
    }
}
