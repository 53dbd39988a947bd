package dev.gamescape.tables.longform;

import dev.gamescape.base.Text;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the {@link OutcomeParser} of the columns that hold numbers: counts, rates, points or payoffs. */
final class OutcomeParsers {
    private final ColumnRoles columns;
    private final TableHints hints;
    private final ReadingLog log;
    private final NumberParser numerals;
    private final NumberParser counts;

    private OutcomeParsers(ColumnRoles columns, TableHints hints, ReadingLog log) {
        this.columns = columns;
        this.hints = hints;
        this.log = log;
        Set<ColumnRole> names =
                EnumSet.of(ColumnRole.ROW, ColumnRole.COLUMN, ColumnRole.WINNER, ColumnRole.LOSER, ColumnRole.GAMES);
        Set<Integer> numeric = columns.roles().entrySet().stream()
                .filter(entry -> !names.contains(entry.getKey()))
                .map(entry -> entry.getValue().index())
                .collect(Collectors.toSet());
        // Games are whole, so a comma among them marks thousands.
        boolean whole = Stream.of(ColumnRole.WINS, ColumnRole.LOSSES).anyMatch(columns::has)
                && columns.roles().values().stream()
                        .filter(column -> numeric.contains(column.index()))
                        .allMatch(column ->
                                column.sample().stream().allMatch(cell -> cell.matches("[0-9]{0,3}(,[0-9]{3})*")));
        TableHints grouped = hints.withDefault("decimal", "point");
        numerals = new NumberParser(columns.body(), numeric::contains, whole ? grouped : hints, log);
        counts = new NumberParser(
                List.of(),
                column -> false,
                hints.withDefault("decimal", numerals.hasDecimalComma() ? "comma" : "point"),
                log);
    }

    static OutcomeParser of(ColumnRoles columns, TableHints hints, ReadingLog log) {
        OutcomeParsers parsers = new OutcomeParsers(columns, hints, log);
        OutcomeParser parser = parsers.choose();
        if (!columns.has(ColumnRole.GAMES) || columns.has(ColumnRole.WINS) || columns.has(ColumnRole.LOSSES)) {
            return parser;
        }
        boolean rates = parser.kind() != OutcomeParser.Kind.TWO_PAYOFFS && !Double.isNaN(parser.win());
        return new OutcomeParser(rates ? OutcomeParser.Kind.COUNTS : parser.kind(), parser.win(), row -> {
            double games = parsers.count(row, ColumnRole.GAMES);
            return games == 0 ? Outcome.NONE : parser.outcome().apply(row).times(games);
        });
    }

    private OutcomeParser choose() {
        if (columns.has(ColumnRole.LOSER)) {
            return OutcomeParser.games(row -> Outcome.game(count(row, ColumnRole.DRAWS) > 0 ? 0 : 1));
        }
        if (columns.has(ColumnRole.WINS) || columns.has(ColumnRole.LOSSES)) {
            return counts();
        }
        if (columns.has(ColumnRole.SCORED) && columns.has(ColumnRole.CONCEDED)) {
            return higherWins(ColumnRole.SCORED, ColumnRole.CONCEDED);
        }
        if (columns.has(ColumnRole.RATE) || columns.has(ColumnRole.LOSS_RATE)) {
            return rates();
        }
        if (columns.has(ColumnRole.PAYOFF2)) {
            return twoPayoffs();
        }
        ColumnRole role = Stream.of(ColumnRole.WINNER, ColumnRole.RECORD, ColumnRole.RESULT, ColumnRole.PAYOFF)
                .filter(columns::has)
                .findFirst()
                .orElseThrow(() -> columns.top()
                        .problem("table.columns names no outcome: a payoff, a rate, wins, a winner, "
                                + "a result, a record, or scored with conceded"));
        return new SingleColumnParser(columns, role, hints, log).parser(row -> number(row, role));
    }

    private double number(Row row, ColumnRole role) {
        int index = columns.get(role).index();
        return numerals.payoff(row, index, row.cell(index));
    }

    /** A count, or 0 if there is no such column. True and false are one game and none. */
    private double count(Row row, ColumnRole role) {
        if (!columns.has(role)) {
            return 0;
        }
        int index = columns.get(role).index();
        String cell = row.cell(index);
        if (cell.matches("(?i)true|false|yes|no") || (role == ColumnRole.DRAWS && NumberParser.isGap(cell))) {
            return ResultWords.margin(cell) > 0 ? 1 : 0;
        }
        double count = counts.payoff(row, index, cell);
        if (count < 0 || count > Limits.MAX_GAMES) {
            throw row.problem(
                    "cell " + (index + 1) + " counts " + role.key() + ", so it cannot be " + Text.quoted(cell));
        }
        return count;
    }

    private OutcomeParser counts() {
        boolean both = columns.has(ColumnRole.WINS) && columns.has(ColumnRole.LOSSES);
        if (!both && !columns.has(ColumnRole.GAMES)) {
            return oneCount(columns.has(ColumnRole.WINS) ? ColumnRole.WINS : ColumnRole.LOSSES);
        }
        return new OutcomeParser(OutcomeParser.Kind.COUNTS, 1, row -> {
            double wins = count(row, ColumnRole.WINS);
            double draws = count(row, ColumnRole.DRAWS);
            double losses = count(row, ColumnRole.LOSSES);
            double rest = columns.has(ColumnRole.GAMES) ? count(row, ColumnRole.GAMES) - wins - draws - losses : 0;
            if (rest < 0) {
                throw row.problem("the wins, draws and losses add up to more than "
                        + columns.get(ColumnRole.GAMES).shown()
                        + "; if that is no count of games, name the columns with --set "
                        + "table.columns=wins=NAME,losses=NAME");
            }
            if (both && rest > 0) {
                log.note("games that were neither won nor lost are draws");
            }
            return both
                    ? Outcome.counts(wins, draws + rest, losses)
                    : columns.has(ColumnRole.WINS)
                            ? Outcome.counts(wins, draws, rest)
                            : Outcome.counts(rest, draws, losses);
        });
    }

    /** Wins alone are one game each, or else counts whose losses are the wins of the reverse pair. */
    private OutcomeParser oneCount(ColumnRole role) {
        double sign = role == ColumnRole.WINS ? 1 : -1;
        if (columns.values(role).stream()
                .allMatch(cell ->
                        cell.matches("(?i)[01]([.,]0)?|0?[.,]5|true|false|yes|no") || NumberParser.isGap(cell))) {
            boolean winner = columns.get(role).heading().role() == ColumnRole.WINNER
                    || !columns.get(role).isNumeric();
            return new OutcomeParser(
                    winner ? OutcomeParser.Kind.GAME : OutcomeParser.Kind.SCORE,
                    1,
                    row -> Outcome.game(count(row, ColumnRole.DRAWS) > 0 ? 0 : sign * (count(row, role) - 0.5)));
        }
        return countsByOrder(role);
    }

    /** Wins whose totals are the same for every pair are out of a fixed number, and so are payoffs. */
    private OutcomeParser countsByOrder(ColumnRole role) {
        Map<List<String>, Double> totals = new HashMap<>();
        Map<List<String>, Integer> orders = new HashMap<>();
        for (Row row : columns.body()) {
            List<String> pair = columns.pair(row).stream().sorted().toList();
            if (!pair.get(0).equals(pair.get(1))) {
                totals.merge(
                        pair, NumberParser.estimate(row.cell(columns.get(role).index())), Double::sum);
                orders.merge(pair, 1, Integer::sum);
            }
        }
        boolean bothOrders = !orders.containsValue(1);
        boolean areCounts = bothOrders
                ? Set.copyOf(totals.values()).size() > 1
                        && columns.get(role).numbers().allMatch(wins -> wins >= 0)
                : !hints.has("diagonal")
                        && columns.unused().stream().anyMatch(other -> other.isNumeric() && !other.isIndex());
        if (role == ColumnRole.WINS && !columns.has(ColumnRole.DRAWS) && !areCounts) {
            return OutcomeParser.payoffs(row -> Outcome.payoff(number(row, role)));
        }

        if (!bothOrders || hints.is("seats", "separate")) {
            throw columns.undecided(
                    "counts need the games that were not won too", "wins=NAME,losses=NAME", "wins=NAME,games=NAME");
        }
        log.note("a pair's losses are the wins of the reverse pair");
        return new OutcomeParser(
                OutcomeParser.Kind.COUNTS,
                1,
                row -> Outcome.counts(
                        count(row, ColumnRole.WINS), count(row, ColumnRole.DRAWS) / 2, count(row, ColumnRole.LOSSES)));
    }

    private OutcomeParser higherWins(ColumnRole own, ColumnRole other) {
        log.note("the higher score wins");
        return OutcomeParser.games(row -> Outcome.game(number(row, own) - number(row, other)));
    }

    private OutcomeParser rates() {
        ColumnRole first = columns.has(ColumnRole.RATE) ? ColumnRole.RATE : ColumnRole.LOSS_RATE;
        double win = scale(first);
        if (Double.isNaN(win)
                && first == ColumnRole.RATE
                && !columns.has(ColumnRole.LOSS_RATE)
                && !columns.has(ColumnRole.DRAW_RATE)) {
            return OutcomeParser.payoffs(row -> Outcome.payoff(number(row, first)));
        }
        double whole = Double.isNaN(win) ? 10 : win;
        return new OutcomeParser(OutcomeParser.Kind.PAYOFF, whole, row -> {
            double wins = share(row, ColumnRole.RATE, whole);
            double draws = share(row, ColumnRole.DRAW_RATE, whole);
            double losses = share(row, ColumnRole.LOSS_RATE, whole);
            double rest = whole - wins - draws - losses;
            if (rest < -0.02 * whole) {
                throw row.problem("the rates add up to more than " + NumberParser.shown(whole));
            }
            if (columns.has(ColumnRole.RATE) && columns.has(ColumnRole.LOSS_RATE) && rest > 0.02 * whole) {
                log.note("games that were neither won nor lost are draws");
                draws += rest;
            }
            return new Outcome(
                    first == ColumnRole.RATE ? wins + draws / 2 : whole - losses - draws / 2, 0, 1, draws / whole);
        });
    }

    private double share(Row row, ColumnRole role, double whole) {
        double share = columns.has(role) ? number(row, role) : 0;
        if (share < 0 || share > whole) {
            throw row.problem("cell " + (columns.get(role).index() + 1) + " must be a rate from 0 to "
                    + NumberParser.shown(whole) + ", not " + NumberParser.shown(share)
                    + "; if the column holds payoffs, say so with --set table.columns=payoff=NAME");
        }
        return share;
    }

    /** 1 or 100, by most of the rates. NaN for margins, and for what may be wins out of ten. */
    private double scale(ColumnRole role) {
        Column column = columns.get(role);
        if (8 * column.numbers().filter(rate -> rate < 0).count()
                > column.sample().size()) {
            return Double.NaN;
        }
        if (column.mostly(cell -> cell.endsWith("%"))) {
            return 100;
        }
        if (column.mostly(cell -> !(NumberParser.estimate(cell) > 1))
                && column.numbers().filter(rate -> rate > 1).count() < 2) {
            return 1;
        }
        return column.heading().has("pct percent percentage")
                        || column.numbers().anyMatch(rate -> rate > 10)
                ? 100
                : Double.NaN;
    }

    /** Two scores of teams are a match's goals. Other scores of strategies that never meet themselves are unclear. */
    private OutcomeParser twoPayoffs() {
        if (!columns.has(ColumnRole.PAYOFF)) {
            log.note("the row player loses what the column player wins");
            return OutcomeParser.payoffs(row -> Outcome.payoff(0 - number(row, ColumnRole.PAYOFF2)));
        }
        NameColumns.Pair names = columns.names();
        boolean teams = names.row().heading().has("home host team")
                && columns.get(ColumnRole.PAYOFF).heading().has("score points pts");
        boolean mirrorMatches = columns.body().stream()
                .map(columns::pair)
                .anyMatch(pair -> pair.get(0).equals(pair.get(1)));
        return teams
                        && !mirrorMatches
                        && names.row().overlaps(names.column())
                        && !columns.assigned().contains(ColumnRole.PAYOFF)
                ? higherWins(ColumnRole.PAYOFF, ColumnRole.PAYOFF2)
                : payoffs();
    }

    private OutcomeParser payoffs() {
        return columns.has(ColumnRole.PAYOFF2)
                ? new OutcomeParser(
                        OutcomeParser.Kind.TWO_PAYOFFS,
                        Double.NaN,
                        row -> new Outcome(number(row, ColumnRole.PAYOFF), number(row, ColumnRole.PAYOFF2), 1, 0))
                : OutcomeParser.payoffs(row -> Outcome.payoff(number(row, ColumnRole.PAYOFF)));
    }
}
