package dev.gamescape.tables.longform;

import dev.gamescape.tables.Names;
import dev.gamescape.tables.Row;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Other columns than the names by which a winner can be given: each player's symbol, colour, id or owner.
 *
 * @param own the column that is about the row's player
 * @param other that about the opponent, or null if {@code own} has two sides and the opponent has the other
 */
record WinnerAlias(Column own, @Nullable Column other) {
    private static final Pattern VERB = Pattern.compile("(?i)[ _](wins?|won)$");

    /** Every such pair of columns, then every such single one. */
    static Stream<WinnerAlias> candidates(ColumnRoles columns) {
        NameColumns.Pair names = columns.names();
        List<Column> free = columns.unused().stream()
                .filter(column -> column.heading().role() == null)
                .limit(Column.MAX_TEXT_COLUMNS)
                .toList();
        Stream<WinnerAlias> pairs = NameColumns.pairs(free)
                .filter(pair -> names.seatOf(pair.row().heading()) != 2
                        && names.seatOf(pair.column().heading()) == 2)
                .map(pair -> new WinnerAlias(pair.row(), pair.column()));
        Stream<WinnerAlias> singles = free.stream()
                .filter(column -> column.isText() && SideColumns.holdsSides(column))
                .filter(column -> names.seatOf(column.heading()) == 1
                        || (names.seatOf(column.heading()) == 0
                                && names.column().heading().namesOpponent()))
                .map(column -> new WinnerAlias(column, null));
        return Stream.concat(pairs, singles);
    }

    /** 1 if the cell names the row's player, -1 if the opponent, and otherwise NaN. */
    double margin(Row row, String cell) {
        String winner = Names.folded(VERB.matcher(cell).replaceFirst(""));
        boolean first = winner.equals(Names.folded(row.cell(own.index())));
        boolean second = other == null
                ? !first && own.sample().stream().anyMatch(winner::equalsIgnoreCase)
                : winner.equals(Names.folded(row.cell(other.index())));
        return first == second || winner.isEmpty() ? Double.NaN : first ? 1 : -1;
    }

    String shown() {
        return own.shown() + (other == null ? "" : " or " + other.shown());
    }
}
