package dev.gamescape.tables.reading;

import static dev.gamescape.tables.format.DataNode.Kind.ARRAY;
import static dev.gamescape.tables.format.DataNode.Kind.DICT;
import static dev.gamescape.tables.format.DataNode.Kind.LIST;
import static dev.gamescape.tables.format.DataNode.Kind.SCALAR;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.DataNode;
import dev.gamescape.tables.format.NumpyArray;
import dev.gamescape.tables.longform.Heading;
import dev.gamescape.tables.payoffs.Imputation;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds the table in nested data, and the names that are stored beside it. */
final class NestedData {
    private final String name;
    private final TableHints hints;
    private final ReadingLog log;
    private final Map<String, Found> tables = new LinkedHashMap<>();

    /** A table, with the path of keys to it and the dict that holds it. */
    private record Found(String key, DataNode table, DataNode holder) {}

    private NestedData(String name, TableHints hints, ReadingLog log) {
        this.name = name;
        this.hints = hints;
        this.log = log;
    }

    static ParsedTable read(String name, DataNode root, TableHints hints, ReadingLog log) {
        NestedData data = new NestedData(name, hints, log);
        if (root.is(ARRAY) || isTable(root)) {
            return data.table(List.of(new Found("", root, DataNode.list(1, List.of()))));
        }
        if (root.is(DICT, DICT, LIST, SCALAR)
                && !Collections.disjoint(root.keys(), root.items().get(0).keys())) {
            throw new BadInputException(
                    name + ":" + root.line() + ": each pair has a list, which does not say what its numbers are; "
                            + "write one number, or a dict with keys such as \"wins\" and \"losses\"");
        }
        data.search(root, "");
        if (data.tables.isEmpty()) {
            throw new BadInputException(
                    name + ": the file holds no table: no matrix, list of records or dict of dicts");
        }
        List<Found> chosen = SheetChoice.choose(name, "keys", data.tables, hints);
        chosen.forEach(found -> log.note("from the key " + Text.quoted(found.key)));
        return data.table(chosen);
    }

    private static boolean isTable(DataNode node) {
        NumpyArray array = node.array();
        return array != null ? array.isMatrix() : isTwoMatrices(node) || NestedCells.isTable(node);
    }

    private static boolean isTwoMatrices(DataNode node) {
        return node.items().size() == 2
                && (node.is(LIST, LIST, LIST, SCALAR)
                        || (node.is(LIST, ARRAY) && node.items().stream().allMatch(NestedData::isTable)));
    }

    private void search(DataNode holder, String path) {
        for (int index = 0; index < holder.items().size(); index++) {
            DataNode item = holder.items().get(index);
            String key = path + (holder.is(DICT) ? holder.keys().get(index) : Integer.toString(index));
            // In the "table" layout of pandas, this lists the columns' types.
            if (key.equals("schema/fields")) {
                continue;
            }
            if (isTable(item)) {
                tables.put(key, new Found(key, item, holder));
            } else {
                search(item, key + "/");
            }
        }
    }

    private ParsedTable table(List<Found> chosen) {
        Found first = chosen.get(0);
        List<DataNode> parts = chosen.size() == 1 && hasOnePerPlayer(first.table)
                ? first.table.items()
                : chosen.stream().map(Found::table).toList();
        ParsedTable table;
        if (parts.stream().allMatch(part -> part.is(ARRAY))) {
            table = arrays(parts);
        } else if (parts.size() == 2) {
            table = TableForms.twoMatrices(rows(parts.get(0)), rows(parts.get(1)), hints, log);
        } else {
            table = TableForms.read(rows(parts.get(0)), NestedCells.hints(parts.get(0), hints), log);
        }
        return named(table, first.holder);
    }

    /** Lists of shape [2, 2, 2] may have the players first, as NumPy's arrays do here, or last, as textbooks do. */
    private boolean hasOnePerPlayer(DataNode node) {
        if (!isTwoMatrices(node) || hints.is("form", "pairs")) {
            return false;
        }
        if (node.is(LIST, LIST) && NestedCells.holdsPairs(node) && !hints.is("form", "two-matrices")) {
            throw new BadInputException(
                    name + ":" + node.line() + ": the lists may be a matrix for each player, or one matrix "
                            + "of pairs of payoffs; say which with --set table.form=two-matrices or --set "
                            + "table.form=pairs");
        }
        return true;
    }

    private List<Row> rows(DataNode node) {
        return NestedCells.of(name, node, hints, log).rows();
    }

    private ParsedTable arrays(List<DataNode> parts) {
        List<PayoffGrid> grids;
        try {
            grids = parts.stream()
                    .flatMap(part -> Objects.requireNonNull(part.array()).matrices().stream())
                    .map(cells -> new PayoffGrid(
                            cells, NamedTable.numbers(cells.length), NamedTable.numbers(cells[0].length)))
                    .map(grid -> hints.is("transpose", "true") ? grid.transposed() : grid)
                    .toList();
        } catch (BadInputException e) {
            throw e.at(name);
        }
        if (hints.has("transpose")) {
            log.note("transposed");
        }
        PayoffGrid grid = grids.get(0);
        Row location = Row.ofFile(name);
        if (grids.size() > 1) {
            if (grids.size() > 2
                    || !grid.labels().equals(grids.get(1).labels())
                    || grids.stream().anyMatch(PayoffGrid::hasGaps)) {
                throw location.problem("the two players' arrays must be matrices of one shape, without NaN");
            }
            log.form("two matrices");
            return ParsedTable.bimatrix(grid, grids.get(1), log);
        }
        if (hints.is("form", "wins")) {
            return CountMatrix.ofMatrix(grid, location, hints, log);
        }
        Imputation.firstUnplayed(grid, hints).ifPresent(gap -> {
            throw location.problem("the array has NaN in place of " + Imputation.describe(grid, gap));
        });
        if (grid.hasGaps() && !Imputation.areMeant(grid, hints)) {
            throw location.problem("the array has NaN where its other entries do not show what belongs");
        }
        return ParsedTable.constantSum(
                Imputation.complete(grid, OptionalDouble.empty(), location, hints, log), null, log);
    }

    /** Numbered strategies take the names in a list beside the table, if the lists leave no doubt. */
    private ParsedTable named(ParsedTable parsed, DataNode holder) {
        List<List<String>> labels = parsed.table().labels();
        if (!holder.is(DICT) || !labels.stream().allMatch(side -> side.equals(NamedTable.numbers(side.size())))) {
            return parsed;
        }
        List<List<String>> names = IntStream.of(0, 1)
                .mapToObj(player -> names(holder, player, labels.get(player)))
                .toList();
        return new ParsedTable(
                new NamedTable(parsed.table().payoffs(), names),
                log.finish(parsed.reading().game(), parsed.reading().constantSum()),
                parsed.oneMatrix(),
                parsed.counts());
    }

    private List<String> names(DataNode holder, int player, List<String> numbers) {
        boolean second = (player == 1) != hints.is("transpose", "true");
        List<Integer> lists = IntStream.range(0, holder.items().size())
                .filter(index -> {
                    DataNode item = holder.items().get(index);
                    Heading key = Heading.of(holder.keys().get(index));
                    boolean otherSide = second
                            ? key.has("row rows index") || key.seat() == 1
                            : key.has("cols columns") || key.seat() == 2;
                    return item.is(LIST, SCALAR)
                            && item.holdsNames()
                            && item.items().size() == numbers.size()
                            && !otherSide;
                })
                .boxed()
                .toList();
        if (lists.size() != 1) {
            return numbers;
        }
        log.note("names from the key " + Text.quoted(holder.keys().get(lists.get(0))));
        return holder.items().get(lists.get(0)).texts();
    }
}
