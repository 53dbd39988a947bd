package dev.gamescape.tables.longform;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a column of winners. All are given in one way: by the strategy's name, or by the seat. */
final class WinnerParser {
    private final ColumnRoles columns;
    private final Column column;
    private final Column first;
    private final Column second;
    private final Set<String> values;
    private final Map<String, Double> seats = new HashMap<>();

    WinnerParser(ColumnRoles columns, Column column, Set<String> values) {
        this.columns = columns;
        this.column = column;
        this.values = values;
        first = columns.names().row();
        second = columns.names().column();
    }

    /** Whether most cells name a winner in words, whatever the heading. */
    boolean areNamed() {
        long named = sample().filter(
                        row -> NumberParser.isName(cell(row)) && (isWin(byName(row)) || isWin(bySeat(cell(row)))))
                .count();
        long other = sample().filter(row -> !ResultWords.isDraw(cell(row))).count() - named;
        return named > other && values.stream().noneMatch(cell -> cell.equalsIgnoreCase("l"));
    }

    OutcomeParser parser(ReadingLog log) {
        long names = sample().filter(row -> isWin(byName(row))).count();
        long numbered = sample().filter(row -> isWin(bySeat(cell(row)))).count();
        boolean byName = names > 0 && names >= numbered;
        if (!byName) {
            requireClearNumbers();
        }
        log.note("the winner is given by " + (byName ? "name" : "seat") + ", and a draw is half a win");
        return OutcomeParser.games(row -> {
            double margin = byName ? byName(row) : bySeat(cell(row));
            if (Double.isNaN(margin) && !ResultWords.isDraw(cell(row)) && NumberParser.estimate(cell(row)) != 0.5) {
                throw unknown(row, byName);
            }
            return Outcome.game(Double.isNaN(margin) ? 0 : margin);
        });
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

    private BadInputException unknown(Row row, boolean byName) {
        String expected = byName
                ? Text.quoted(row.cell(first.index())) + ", " + Text.quoted(row.cell(second.index()))
                : "a seat such as 1 or 2,";
        return row.problem("the winner in cell " + (column.index() + 1) + " must be " + expected + " or \"draw\", not "
                + Text.quoted(cell(row)));
    }
}
