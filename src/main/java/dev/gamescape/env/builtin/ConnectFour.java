package dev.gamescape.env.builtin;

import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Connect four. An action drops a stone into a column, and four in a line win 1 from the other player.
 *
 * <p>An observation is PettingZoo's: [6, 7, 2] with row 0 on top, the mover's stones and then the other's.
 */
final class ConnectFour extends BuiltInGame {
    static final GameType TYPE = new GameType(
            "connect-four",
            "Connect four: four in a line, on 6 rows and 7 columns",
            List.of(),
            arguments -> RulesGame.withoutTree(new ConnectFour()));

    private static final int ROWS = 6;
    private static final int COLUMNS = 7;
    /** A bitboard has a column's cells from the bottom up, then an empty bit so that no line wraps around. */
    private static final int STRIDE = ROWS + 1;

    private static final int BITS_PER_MOVE = 3;
    private static final boolean[][] LEGAL_MASKS = LegalMasks.byIllegalActions(COLUMNS);

    private ConnectFour() {
        super("connect-four", 2, COLUMNS, ROWS * COLUMNS * 2);
    }

    @Override
    public int[] observationShape() {
        return new int[] {ROWS, COLUMNS, 2};
    }

    @Override
    public String actionName(int action) {
        return Integer.toString(action + 1);
    }

    @Override
    public State newState() {
        return new Position();
    }

    private static boolean hasFour(long stones) {
        return (fours(stones, 1) | fours(stones, STRIDE) | fours(stones, STRIDE - 1) | fours(stones, STRIDE + 1)) != 0;
    }

    private static long fours(long stones, int step) {
        long pairs = stones & stones >>> step;
        return pairs & pairs >>> (2 * step);
    }

    private final class Position extends BinaryState {
        private long firstStones;
        private long secondStones;
        /** Each player's columns in the order played, from the lowest bits up. */
        private long firstMoves;

        private long secondMoves;
        private int fullColumns;
        private Turn turn = Turn.FIRST;

        private long stones(int player) {
            return player == 0 ? firstStones : secondStones;
        }

        private int moveCount() {
            return Long.bitCount(firstStones | secondStones);
        }

        private int column(int move) {
            long moves = move % 2 == 0 ? firstMoves : secondMoves;
            return (int) (moves >>> (BITS_PER_MOVE * (move / 2))) & ((1 << BITS_PER_MOVE) - 1);
        }

        @Override
        public Turn turn() {
            return turn;
        }

        @Override
        public boolean[] legalActions(int player) {
            return LEGAL_MASKS[fullColumns];
        }

        @Override
        public boolean forEachActiveFeature(int player, IntConsumer active) {
            for (int plane = 0; plane < 2; plane++) {
                for (long rest = stones(player ^ plane); rest != 0; rest &= rest - 1) {
                    int bit = Long.numberOfTrailingZeros(rest);
                    active.accept(2 * ((ROWS - 1 - bit % STRIDE) * COLUMNS + bit / STRIDE) + plane);
                }
            }
            return true;
        }

        @Override
        public void apply(int column) {
            long taken = firstStones | secondStones;
            long stone = (taken + (1L << (STRIDE * column))) & ~taken;
            int player = turn == Turn.FIRST ? 0 : 1;
            long move = (long) column << (BITS_PER_MOVE * Long.bitCount(stones(player)));
            if (player == 0) {
                firstStones |= stone;
                firstMoves |= move;
            } else {
                secondStones |= stone;
                secondMoves |= move;
            }
            fullColumns |= (int) (stone >>> (STRIDE * column + ROWS - 1)) << column;
            turn = hasFour(stones(player)) || moveCount() == ROWS * COLUMNS ? Turn.OVER : Turn.of(1 - player);
        }

        @Override
        public double payoff(int player) {
            return hasFour(stones(player)) ? 1 : hasFour(stones(1 - player)) ? -1 : 0;
        }

        /** The actions so far, as in {@code moves 332}. */
        @Override
        public String informationState(int player) {
            StringBuilder text = new StringBuilder("moves ");
            for (int move = 0; move < moveCount(); move++) {
                text.append(column(move));
            }
            return text.toString();
        }

        @Override
        public String describeTurn(int player) {
            return draw(player) + "You are " + (player == 0 ? "X" : "O") + ". Drop a stone to get four in a line.";
        }

        @Override
        public String describeEnd(int player) {
            double payoff = payoff(player);
            return draw(player) + (payoff > 0 ? "You win." : payoff < 0 ? "Your opponent wins." : "It is a draw.");
        }

        @Override
        public String renderText() {
            return board();
        }

        private String draw(int player) {
            StringBuilder text = new StringBuilder();
            int last = moveCount() - 1;
            if (last >= 0 && last % 2 != player) {
                text.append("Your opponent chose column ")
                        .append(column(last) + 1)
                        .append(".\n");
            }
            return text + board();
        }

        private String board() {
            StringBuilder text = new StringBuilder();
            for (int row = ROWS - 1; row >= 0; row--) {
                for (int column = 0; column < COLUMNS; column++) {
                    long cell = 1L << (STRIDE * column + row);
                    text.append((firstStones & cell) != 0 ? "  X" : (secondStones & cell) != 0 ? "  O" : "  .");
                }
                text.append('\n');
            }
            return text.append("  1  2  3  4  5  6  7\n").toString();
        }

        @Override
        public State copy() {
            Position copy = new Position();
            copy.firstStones = firstStones;
            copy.secondStones = secondStones;
            copy.firstMoves = firstMoves;
            copy.secondMoves = secondMoves;
            copy.fullColumns = fullColumns;
            copy.turn = turn;
            return copy;
        }
    }
}
