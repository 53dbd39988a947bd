package dev.gamescape.tables.longform;

import dev.gamescape.tables.Names;
import dev.gamescape.tables.ReadingLog;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns that say which side each player had in a game, such as X and O, and so name no strategy. */
final class SideColumns {
    private static final String HEADINGS =
            "symbol sym mark marker sign token piece pieces stone stones disc color colour side seat role";

    private static final Pattern SIDE = Pattern.compile(
            "(?i)[xo]|[^\\p{L}\\p{N}]{1,4}|white|black|red|yellow|blue|first|second|home|away|cross(es)?|noughts?");

    private SideColumns() {}

    /** The likeliest pairs of columns of names. Columns of sides count only where no others can be the names. */
    static List<NameColumns.Pair> namesBeside(List<Column> columns, ReadingLog log) {
        List<Column> twoValued = columns.stream()
                .filter(SideColumns::holdsSides)
                .limit(Column.MAX_TEXT_COLUMNS)
                .toList();
        List<Column> sides = NameColumns.pairs(twoValued)
                .filter(SideColumns::areOpposite)
                .map(NameColumns.Pair::row)
                .distinct()
                .toList();
        List<NameColumns.Pair> plain = NameColumns.find(columns);
        if (plain.stream().noneMatch(pair -> sides.contains(pair.row()))) {
            return plain;
        }
        List<Column> rest =
                columns.stream().filter(column -> !sides.contains(column)).toList();
        boolean headed = !NameColumns.byHeading(rest).isEmpty();
        List<NameColumns.Pair> others = NameColumns.find(rest).stream()
                .filter(pair -> headed || pair.row().overlaps(pair.column()))
                .toList();
        if (others.isEmpty()) {
            return plain;
        }
        log.note(sides.stream().map(Column::shown).collect(Collectors.joining(" and "))
                + " are taken as sides, not as strategies");
        return others;
    }

    /** Whether a column has two values at most, which by its heading or by themselves are sides. */
    static boolean holdsSides(Column column) {
        Set<String> values = column.sample().stream().map(Names::folded).collect(Collectors.toSet());
        return values.size() <= 2
                && column.heading().role() == null
                && (column.heading().has(HEADINGS) || values.stream().allMatch(SIDE.asMatchPredicate()));
    }

    private static boolean areOpposite(NameColumns.Pair pair) {
        List<String> one = pair.row().sample();
        List<String> other = pair.column().sample();
        return Stream.concat(one.stream(), other.stream())
                                .map(Names::folded)
                                .distinct()
                                .count()
                        == 2
                && IntStream.range(0, one.size()).noneMatch(row -> one.get(row).equalsIgnoreCase(other.get(row)));
    }
}
