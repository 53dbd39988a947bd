package dev.gamescape.tables.longform;

import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns that give the outcome. Counts come before a winner or a result, and those before a rate. */
final class OutcomeColumns {
    private static final Set<ColumnRole> NOT_OUTCOMES = EnumSet.of(ColumnRole.ROW, ColumnRole.COLUMN, ColumnRole.GAMES);

    private final ColumnRoles columns;
    private final NameColumns.Pair names;
    private final Map<ColumnRole, List<Column>> offered = new EnumMap<>(ColumnRole.class);

    OutcomeColumns(ColumnRoles columns) {
        this.columns = columns;
        names = columns.names();
        for (Column column : columns.unused()) {
            ColumnRole role = roleOf(column);
            if (role != null) {
                offered.computeIfAbsent(role, key -> new ArrayList<>()).add(column);
            }
        }
        // A heading that names only a seat means a payoff only beside another payoff.
        if (has(ColumnRole.PAYOFF) != has(ColumnRole.PAYOFF2)) {
            offered.values()
                    .forEach(
                            claims -> claims.removeIf(column -> column.heading().role() == null));
            offered.values().removeIf(List::isEmpty);
        }
    }

    void assign() {
        if (columns.has(ColumnRole.LOSER)) {
            take(ColumnRole.DRAWS);
            if (has(ColumnRole.WINS) && !has(ColumnRole.GAMES) && !has(ColumnRole.LOSSES)) {
                offered.put(ColumnRole.GAMES, offered.remove(ColumnRole.WINS));
            }
            takeFrequency();
        } else if (NOT_OUTCOMES.containsAll(columns.assigned())) {
            findShares();
            choose();
        }
    }

    /** The role that a heading gives, seen from the row's side. */
    private @Nullable ColumnRole roleOf(Column column) {
        Heading heading = column.heading();
        ColumnRole role = heading.role();
        int seat = names.seatOf(heading);
        if (role == null) {
            return seat > 0 ? payoffOfSeat(column, seat) : null;
        }
        if (role == ColumnRole.WINNER && seat > 0 && column.isNumeric()) {
            role = ColumnRole.WINS;
        } else if (role == ColumnRole.SCORED && column.holdsScoreLines()) {
            role = ColumnRole.RESULT;
        } else if (role == ColumnRole.GAMES && !column.isNumeric()) {
            return null;
        }
        return seat == 2 ? role.forOpponent() : role;
    }

    /** A heading that names only a seat, as in "u1,u2", or in "Alice,Bob" beside "Alice's move,Bob's move". */
    private @Nullable ColumnRole payoffOfSeat(Column column, int seat) {
        Heading heading = column.heading();
        boolean terse = heading.stem().stream().allMatch(word -> word.length() == 1)
                || heading.words().size() == 1;
        ColumnRole role = seat == 1 ? ColumnRole.PAYOFF : ColumnRole.PAYOFF2;
        return terse
                        && column.isNumeric()
                        && !heading.isUnrelated()
                        && columns.all().size() <= 5
                ? role
                : null;
    }

    /** Wins that are fractions or percentages, or that add up with the losses to 100 whatever the games, are rates. */
    private void findShares() {
        List<Column> wins = offered.getOrDefault(ColumnRole.WINS, List.of());
        if (wins.size() != 1 || has(ColumnRole.RATE)) {
            return;
        }
        boolean fractions = wins.get(0).numbers().anyMatch(count -> 2 * count != Math.rint(2 * count));
        if ((fractions && (wins.get(0).numbers().allMatch(count -> count <= 1) || addUpTo(100)))
                || wins.get(0).mostly(cell -> cell.endsWith("%"))
                || (has(ColumnRole.GAMES)
                        && addUpTo(100)
                        && only(ColumnRole.GAMES).numbers().anyMatch(games -> games != 100))) {
            Map.of(
                            ColumnRole.WINS,
                            ColumnRole.RATE,
                            ColumnRole.DRAWS,
                            ColumnRole.DRAW_RATE,
                            ColumnRole.LOSSES,
                            ColumnRole.LOSS_RATE)
                    .forEach((count, rate) -> {
                        if (has(count)) {
                            offered.put(rate, offered.remove(count));
                        }
                    });
        }
    }

    private boolean addUpTo(double total) {
        List<Column> parts = Stream.of(ColumnRole.WINS, ColumnRole.DRAWS, ColumnRole.LOSSES)
                .filter(this::has)
                .map(this::only)
                .toList();
        return parts.size() > 1
                && IntStream.range(0, parts.get(0).sample().size())
                        .mapToDouble(row -> parts.stream()
                                .mapToDouble(part ->
                                        NumberParser.estimate(part.sample().get(row)))
                                .sum())
                        .noneMatch(sum -> Math.abs(sum - total) > 0.011 * total);
    }

    private void choose() {
        if (chooseCounts() || chooseGames()) {
            return;
        }
        if (has(ColumnRole.RATE) || has(ColumnRole.LOSS_RATE)) {
            requireNoPayoffBeside(has(ColumnRole.RATE) ? ColumnRole.RATE : ColumnRole.LOSS_RATE);
            take(ColumnRole.RATE, ColumnRole.DRAW_RATE, ColumnRole.LOSS_RATE, ColumnRole.GAMES);
        } else if (has(ColumnRole.PAYOFF) || has(ColumnRole.PAYOFF2)) {
            take(ColumnRole.PAYOFF, ColumnRole.PAYOFF2, ColumnRole.GAMES);
        } else if (has(ColumnRole.WINS) || has(ColumnRole.LOSSES)) {
            take(ColumnRole.WINS, ColumnRole.DRAWS, ColumnRole.LOSSES);
        } else {
            chooseByContent();
        }
    }

    private void chooseByContent() {
        UnheadedOutcomes.assign(columns);
        if (columns.has(ColumnRole.PAYOFF)
                && has(ColumnRole.GAMES)
                && columns.unused().contains(only(ColumnRole.GAMES))) {
            take(ColumnRole.GAMES);
        }
    }

    private boolean chooseCounts() {
        boolean whole = has(ColumnRole.WINS)
                ? has(ColumnRole.LOSSES) || has(ColumnRole.GAMES)
                : has(ColumnRole.LOSSES) && has(ColumnRole.GAMES);
        if (whole) {
            requireNoPayoffBeside(has(ColumnRole.WINS) ? ColumnRole.WINS : ColumnRole.LOSSES);
            take(ColumnRole.WINS, ColumnRole.DRAWS, ColumnRole.LOSSES);
            if (!(has(ColumnRole.WINS) && has(ColumnRole.LOSSES) && has(ColumnRole.DRAWS))) {
                take(ColumnRole.GAMES);
            }
        } else if (has(ColumnRole.RECORD)) {
            take(ColumnRole.RECORD);
        }
        return whole || has(ColumnRole.RECORD);
    }

    /** One game in each row. */
    private boolean chooseGames() {
        // A result such as "mate" or "resign" only says how the game ended.
        boolean result = has(ColumnRole.RESULT) && !has(ColumnRole.PAYOFF2);
        if (has(ColumnRole.WINNER) && !has(ColumnRole.RATE)) {
            take(ColumnRole.WINNER);
        } else if (result
                && !has(ColumnRole.RATE)
                && (!has(ColumnRole.PAYOFF) || NameColumns.holdsOutcomes(only(ColumnRole.RESULT), names))) {
            take(ColumnRole.RESULT);
        } else if (has(ColumnRole.SCORED) && has(ColumnRole.CONCEDED)) {
            take(ColumnRole.SCORED, ColumnRole.CONCEDED);
        } else {
            if (has(ColumnRole.RESULT) && only(ColumnRole.RESULT).isNumeric()) {
                offered.computeIfAbsent(ColumnRole.PAYOFF, key -> new ArrayList<>())
                        .add(only(ColumnRole.RESULT));
            }
            return false;
        }
        takeFrequency();
        return true;
    }

    /** How often a row's game occurred, or how many games a mean result is of. */
    private void takeFrequency() {
        if (has(ColumnRole.GAMES)
                && (only(ColumnRole.GAMES).heading().has("count n freq frequency")
                        || listsEachOutcomeOnce()
                        || (columns.has(ColumnRole.RESULT)
                                && columns.get(ColumnRole.RESULT).isNumeric()))) {
            take(ColumnRole.GAMES);
        }
    }

    /** Whether pairs recur, but never with the same outcome, as in a frequency table. */
    private boolean listsEachOutcomeOnce() {
        List<Row> rows = columns.body();
        long outcomes = rows.stream()
                .map(row -> columns.roles().values().stream()
                        .map(column -> row.cell(column.index()))
                        .toList())
                .distinct()
                .count();
        long pairs = rows.stream()
                .map(row -> columns.pair(row).stream().sorted().toList())
                .distinct()
                .count();
        return outcomes == rows.size() && pairs < rows.size();
    }

    /** A score beside counts is worked out from them, but a payoff is another measure. */
    private void requireNoPayoffBeside(ColumnRole role) {
        Optional<Column> payoff = offered.getOrDefault(ColumnRole.PAYOFF, List.of()).stream()
                .filter(column -> column.heading().has("payoff payoffs reward rewards return returns utility"))
                .findFirst();
        if (payoff.isPresent()) {
            throw columns.undecided(
                    "both " + payoff.get().shown() + " and " + only(role).shown() + " may be what is played for",
                    "payoff=" + payoff.get().name(),
                    Stream.of(role, ColumnRole.DRAWS, ColumnRole.LOSSES, ColumnRole.GAMES)
                            .distinct()
                            .filter(this::has)
                            .map(each -> each.key() + "=" + only(each).name())
                            .collect(Collectors.joining(",")));
        }
    }

    private boolean has(ColumnRole role) {
        return offered.containsKey(role);
    }

    private void take(ColumnRole... roles) {
        Stream.of(roles)
                .filter(role -> has(role) && !columns.has(role))
                .forEach(role -> columns.roles().put(role, only(role)));
    }

    /** The column for a role. Of two that claim it, neither is taken on trust. */
    private Column only(ColumnRole role) {
        List<Column> claims = offered.getOrDefault(role, List.of());
        if (claims.size() > 1) {
            claims = likeliest(role, claims);
        }
        if (claims.size() > 1) {
            Column first = claims.get(0);
            Column second = claims.get(1);
            boolean alike = first.name().equals(second.name());
            String one = alike ? Integer.toString(first.index() + 1) : first.name();
            String other = alike ? Integer.toString(second.index() + 1) : second.name();
            throw columns.undecided(
                    "both " + first.shown() + " and " + second.shown() + " may hold the " + role.key(),
                    role.key() + "=" + one,
                    role == ColumnRole.PAYOFF ? "payoff=" + one + ",payoff2=" + other : role.key() + "=" + other);
        }
        return claims.get(0);
    }

    private List<Column> likeliest(ColumnRole role, List<Column> claims) {
        List<Column> accounts =
                role == ColumnRole.WINNER && !columns.literal() ? WinnerParser.distinct(columns, claims) : List.of();
        List<Column> plain = claims.stream()
                .filter(column -> switch (role) {
                    case GAMES -> column.heading().has("games matches");
                    case RESULT, WINNER -> NameColumns.holdsOutcomes(column, names);
                    default -> false;
                })
                .toList();
        return !accounts.isEmpty() ? accounts : plain.size() == 1 ? plain : claims;
    }
}
