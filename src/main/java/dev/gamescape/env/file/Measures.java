package dev.gamescape.env.file;

import dev.gamescape.base.Text;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the {@link Measure} of the columns that hold numbers: counts, rates, points or payoffs. */
final class Measures {
    private final ResultColumns columns;
    private final TableHints hints;
    private final ReadingLog log;
    private final Numerals numerals;
    private final Numerals counts;

    private Measures(ResultColumns columns, TableHints hints, ReadingLog log) {
        this.columns = columns;
        this.hints = hints;
        this.log = log;
        Set<Role> names = EnumSet.of(Role.ROW, Role.COLUMN, Role.WINNER, Role.LOSER, Role.GAMES);
        Set<Integer> numeric = columns.roles().entrySet().stream()
                .filter(entry -> !names.contains(entry.getKey()))
                .map(entry -> entry.getValue().index())
                .collect(Collectors.toSet());
        // Games are whole, so a comma among them marks thousands.
        boolean whole = Stream.of(Role.WINS, Role.LOSSES).anyMatch(columns::has)
                && columns.roles().values().stream()
                        .filter(column -> numeric.contains(column.index()))
                        .allMatch(column ->
                                column.sample().stream().allMatch(cell -> cell.matches("[0-9]{0,3}(,[0-9]{3})*")));
        TableHints grouped = hints.withDefault("decimal", "point");
        numerals = new Numerals(columns.body(), numeric::contains, whole ? grouped : hints, log);
        counts = new Numerals(
                List.of(),
                column -> false,
                hints.withDefault("decimal", numerals.hasDecimalComma() ? "comma" : "point"),
                log);
    }

    static Measure of(ResultColumns columns, TableHints hints, ReadingLog log) {
        Measures measures = new Measures(columns, hints, log);
        Measure measure = hints.isVersion1() ? measures.payoffs() : measures.choose();
        if (!columns.has(Role.GAMES) || columns.has(Role.WINS) || columns.has(Role.LOSSES)) {
            return measure;
        }
        boolean rates = measure.kind() != Measure.Kind.TWO_PAYOFFS && !Double.isNaN(measure.win());
        return new Measure(rates ? Measure.Kind.COUNTS : measure.kind(), measure.win(), row -> {
            double games = measures.count(row, Role.GAMES);
            return games == 0 ? Outcome.NONE : measure.outcome().apply(row).times(games);
        });
    }

    private Measure choose() {
        if (columns.has(Role.LOSER)) {
            return Measure.games(row -> Outcome.game(count(row, Role.DRAWS) > 0 ? 0 : 1));
        }
        if (columns.has(Role.WINS) || columns.has(Role.LOSSES)) {
            return counts();
        }
        if (columns.has(Role.SCORED) && columns.has(Role.CONCEDED)) {
            return higherWins(Role.SCORED, Role.CONCEDED);
        }
        if (columns.has(Role.RATE) || columns.has(Role.LOSS_RATE)) {
            return rates();
        }
        if (columns.has(Role.PAYOFF2)) {
            return twoPayoffs();
        }
        Role role = Stream.of(Role.WINNER, Role.RECORD, Role.RESULT, Role.PAYOFF)
                .filter(columns::has)
                .findFirst()
                .orElseThrow(
                        () -> columns.top()
                                .problem(
                                        "table.columns names no outcome: a payoff, a rate, wins, a winner, a result, a record, or scored with conceded"));
        return new Results(columns, role, hints, log).measure(row -> number(row, role));
    }

    private double number(Row row, Role role) {
        int index = columns.get(role).index();
        return numerals.payoff(row, index, row.cell(index));
    }

    /** A count, or 0 if there is no such column. True and false are one game and none. */
    private double count(Row row, Role role) {
        if (!columns.has(role)) {
            return 0;
        }
        int index = columns.get(role).index();
        String cell = row.cell(index);
        if (cell.matches("(?i)true|false|yes|no") || (role == Role.DRAWS && Numerals.isGap(cell))) {
            return ResultWords.margin(cell) > 0 ? 1 : 0;
        }
        double count = counts.payoff(row, index, cell);
        if (count < 0 || count > Limits.MAX_GAMES) {
            throw row.problem(
                    "cell " + (index + 1) + " counts " + role.key() + ", so it cannot be " + Text.quoted(cell));
        }
        return count;
    }

    private Measure counts() {
        boolean both = columns.has(Role.WINS) && columns.has(Role.LOSSES);
        if (!both && !columns.has(Role.GAMES)) {
            return oneCount(columns.has(Role.WINS) ? Role.WINS : Role.LOSSES);
        }
        return new Measure(Measure.Kind.COUNTS, 1, row -> {
            double wins = count(row, Role.WINS);
            double draws = count(row, Role.DRAWS);
            double losses = count(row, Role.LOSSES);
            double rest = columns.has(Role.GAMES) ? count(row, Role.GAMES) - wins - draws - losses : 0;
            if (rest < 0) {
                throw row.problem(
                        "the wins, draws and losses add up to more than "
                                + columns.get(Role.GAMES).shown()
                                + "; if that is no count of games, name the columns with --set table.columns=wins=NAME,losses=NAME");
            }
            if (both && rest > 0) {
                log.note("games that were neither won nor lost are draws");
            }
            return both
                    ? Outcome.counts(wins, draws + rest, losses)
                    : columns.has(Role.WINS) ? Outcome.counts(wins, draws, rest) : Outcome.counts(rest, draws, losses);
        });
    }

    /** Wins alone are one game each, or else counts whose losses are the wins of the reverse pair. */
    private Measure oneCount(Role role) {
        double sign = role == Role.WINS ? 1 : -1;
        if (columns.values(role).stream()
                .allMatch(cell -> cell.matches("(?i)[01]([.,]0)?|0?[.,]5|true|false|yes|no") || Numerals.isGap(cell))) {
            boolean winner = columns.get(role).heading().role() == Role.WINNER
                    || !columns.get(role).isNumeric();
            return new Measure(
                    winner ? Measure.Kind.GAME : Measure.Kind.SCORE,
                    1,
                    row -> Outcome.game(count(row, Role.DRAWS) > 0 ? 0 : sign * (count(row, role) - 0.5)));
        }
        Map<List<String>, Double> totals = new HashMap<>();
        Map<List<String>, Integer> orders = new HashMap<>();
        for (Row row : columns.body()) {
            List<String> pair = columns.pair(row).stream().sorted().toList();
            if (!pair.get(0).equals(pair.get(1))) {
                totals.merge(pair, Numerals.estimate(row.cell(columns.get(role).index())), Double::sum);
                orders.merge(pair, 1, Integer::sum);
            }
        }
        boolean bothOrders = !orders.containsValue(1);
        if (role == Role.WINS
                && !columns.has(Role.DRAWS)
                && !(bothOrders
                        && Set.copyOf(totals.values()).size() > 1
                        && columns.get(role).numbers().allMatch(wins -> wins >= 0))) {
            return Measure.payoffs(row -> Outcome.payoff(number(row, role)));
        }
        if (!bothOrders || hints.is("seats", "separate")) {
            throw columns.undecided(
                    "counts need the games that were not won too", "wins=NAME,losses=NAME", "wins=NAME,games=NAME");
        }
        log.note("a pair's losses are the wins of the reverse pair");
        return new Measure(
                Measure.Kind.COUNTS,
                1,
                row -> Outcome.counts(count(row, Role.WINS), count(row, Role.DRAWS) / 2, count(row, Role.LOSSES)));
    }

    private Measure higherWins(Role own, Role other) {
        log.note("the higher score wins");
        return Measure.games(row -> Outcome.game(number(row, own) - number(row, other)));
    }

    private Measure rates() {
        Role first = columns.has(Role.RATE) ? Role.RATE : Role.LOSS_RATE;
        double win = scale(first);
        if (Double.isNaN(win) && first == Role.RATE && !columns.has(Role.LOSS_RATE) && !columns.has(Role.DRAW_RATE)) {
            return Measure.payoffs(row -> Outcome.payoff(number(row, first)));
        }
        double whole = Double.isNaN(win) ? 10 : win;
        return new Measure(Measure.Kind.PAYOFF, whole, row -> {
            double wins = share(row, Role.RATE, whole);
            double draws = share(row, Role.DRAW_RATE, whole);
            double losses = share(row, Role.LOSS_RATE, whole);
            double rest = whole - wins - draws - losses;
            if (rest < -0.02 * whole) {
                throw row.problem("the rates add up to more than " + Numerals.shown(whole));
            }
            if (columns.has(Role.RATE) && columns.has(Role.LOSS_RATE) && rest > 0.02 * whole) {
                log.note("games that were neither won nor lost are draws");
                draws += rest;
            }
            return new Outcome(first == Role.RATE ? wins + draws / 2 : whole - losses - draws / 2, 0, 1, draws / whole);
        });
    }

    private double share(Row row, Role role, double whole) {
        double share = columns.has(role) ? number(row, role) : 0;
        if (share < 0 || share > whole) {
            throw row.problem("cell " + (columns.get(role).index() + 1) + " must be a rate from 0 to "
                    + Numerals.shown(whole) + ", not " + Numerals.shown(share)
                    + "; if the column holds payoffs, say so with --set table.columns=payoff=NAME");
        }
        return share;
    }

    /** 1 or 100, by most of the rates. NaN for margins, and for what may be wins out of ten. */
    private double scale(Role role) {
        Column column = columns.get(role);
        if (8 * column.numbers().filter(rate -> rate < 0).count()
                > column.sample().size()) {
            return Double.NaN;
        }
        if (column.mostly(cell -> cell.endsWith("%"))) {
            return 100;
        }
        if (column.mostly(cell -> !(Numerals.estimate(cell) > 1))
                && column.numbers().filter(rate -> rate > 1).count() < 2) {
            return 1;
        }
        return column.heading().has("pct percent percentage")
                        || column.numbers().anyMatch(rate -> rate > 10)
                ? 100
                : Double.NaN;
    }

    /** Two scores of teams are a match's goals. Other scores of strategies that never meet themselves are unclear. */
    private Measure twoPayoffs() {
        if (!columns.has(Role.PAYOFF)) {
            log.note("the row player loses what the column player wins");
            return Measure.payoffs(row -> Outcome.payoff(0 - number(row, Role.PAYOFF2)));
        }
        NameColumns.Pair names = columns.names();
        boolean teams = names.row().heading().has("home host team")
                && columns.get(Role.PAYOFF).heading().has("score points pts");
        boolean mirrorMatches = columns.body().stream()
                .map(columns::pair)
                .anyMatch(pair -> pair.get(0).equals(pair.get(1)));
        return teams
                        && !mirrorMatches
                        && names.row().overlaps(names.column())
                        && !columns.assigned().contains(Role.PAYOFF)
                ? higherWins(Role.PAYOFF, Role.PAYOFF2)
                : payoffs();
    }

    private Measure payoffs() {
        return columns.has(Role.PAYOFF2)
                ? new Measure(
                        Measure.Kind.TWO_PAYOFFS,
                        Double.NaN,
                        row -> new Outcome(number(row, Role.PAYOFF), number(row, Role.PAYOFF2), 1, 0))
                : Measure.payoffs(row -> Outcome.payoff(number(row, Role.PAYOFF)));
    }
}
