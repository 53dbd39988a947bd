package dev.gamescape.tables.longform;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Spellings;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.Imputation;
import dev.gamescape.tables.payoffs.Outcome;
import dev.gamescape.tables.payoffs.PairwiseOutcomes;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with one result in each row: who, against whom, and the outcome. */
public final class LongForm {
    private final ColumnRoles columns;
    private final TableHints hints;
    private final ReadingLog log;
    private final PairwiseOutcomes tally = new PairwiseOutcomes();

    /** Each name's first spelling, by its composed form: macOS writes accents as letters of their own. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Map<String, Row> firstRows = new LinkedHashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private boolean wholeGames = true;

    private LongForm(List<Row> rows, TableHints hints, ReadingLog log) {
        this.hints = hints;
        this.log = log;
        columns = ColumnRoles.of(rows, hints, log);
    }

    public static ParsedTable read(List<Row> rows, TableHints hints, ReadingLog log) {
        log.form("long");
        return new LongForm(rows, hints, log).table();
    }

    private ParsedTable table() {
        columns.log(log);
        OutcomeParser parser = OutcomeParsers.of(columns, hints, log);
        Set<String> summaries = summaries();
        columns.body().forEach(row -> add(row, parser, summaries));
        if (firstRows.isEmpty()) {
            throw columns.top().problem("the table has no results");
        }
        tally.finish(columns.has(ColumnRole.LOSER) || hints.is("seats", "pooled"), columns.top());
        if (tally.repeats() > 0) {
            log.pooled("the repeats of each pair");
        }
        PayoffGrid means = tally.means();
        Imputation.firstUnplayed(means, hints).ifPresent(gap -> {
            throw missingPair(means, gap);
        });
        Spellings.noteKeptApart(means.labels(), log);
        return switch (parser.kind()) {
            case TWO_PAYOFFS -> twoPayoffs(means);
            case PAYOFF -> payoffs(means, parser.win() / 2);
            case SCORE -> arePayoffs(means) ? payoffs(means, means.hasGaps() ? 0.5 : Double.NaN) : games(means, parser);
            case GAME, COUNTS -> games(means, parser);
        };
    }

    /** Ones and zeros are no games if a draw is not half a win, or if each strategy has a single 0 against itself. */
    private boolean arePayoffs(PayoffGrid grid) {
        return hints.diagonal().orElse(0.5) != 0.5
                || (tally.repeats() == 0
                        && grid.hasSharedStrategies()
                        && IntStream.range(0, grid.rows().size()).allMatch(row -> grid.cells()[row][row] == 0));
    }

    private void add(Row row, OutcomeParser parser, Set<String> summaries) {
        NameColumns.Pair names = columns.names();
        if (summaries.contains(row.cell(names.row().index()))
                || summaries.contains(row.cell(names.column().index()))) {
            log.ignored("the rows of totals");
            return;
        }
        List<String> cells = cells(row);
        String first = name(row, cells.get(names.row().index()), "row");
        String second = name(row, cells.get(names.column().index()), "column");
        boolean mayBeBlank = first.equals(second) || hints.is("missing", "draw");
        Outcome outcome =
                mayBeBlank && isBlank(cells) ? Outcome.NONE : parser.outcome().apply(row);
        wholeGames &= outcome.games() == Math.rint(outcome.games());
        tally.add(row, first, second, outcome);
    }

    /** A row may leave out cells at its end that would be ignored, but one with a cell too many has shifted. */
    private List<String> cells(Row row) {
        int needed =
                columns.roles().values().stream().mapToInt(Column::index).max().orElseThrow() + 1;
        List<String> cells = row.cells();
        boolean onlyNotesLeftOut = cells.size() >= needed
                && cells.size() < columns.all().size()
                && columns.all().stream().skip(cells.size()).noneMatch(Column::isNumeric);
        return onlyNotesLeftOut
                ? cells
                : row.cellsLike(columns.top(), columns.all().size());
    }

    private boolean isBlank(List<String> cells) {
        return !columns.has(ColumnRole.LOSER)
                && columns.roles().entrySet().stream()
                        .filter(entry -> !EnumSet.of(ColumnRole.ROW, ColumnRole.COLUMN, ColumnRole.GAMES)
                                .contains(entry.getKey()))
                        .map(entry -> cells.get(entry.getValue().index()))
                        .allMatch(cell -> NumberParser.isGap(cell) && !ResultWords.isDraw(cell));
    }

    private String name(Row row, String cell, String side) {
        if (cell.isEmpty()) {
            throw row.problem("the name of the " + side + " is missing");
        }
        String name = spellings.computeIfAbsent(Normalizer.normalize(cell, Normalizer.Form.NFC), key -> cell);
        firstRows.putIfAbsent(name, row);
        uses.merge(name, 1, Integer::sum);
        return name;
    }

    /** Names such as "Total", and "All" or "Average" where every other strategy is on both sides. */
    private Set<String> summaries() {
        if (columns.has(ColumnRole.LOSER)) {
            return Set.of();
        }
        Set<String> rows = columns.values(ColumnRole.ROW);
        Set<String> others = columns.values(ColumnRole.COLUMN);
        Predicate<String> isStrategy = name -> !name.isEmpty() && !Names.maySummarise(name);
        boolean shared = rows.stream()
                .filter(isStrategy)
                .collect(Collectors.toSet())
                .equals(others.stream().filter(isStrategy).collect(Collectors.toSet()));
        return Stream.concat(rows.stream(), others.stream())
                .filter(name -> name.matches("(?i)(grand )?totals?:?") || (shared && Names.maySummarise(name)))
                .filter(name -> rows.contains(name) != others.contains(name))
                .collect(Collectors.toSet());
    }

    /** A name that occurs once, against one that occurs often, is blamed where it stands. */
    private BadInputException missingPair(PayoffGrid means, int[] gap) {
        List<String> names = Stream.of(means.rows().get(gap[0]), means.columns().get(gap[1]))
                .sorted(Comparator.comparingInt(name -> uses.getOrDefault(name, 0)))
                .toList();
        return uses.getOrDefault(names.get(0), 0) == 1 && uses.getOrDefault(names.get(1), 0) > 2
                ? firstRows
                        .getOrDefault(names.get(0), columns.top())
                        .problem(Text.quoted(names.get(0)) + " occurs only here, and the table lacks "
                                + Imputation.describe(means, gap))
                : columns.body()
                        .get(columns.body().size() - 1)
                        .problem("the table ends without " + Imputation.describe(means, gap));
    }

    private ParsedTable payoffs(PayoffGrid means, double drawByUnit) {
        OptionalDouble draw = Double.isNaN(drawByUnit) ? OptionalDouble.empty() : OptionalDouble.of(drawByUnit);
        PayoffGrid grid = means;
        if (hints.is("seats", "pooled")) {
            double even = draw.orElseGet(() -> Imputation.draw(means, draw, columns.top(), hints));
            tally.pool(2 * even, false, log);
            grid = tally.means();
        }
        return ParsedTable.constantSum(Imputation.complete(grid, draw, columns.top(), hints, log), null, log);
    }

    private ParsedTable games(PayoffGrid means, OutcomeParser parser) {
        Heading row = columns.names().row().heading();
        Heading column = columns.names().column().heading();
        boolean pooled = means.hasSharedStrategies()
                && (columns.has(ColumnRole.LOSER)
                        || (hints.has("seats")
                                ? hints.is("seats", "pooled")
                                : parser.kind() != OutcomeParser.Kind.SCORE && !row.namesSide()));
        if (pooled) {
            // A log of "deck,opponent" may list each game from both sides, as a table of counts may.
            tally.pool(
                    parser.win(),
                    column.namesOpponent() || (parser.kind() == OutcomeParser.Kind.COUNTS && !isOneGameEach()),
                    log);
        } else if (means.hasSharedStrategies()) {
            log.note("the two seat orders are kept apart (table.seats=pooled joins them)");
        }
        boolean counted = wholeGames && (parser.kind() != OutcomeParser.Kind.SCORE || tally.repeats() > 0);
        return tally.winRates(parser.win(), pooled, counted, hints, log);
    }

    private boolean isOneGameEach() {
        return tally.repeats() > 0 && !columns.has(ColumnRole.GAMES);
    }

    /** Where a pair is listed in one order only, the game is taken as symmetric. */
    private ParsedTable twoPayoffs(PayoffGrid first) {
        PayoffGrid second = tally.opponentMeans();
        if (!first.hasGaps()) {
            return ParsedTable.bimatrix(first, second, log);
        }
        PayoffGrid sums = first.map((row, column) -> first.cells()[row][column] + second.cells()[row][column]);
        // Two zeros on the diagonal are placeholders.
        DoubleSummaryStatistics totals = DoubleStream.concat(
                        sums.offDiagonal(), sums.diagonal().filter(sum -> sum != 0))
                .summaryStatistics();
        if (totals.getMax() - totals.getMin() <= 1e-9 * Math.abs(totals.getMax()) && totals.getCount() > 0) {
            log.note("the two payoffs add up to " + NumberParser.shown(totals.getMax()));
            return payoffs(first, totals.getMax() / 2);
        }
        double diagonal = hints.diagonal().orElse(Double.NaN);
        PayoffGrid own = symmetric(first, second, diagonal);
        if (own.hasGaps()) {
            String one = columns.get(ColumnRole.PAYOFF).name();
            String other = columns.get(ColumnRole.PAYOFF2).name();
            throw columns.undecided(
                    "as two payoffs the numbers need every pair, and a result for each strategy against "
                            + "itself or table.diagonal, but they may be counts of wins or one game's scores",
                    "wins=" + one + ",losses=" + other,
                    "scored=" + one + ",conceded=" + other);
        }
        log.filled("the pairs that are not listed, as in a symmetric game");
        return ParsedTable.bimatrix(own, symmetric(second, first, diagonal), log);
    }

    private static PayoffGrid symmetric(PayoffGrid own, PayoffGrid other, double diagonal) {
        return own.map((row, column) -> !Double.isNaN(own.cells()[row][column])
                ? own.cells()[row][column]
                : row == column ? diagonal : other.cells()[column][row]);
    }
}
