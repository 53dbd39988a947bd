package dev.gamescape.tables.longform;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a column of winners. All are given in one way: by the strategy's name, by the seat, or by an alias. */
final class WinnerParser {
    private static final String NAME = "name";
    private static final String SEAT = "seat";

    private final ColumnRoles columns;
    private final Column column;
    private final Column first;
    private final Column second;
    private final Set<String> values;
    private final Map<String, Double> seats = new HashMap<>();

    /** A way to read the cells, with the number of winners that it finds in the sample. */
    private record Way(String name, ToDoubleFunction<Row> margin, long wins) {}

    WinnerParser(ColumnRoles columns, Column column, Set<String> values) {
        this.columns = columns;
        this.column = column;
        this.values = values;
        first = columns.names().row();
        second = columns.names().column();
    }

    /** Of several columns of winners, the first for each different account of the games. Unreadable ones drop out. */
    static List<Column> distinct(ColumnRoles columns, List<Column> claims) {
        Map<List<Double>, Column> accounts = new LinkedHashMap<>();
        for (Column claim : claims) {
            WinnerParser parser = new WinnerParser(columns, claim, Set.of());
            Way way = parser.way();
            if (way.wins > 0 && parser.sample().allMatch(row -> !Double.isNaN(parser.margin(way, row)))) {
                accounts.putIfAbsent(
                        parser.sample().map(row -> parser.margin(way, row)).toList(), claim);
            }
        }
        return List.copyOf(accounts.values());
    }

    /** Whether most cells name a winner in words, whatever the heading. */
    boolean areNamed() {
        Way way = way();
        long named = sample().filter(row -> NumberParser.isName(cell(row))
                        && (isWin(byName(row)) || isWin(bySeat(cell(row))) || isWin(way.margin.applyAsDouble(row))))
                .count();
        long other = sample().filter(row -> !ResultWords.isDraw(cell(row))).count() - named;
        return named > other && values.stream().noneMatch(cell -> cell.equalsIgnoreCase("l"));
    }

    OutcomeParser parser(ReadingLog log) {
        Way way = way();
        if (way.name.equals(SEAT)) {
            requireClearNumbers();
        }
        log.note("the winner is given by " + way.name + ", and a draw is half a win");
        return OutcomeParser.games(row -> {
            double margin = margin(way, row);
            if (Double.isNaN(margin)) {
                throw unknown(row, way);
            }
            return Outcome.game(margin);
        });
    }

    /** The way that finds most winners. "White" or "B" is a seat only where no columns say who had that side. */
    private Way way() {
        Way name = way(NAME, this::byName);
        Way seat = way(SEAT, row -> bySeat(cell(row)));
        Way plain = name.wins > 0 && name.wins >= seat.wins ? name : seat;
        boolean winsTies = plain.name.equals(SEAT) && column.isText();
        return (columns.literal() ? Stream.<WinnerAlias>empty() : WinnerAlias.candidates(columns))
                .map(alias -> way(alias.shown(), row -> alias.margin(row, cell(row))))
                .filter(alias -> alias.wins > plain.wins || (winsTies && alias.wins == plain.wins && alias.wins > 0))
                .filter(alias -> sample().allMatch(row -> !Double.isNaN(margin(alias, row)))
                        || 2 * alias.wins > sample().count())
                .max(Comparator.comparingLong(Way::wins))
                .orElse(plain);
    }

    private Way way(String name, ToDoubleFunction<Row> margin) {
        return new Way(
                name,
                margin,
                sample().filter(row -> isWin(margin.applyAsDouble(row))).count());
    }

    /** NaN if the cell is neither a winner nor a draw. */
    private double margin(Way way, Row row) {
        double margin = way.margin.applyAsDouble(row);
        return Double.isNaN(margin) && (ResultWords.isDraw(cell(row)) || NumberParser.estimate(cell(row)) == 0.5)
                ? 0
                : margin;
    }

    private Stream<Row> sample() {
        return columns.body().stream().limit(1000);
    }

    private String cell(Row row) {
        return row.cell(column.index());
    }

    private static boolean isWin(double margin) {
        return Math.abs(margin) == 1;
    }

    private double byName(Row row) {
        String winner = Names.folded(cell(row));
        boolean row1 = winner.equals(Names.folded(row.cell(first.index())));
        boolean row2 = winner.equals(Names.folded(row.cell(second.index())));
        if (row1 && row2) {
            return Boolean.compare(
                    cell(row).equals(row.cell(first.index())), cell(row).equals(row.cell(second.index())));
        }
        return row1 ? 1 : row2 ? -1 : Double.NaN;
    }

    private double bySeat(String cell) {
        return seats.computeIfAbsent(cell, this::seatMargin);
    }

    private double seatMargin(String cell) {
        if (names(first, cell) != names(second, cell)) {
            return names(first, cell) ? 1 : -1;
        }
        double number = NumberParser.estimate(cell);
        if (number == 0) {
            return 0;
        }
        Heading said = Heading.of(number == 1 || number == 2 ? Long.toString(Math.round(number)) : cell);
        if (!namesSeat(said) || number < 0 || ResultWords.isDraw(cell)) {
            return Double.NaN;
        }
        return (said.seat() == 1) == (first.heading().seat() != 2) ? 1 : -1;
    }

    private boolean namesSeat(Heading said) {
        return said.seat() != 0
                && (said.namesPlayer() || said.stem().equals(first.heading().stem()) || said.role() == ColumnRole.WINS);
    }

    /**
     * Whether the cell is a column's heading, a word of it such as the 0 of player0, or its initial such as H for home.
     */
    private static boolean names(Column seat, String cell) {
        Heading heading = seat.heading();
        String folded = Names.folded(cell);
        return !folded.isEmpty()
                && (folded.equals(Names.folded(heading.text()))
                        || heading.words().stream()
                                .anyMatch(word -> word.equals(folded)
                                        || (word.matches("home|away|white|black")
                                                && word.substring(0, 1).equals(folded))));
    }

    /**
     * A 0 is a draw beside seats 1 and 2, and a seat where the header counts from 0. Otherwise it may be either seat.
     */
    private void requireClearNumbers() {
        Set<Double> numbers = values.stream().map(NumberParser::estimate).collect(Collectors.toSet());
        if (numbers.contains(0.0) && !numbers.contains(2.0) && !first.heading().has("0")) {
            throw columns.undecided(
                    "a 1 in " + column.shown() + " may mean that " + first.shown() + " won, or that " + second.shown()
                            + " did",
                    "wins=" + column.name(),
                    "losses=" + column.name());
        }
    }

    private BadInputException unknown(Row row, Way way) {
        String expected = way.name.equals(NAME)
                ? Text.quoted(row.cell(first.index())) + ", " + Text.quoted(row.cell(second.index()))
                : way.name.equals(SEAT) ? "a seat such as 1 or 2," : "as in " + way.name + ",";
        return row.problem("the winner in cell " + (column.index() + 1) + " must be " + expected + " or \"draw\", not "
                + Text.quoted(cell(row)));
    }
}
