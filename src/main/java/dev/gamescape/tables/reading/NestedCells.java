package dev.gamescape.tables.reading;

import static dev.gamescape.tables.format.DataNode.Kind.DICT;
import static dev.gamescape.tables.format.DataNode.Kind.LIST;
import static dev.gamescape.tables.format.DataNode.Kind.SCALAR;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Sheet;
import dev.gamescape.tables.Spellings;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.DataNode;
import dev.gamescape.tables.longform.Heading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out nested lists and dicts as a table of cells. */
final class NestedCells {
    private final Sheet sheet;
    private final TableHints hints;

    private NestedCells(String name, TableHints hints) {
        sheet = new Sheet(name);
        this.hints = hints;
    }

    static boolean isTable(DataNode node) {
        return node.is(LIST, LIST, SCALAR)
                || holdsPairs(node)
                || isRecords(node)
                || isSplit(node)
                || isKeyed(node)
                || isKeyedTwice(node);
    }

    /** Whether it is a matrix with two payoffs in each cell. */
    static boolean holdsPairs(DataNode node) {
        return node.is(LIST, LIST, LIST, SCALAR)
                && cells(node).allMatch(cell -> cell.items().size() == 2);
    }

    private static Stream<DataNode> cells(DataNode node) {
        return node.items().stream().flatMap(row -> row.items().stream());
    }

    private static boolean isRecords(DataNode node) {
        return node.is(LIST, DICT)
                && fields(node.items().get(0)).size() > 1
                && node.items().get(0).items().stream().noneMatch(item -> item.is(LIST, LIST, SCALAR));
    }

    /** The "split" layout of pandas. */
    private static boolean isSplit(DataNode node) {
        return node.get("columns").filter(names -> names.is(LIST, SCALAR)).isPresent()
                && node.get("data").filter(data -> data.is(LIST, LIST, SCALAR)).isPresent();
    }

    /** A dict of rows, or of columns. */
    private static boolean isKeyed(DataNode node) {
        return node.is(DICT, DICT, SCALAR)
                || (node.is(DICT, LIST, SCALAR) && node.items().size() > 1);
    }

    /** A dict of dicts with a record for each pair, as against a dict of several tables. */
    private static boolean isKeyedTwice(DataNode node) {
        return node.is(DICT, DICT, DICT, SCALAR)
                && cells(node)
                        .allMatch(cell -> cell.keys().stream()
                                .anyMatch(key -> Heading.of(key).role() != null))
                && node.items().stream()
                        .noneMatch(row ->
                                row.items().stream().anyMatch(cell -> !Collections.disjoint(cell.keys(), row.keys())));
    }

    /** The keys of a dict of dicts are names, even if they are numbers. */
    static TableHints hints(DataNode node, TableHints hints) {
        return isMatrix(node) && !holdsColumns(node) ? hints.withDefault("names", "both") : hints;
    }

    private static boolean isMatrix(DataNode node) {
        return node.is(DICT, DICT, SCALAR) && cells(node).noneMatch(cell -> DataNode.isName(cell.text()));
    }

    static Sheet of(String name, DataNode node, TableHints hints, ReadingLog log) {
        NestedCells cells = new NestedCells(name, hints);
        if (isSplit(node)) {
            cells.addSplit(node);
        } else if (isKeyedTwice(node)) {
            cells.addPairs(node);
        } else if (isRecords(node)) {
            cells.addRecords(node.items(), List.of());
        } else if (!node.is(DICT)) {
            node.items()
                    .forEach(row -> cells.add(row.line(), row.items().stream().map(NestedCells::text)));
        } else if (holdsColumns(node)) {
            cells.addColumns(node);
        } else if (node.is(DICT, DICT)) {
            if (isMatrix(node) && !hints.has("transpose")) {
                log.note("the outer keys are the rows (for pandas' to_json, add table.transpose=true)");
            }
            cells.addRecords(hints.isLiteral() ? node.items() : speltAsRows(node, log), node.keys());
        } else {
            IntStream.range(0, node.keys().size())
                    .forEach(row -> cells.add(node.keys().get(row), node.items().get(row)));
        }
        return cells.sheet;
    }

    /** The rows of a dict of dicts. Where they differ in their keys, those take the outer keys' spelling. */
    private static List<DataNode> speltAsRows(DataNode node, ReadingLog log) {
        List<String> inner = node.items().stream()
                .flatMap(row -> row.keys().stream())
                .distinct()
                .toList();
        if (node.items().get(0).keys().size() == inner.size() || !new Spellings(node.keys(), List.of()).isEmpty()) {
            return node.items();
        }
        Map<String, String> merged =
                Spellings.preferringRows(node.keys(), inner).merge(log);
        return node.items().stream()
                .map(row -> DataNode.dict(
                        row.line(),
                        row.keys().stream()
                                .map(key -> merged.getOrDefault(key, key))
                                .toList(),
                        row.items()))
                .toList();
    }

    private static String text(DataNode cell) {
        return cell.is(LIST) ? "(" + String.join(", ", cell.texts()) + ")" : cell.text();
    }

    /** A column of names shows that the outer keys are headings, and so does a heading of an outcome. */
    private static boolean holdsColumns(DataNode node) {
        boolean names = node.items().stream().anyMatch(DataNode::holdsNames)
                && (!node.items().stream().allMatch(DataNode::holdsNames)
                        || !node.keys().stream().allMatch(NumberParser::isNumeric));
        boolean recordsByIndex = node.is(DICT, DICT)
                && node.items().get(0).keys().stream()
                        .anyMatch(key -> Heading.of(key).role() != null)
                && node.keys().stream().allMatch(key -> Heading.of(key).role() == null);
        boolean headed = node.keys().stream()
                        .anyMatch(key -> key.length() > 1 && Heading.of(key).role() != null)
                && node.keys().stream().anyMatch(key -> Heading.of(key).seat() == 2);
        return !recordsByIndex && (names || headed);
    }

    private void add(long line, Stream<String> cells) {
        sheet.add(
                line,
                cells.map(cell -> Text.NUMBER.matcher(cell).matches() ? NumberParser.asCell(cell, hints) : cell)
                        .toList());
    }

    private void add(String label, DataNode row) {
        add(row.line(), Stream.concat(Stream.of(label), row.texts().stream()));
    }

    private void addSplit(DataNode node) {
        DataNode columns = node.get("columns").orElseThrow();
        List<DataNode> rows = node.get("data").orElseThrow().items();
        List<String> index = node.get("index").map(DataNode::texts).orElse(List.of());
        boolean indexed = index.size() == rows.size();
        add("", columns);
        IntStream.range(0, rows.size())
                .forEach(row -> add(indexed ? index.get(row) : Integer.toString(row), rows.get(row)));
    }

    /** A record's scalars by their keys. Those of an inner dict follow its key after a dot. */
    private static Map<String, String> fields(DataNode record) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (int index = 0; index < record.keys().size(); index++) {
            String key = record.keys().get(index);
            DataNode value = record.items().get(index);
            if (value.is(SCALAR)) {
                fields.put(key, value.text());
            }
            fields(value).forEach((inner, text) -> fields.put(key + "." + inner, text));
        }
        return fields;
    }

    /** A header of all the keys, then a row for each record, after its label if there are labels. */
    private void addRecords(List<DataNode> records, List<String> labels) {
        List<String> keys = records.stream()
                .flatMap(record -> fields(record).keySet().stream())
                .distinct()
                .toList();
        // A strategy that is only a row or only a column, in a triangle of results, belongs on both sides.
        boolean triangle = !Collections.disjoint(keys, labels)
                && records.stream().anyMatch(record -> record.keys().size() < keys.size());
        List<String> columns = triangle
                ? Stream.concat(labels.stream(), keys.stream()).distinct().toList()
                : keys;
        Row.ofFile(sheet.source()).requireTable(triangle ? columns.size() : 1, columns.size());
        Stream<String> corner = labels.isEmpty() ? Stream.empty() : Stream.of("");
        add(records.get(0).line(), Stream.concat(corner, columns.stream()));
        for (int row = 0; row < (triangle ? columns.size() : records.size()); row++) {
            DataNode record = records.get(Math.min(row, records.size() - 1));
            Map<String, String> fields = row < records.size() ? fields(record) : Map.of();
            Stream<String> label =
                    labels.isEmpty() ? Stream.empty() : Stream.of((triangle ? columns : labels).get(row));
            add(record.line(), Stream.concat(label, columns.stream().map(key -> fields.getOrDefault(key, ""))));
        }
    }

    private void addPairs(DataNode node) {
        List<DataNode> records = new ArrayList<>();
        for (int row = 0; row < node.keys().size(); row++) {
            DataNode opponents = node.items().get(row);
            for (int column = 0; column < opponents.keys().size(); column++) {
                DataNode cell = opponents.items().get(column);
                Stream<DataNode> names = Stream.of(
                                node.keys().get(row), opponents.keys().get(column))
                        .map(text -> DataNode.scalar(cell.line(), text));
                records.add(DataNode.dict(
                        cell.line(),
                        Stream.concat(Stream.of("strategy", "opponent"), cell.keys().stream())
                                .toList(),
                        Stream.concat(names, cell.items().stream()).toList()));
            }
        }
        addRecords(records, List.of());
    }

    private void addColumns(DataNode node) {
        DataNode first = node.items().get(0);
        for (DataNode column : node.items()) {
            if (column.items().size() != first.items().size() || !column.keys().equals(first.keys())) {
                throw new BadInputException(
                        sheet.source() + ":" + column.line() + ": the columns differ in their lengths or their keys");
            }
        }
        add(node.line(), node.keys().stream());
        for (int row = 0; row < first.items().size(); row++) {
            int index = row;
            add(
                    first.items().get(row).line(),
                    node.items().stream()
                            .map(column -> column.items().get(index).text()));
        }
    }
}
