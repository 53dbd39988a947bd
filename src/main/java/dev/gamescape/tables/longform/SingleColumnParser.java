package dev.gamescape.tables.longform;

import dev.gamescape.base.Text;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.ScoreLine;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.Outcome;
import dev.gamescape.tables.payoffs.WinLossRecords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Makes the {@link OutcomeParser} of a single column, which may hold numbers, words, score lines or winners. */
final class SingleColumnParser {
    private final ColumnRoles columns;
    private final ColumnRole role;
    private final Column column;
    private final TableHints hints;
    private final ReadingLog log;
    private final Set<String> values;
    private final Set<Double> numbers;

    SingleColumnParser(ColumnRoles columns, ColumnRole role, TableHints hints, ReadingLog log) {
        this.columns = columns;
        this.role = role;
        this.hints = hints;
        this.log = log;
        column = columns.get(role);
        values = columns.values(role);
        numbers = values.stream()
                .map(cell -> NumberParser.estimate(cell) + 0.0)
                .filter(Double::isFinite)
                .collect(Collectors.toSet());
    }

    /** The parser, where {@code number} reads the row's cell as a number or refuses it. */
    OutcomeParser parser(ToDoubleFunction<Row> number) {
        WinnerParser winners = new WinnerParser(columns, column, values);
        if (role == ColumnRole.WINNER) {
            return winners.parser(log);
        }
        if (role == ColumnRole.RECORD) {
            return records();
        }
        if (column.mostly(cell -> ScoreLine.matches(cell) || ResultWords.isDraw(cell) || cell.equals("*"))
                && values.stream().anyMatch(ScoreLine::matches)) {
            return scoreLines();
        }
        boolean words = values.stream().anyMatch(cell -> !Double.isNaN(ResultWords.margin(cell)));
        if (winners.areNamed() || (words && numbers.equals(Set.of(1.0, 2.0)))) {
            return winners.parser(log);
        }
        return words ? words(number) : numbers(number);
    }

    private String cell(Row row) {
        return row.cell(column.index());
    }

    private boolean areAmong(Double... allowed) {
        return Set.of(allowed).containsAll(numbers);
    }

    private OutcomeParser numbers(ToDoubleFunction<Row> number) {
        Function<Row, Outcome> payoff = row -> Outcome.payoff(number.applyAsDouble(row));
        if (columns.assigned().contains(ColumnRole.PAYOFF)) {
            return OutcomeParser.payoffs(payoff);
        }
        requireNoSeats();
        if (columns.has(ColumnRole.GAMES)) {
            return overGames(payoff);
        }
        boolean isScore = role == ColumnRole.RESULT || column.heading().has("score points pts");
        if (areAmong(0.0, 0.5, 1.0) && (isScore || isUnheadedLog())) {
            return new OutcomeParser(OutcomeParser.Kind.SCORE, 1, row -> Outcome.game(number.applyAsDouble(row) - 0.5));
        }
        if (isScore && areAmong(-1.0, 0.0, 1.0)) {
            return new OutcomeParser(OutcomeParser.Kind.PAYOFF, 0, payoff);
        }
        boolean percentages = column.mostly(cell -> cell.endsWith("%"))
                && column.numbers().allMatch(rate -> rate >= 0 && rate <= 100);
        return new OutcomeParser(OutcomeParser.Kind.PAYOFF, percentages ? 100 : Double.NaN, payoff);
    }

    private void requireNoSeats() {
        boolean mayBeSeats = numbers.containsAll(Set.of(1.0, 2.0)) && areAmong(0.0, 1.0, 2.0);
        if (mayBeSeats && (column.heading().role() == ColumnRole.RESULT || isUnheadedLog())) {
            throw columns.undecided(
                    "the 1s and 2s in " + column.shown() + " may be payoffs, or the winner's seat",
                    "payoff=" + column.name(),
                    "winner=" + column.name());
        }
    }

    /** Beside a count of games, a score is a mean or a sum. */
    private OutcomeParser overGames(Function<Row, Outcome> payoff) {
        Heading heading = column.heading();
        boolean positive = numbers.stream().allMatch(value -> value >= 0);
        boolean isScore = heading.role() == null || heading.has("score result outcome points pts");
        if (isScore
                && positive
                && (numbers.stream().allMatch(value -> value <= 1) || column.mostly(cell -> cell.endsWith("%")))) {
            return new OutcomeParser(
                    OutcomeParser.Kind.PAYOFF, column.mostly(cell -> cell.endsWith("%")) ? 100 : 1, payoff);
        }
        if (heading.has("total sum") || (isScore && positive && !heading.has("mean avg average"))) {
            String games = ",games=" + columns.get(ColumnRole.GAMES).name();
            throw columns.undecided(
                    column.shown() + " may be a mean over the games, or their sum",
                    "payoff=" + column.name() + games,
                    "wins=" + column.name() + games);
        }
        return OutcomeParser.payoffs(payoff);
    }

    /** Whether the heading says nothing, and pairs recur as in a log of games. */
    private boolean isUnheadedLog() {
        return column.heading().role() == null
                && columns.body().stream().map(columns::pair).distinct().count()
                        < columns.body().size();
    }

    /** Words alone are games. Among numbers they take the numbers' unit. */
    private OutcomeParser words(ToDoubleFunction<Row> number) {
        if (numbers.isEmpty()) {
            log.note("a draw is half a win");
            return OutcomeParser.games(row -> game(row, ResultWords.margin(cell(row))));
        }
        if (areAmong(0.0, 0.5, 1.0)) {
            log.note("a draw is 0.5");
            return new OutcomeParser(OutcomeParser.Kind.SCORE, 1, row -> {
                double margin = ResultWords.margin(cell(row));
                return game(
                        row, Double.isNaN(margin) && !cell(row).equals("*") ? number.applyAsDouble(row) - 0.5 : margin);
            });
        }
        OptionalDouble draw =
                hints.has("diagonal") || !areAmong(-1.0, 0.0, 1.0) ? hints.diagonal() : OptionalDouble.of(0);
        draw.ifPresent(payoff -> log.note("a draw is " + NumberParser.shown(payoff)));
        return new OutcomeParser(
                OutcomeParser.Kind.PAYOFF,
                2 * draw.orElse(Double.NaN),
                row -> Outcome.payoff(
                        ResultWords.isDraw(cell(row))
                                ? draw.orElseThrow(
                                        () -> row.problem("the other results do not show what " + Text.quoted(cell(row))
                                                + " is worth; give a draw's payoff, as with --set table.diagonal=0.5"))
                                : number.applyAsDouble(row)));
    }

    /** A game by its margin. A star marks one that was not finished, as in PGN. */
    private Outcome game(Row row, double margin) {
        if (cell(row).equals("*")) {
            log.ignored("unfinished games (*)");
            return Outcome.NONE;
        }
        if (Double.isNaN(margin)) {
            throw row.problem("cell " + (column.index() + 1) + " must be a result, such as win, draw, loss or 1-0, not "
                    + Text.quoted(cell(row)));
        }
        return Outcome.game(margin);
    }

    private OutcomeParser scoreLines() {
        List<double[]> lines = values.stream()
                .map(ScoreLine::numbers)
                .filter(line -> line.length > 0)
                .toList();
        Set<Double> totals = lines.stream().map(Vectors::sum).collect(Collectors.toSet());
        boolean single =
                lines.stream().allMatch(line -> line.length == 2 && Vectors.sum(line) == 1 && line[0] % 0.5 == 0);
        boolean teams = columns.names().row().heading().has("home host team")
                || column.heading().has("goals");
        if (single || teams || columns.assigned().contains(ColumnRole.RESULT)) {
            log.note(single ? "a draw is half a win" : "the higher score wins");
            return higherScoreWins();
        }
        if (totals.size() > 1 && lines.stream().allMatch(line -> line.length == 2)) {
            throw columns.undecided(
                    column.shown() + " may count the games that each side won, or be the score of one game",
                    "record=" + column.name(),
                    "result=" + column.name());
        }
        return records();
    }

    private OutcomeParser higherScoreWins() {
        // White's score comes first, wherever White's column stands.
        double sign = columns.names().row().heading().seat() == 2
                        && !columns.assigned().contains(ColumnRole.ROW)
                ? -1
                : 1;
        return OutcomeParser.games(row -> {
            double[] line = ScoreLine.numbers(cell(row));
            return game(row, line.length == 2 ? sign * (line[0] - line[1]) : ResultWords.margin(cell(row)));
        });
    }

    private OutcomeParser records() {
        Map<List<String>, double[]> records = new HashMap<>();
        columns.body().stream()
                .filter(row -> ScoreLine.matches(cell(row)))
                .forEach(row -> records.put(columns.pair(row), ScoreLine.numbers(cell(row))));
        String letters = column.heading().words().stream()
                .map(word -> word.matches("w[dlt]{2}") ? word : word.substring(0, 1))
                .collect(Collectors.joining());
        TableHints ordered = letters.matches(".*w[dt]l.*")
                ? hints.withDefault("record", "wins-draws-losses")
                : letters.matches(".*wl[dt].*") ? hints.withDefault("record", "wins-losses-draws") : hints;
        boolean drawsSecond = WinLossRecords.hasDrawsSecond(records, columns.top(), ordered, log);
        log.note(column.shown() + " counts wins and losses");
        return new OutcomeParser(OutcomeParser.Kind.COUNTS, 1, row -> {
            if (!ScoreLine.matches(cell(row))) {
                throw row.problem("cell " + (column.index() + 1) + " must be a record, such as 14-6, not "
                        + Text.quoted(cell(row)));
            }
            return WinLossRecords.outcome(ScoreLine.numbers(cell(row)), drawsSecond);
        });
    }
}
