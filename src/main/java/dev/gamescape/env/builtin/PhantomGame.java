package dev.gamescape.env.builtin;

import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;

/**
 * A game on a {@link Board} in which neither player sees the other's moves: Phantom Tic-Tac-Toe and Dark Hex. An action
 * tries a cell. If the opponent has it, the player learns so and tries again, or in the abrupt game loses the turn. A
 * cell once tried is illegal, and the winner gets 1 from the loser.
 *
 * <p>An observation is OpenSpiel's information-state tensor: the board as the player knows it, then the cell of each of
 * their tries. A player's <em>tries</em> are packed in a long, four bits each from the lowest up, as cell + 1.
 */
public final class PhantomGame extends BuiltInGame {
    static final GameType TIC_TAC_TOE =
            type("phantom-ttt", "Phantom Tic-Tac-Toe: three in a line, with hidden moves", Board::ticTacToe);
    static final GameType DARK_HEX =
            type("dark-hex", "Dark Hex: join two sides of a 3 by 3 board, with hidden moves", Board::hex);

    private static final int BITS_PER_TRY = 4;

    private final Board board;
    private final boolean abrupt;
    private final boolean[][] legalMasks;

    public PhantomGame(String name, Board board, boolean abrupt) {
        super(name, 2, board.cells(), board.features() + board.cells() * board.cells());
        this.board = board;
        this.abrupt = abrupt;
        legalMasks = LegalMasks.byIllegalActions(board.cells());
    }

    private static GameType type(String name, String summary, BiFunction<Integer, Integer, Board> board) {
        return new GameType(
                name,
                summary,
                List.of(Parameter.choice("abrupt", "false", "true")),
                arguments -> RulesGame.withoutTree(new PhantomGame(
                        arguments.name(),
                        board.apply(3, 3),
                        arguments.choice("abrupt").equals("true"))));
    }

    public Board board() {
        return board;
    }

    /** Whether a try at a taken cell ends the turn. */
    public boolean isAbrupt() {
        return abrupt;
    }

    @Override
    public String actionName(int action) {
        return Integer.toString(action + 1);
    }

    @Override
    public State newState() {
        return new Position();
    }

    /** The legal actions of a player who has tried these cells. The array is shared. */
    public boolean[] legalActions(int tried) {
        return legalMasks[tried];
    }

    /** The tries after one more, given the set of cells tried before it. */
    public static long withTry(long tries, int tried, int cell) {
        return tries | (cell + 1L) << (BITS_PER_TRY * Integer.bitCount(tried));
    }

    private static int firstTry(long tries) {
        return (int) (tries & ((1 << BITS_PER_TRY) - 1)) - 1;
    }

    /** Lists the active features of a player with these tries, which placed these stones. */
    public void observe(int player, long tries, int stones, IntConsumer active) {
        int untried = board.allCells();
        int offset = board.features();
        for (long rest = tries; rest != 0; rest >>>= BITS_PER_TRY) {
            int cell = firstTry(rest);
            active.accept(board.stoneFeature(cell, player ^ (~stones >> cell & 1)));
            active.accept(offset + cell);
            offset += board.cells();
            untried ^= 1 << cell;
        }
        for (; untried != 0; untried &= untried - 1) {
            active.accept(board.untriedFeature(Integer.numberOfTrailingZeros(untried)));
        }
    }

    private final class Position extends BinaryState {
        /** This and the next hold the first player's cells in the low 16 bits, and the second's in the high. */
        private int stones;

        private int tried;
        private long firstTries;
        private long secondTries;
        private Turn turn = Turn.FIRST;

        private static int cellsOf(int both, int player) {
            return both >>> (Short.SIZE * player) & 0xFFFF;
        }

        private long tries(int player) {
            return player == 0 ? firstTries : secondTries;
        }

        @Override
        public Turn turn() {
            return turn;
        }

        @Override
        public boolean[] legalActions(int player) {
            return legalMasks[cellsOf(tried, player)];
        }

        @Override
        public boolean forEachActiveFeature(int player, IntConsumer active) {
            observe(player, tries(player), cellsOf(stones, player), active);
            return true;
        }

        @Override
        public void apply(int cell) {
            int player = turn == Turn.FIRST ? 0 : 1;
            if (player == 0) {
                firstTries = withTry(firstTries, cellsOf(tried, 0), cell);
            } else {
                secondTries = withTry(secondTries, cellsOf(tried, 1), cell);
            }
            int bit = 1 << (Short.SIZE * player + cell);
            tried |= bit;
            if ((cellsOf(stones, 1 - player) >> cell & 1) == 0) {
                stones |= bit;
                boolean full = Integer.bitCount(stones) == board.cells();
                turn = full || hasWon(player) ? Turn.OVER : Turn.of(1 - player);
            } else if (abrupt) {
                turn = Turn.of(1 - player);
            }
        }

        private boolean hasWon(int player) {
            return board.wins(player, cellsOf(stones, player));
        }

        @Override
        public double payoff(int player) {
            return hasWon(player) ? 1 : hasWon(1 - player) ? -1 : 0;
        }

        /** The player's stone, then each cell tried with the stone that is on it, as in {@code O 4X 0O}. */
        @Override
        public String informationState(int player) {
            StringBuilder text = new StringBuilder().append(symbol(player));
            for (long rest = tries(player); rest != 0; rest >>>= BITS_PER_TRY) {
                int cell = firstTry(rest);
                text.append(' ').append(cell).append(symbol(cellsOf(stones, 1) >> cell & 1));
            }
            return text.toString();
        }

        @Override
        public String describeTurn(int player) {
            int known = cellsOf(tried, player);
            int last = known == 0 ? -1 : firstTry(tries(player) >>> (BITS_PER_TRY * (Integer.bitCount(known) - 1)));
            String news = "";
            if (last >= 0 && (cellsOf(stones, player) >> last & 1) == 0) {
                news = "Cell " + actionName(last) + " was taken"
                        + (abrupt ? ", so you lost a turn.\n" : ". Try again.\n");
            }
            return news + draw(known) + "\nYou are "
                    + symbol(player) + ". " + board.goal(player) + " A numbered cell may hide an "
                    + symbol(1 - player) + ".";
        }

        /** The stones that the player never found stay hidden, as the contract of this method asks. */
        @Override
        public String describeEnd(int player) {
            int known = cellsOf(tried, player);
            String result = hasWon(player) ? "You win." : hasWon(1 - player) ? "Your opponent wins." : "It is a draw.";
            return draw(known) + "\n" + result;
        }

        /** The true board, and below it the board as each player knows it. */
        @Override
        public String renderText() {
            return draw(board.allCells()) + "\n\nX knows\n" + draw(cellsOf(tried, 0)) + "\n\nO knows\n"
                    + draw(cellsOf(tried, 1));
        }

        private String draw(int known) {
            return board.draw(cellsOf(stones, 0) & known, cellsOf(stones, 1) & known);
        }

        private static char symbol(int player) {
            return player == 0 ? 'X' : 'O';
        }

        @Override
        public State copy() {
            Position copy = new Position();
            copy.stones = stones;
            copy.tried = tried;
            copy.firstTries = firstTries;
            copy.secondTries = secondTries;
            copy.turn = turn;
            return copy;
        }
    }
}
