package dev.gamescape.run.migration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Sheet;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.DataNode;
import dev.gamescape.tables.format.DelimitedText;
import dev.gamescape.tables.format.NpyFile;
import dev.gamescape.tables.format.PickleFile;
import dev.gamescape.tables.format.Workbook;
import dev.gamescape.tables.payoffs.Imputation;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * The payoffs that format 1 found in a file: its columns count by their position, and every number as it stands. It
 * reads files that were accepted then, so it leaves out the refusals. These rules never change.
 */
record PositionalTable(TableHints hints) {
    NamedTable read(String name, byte[] bytes) {
        if (NpyFile.matches(bytes) || PickleFile.matches(bytes)) {
            DataNode root = NpyFile.matches(bytes) ? NpyFile.read(bytes) : PickleFile.read(bytes);
            List<Matrix> players = Stream.ofNullable(root.array())
                    .flatMap(array -> array.matrices().stream())
                    .map(Matrix::of)
                    .toList();
            return NamedTable.numbered(payoffs(name, players));
        }
        List<List<Row>> sheets = Workbook.matches(bytes)
                ? chosen(Workbook.read(name, bytes, hints))
                : List.of(DelimitedText.read(name, new String(bytes, UTF_8), new ReadingLog())
                        .rows());
        List<PayoffGrid> grids = sheets.size() == 1
                ? grids(PositionalLayout.bare(sheets.get(0)))
                : sheets.stream().map(PositionalLayout::bare).map(this::matrix).toList();
        if (grids.stream()
                .anyMatch(grid -> grid.columns().isEmpty()
                        || !grid.labels().equals(grids.get(0).labels()))) {
            throw new BadInputException(name + ": the file holds no matrix, or two of different shapes");
        }
        PayoffTable payoffs =
                payoffs(name, grids.stream().map(grid -> filled(name, grid)).toList());
        return new NamedTable(payoffs, grids.get(0).labels());
    }

    private static PayoffTable payoffs(String name, List<Matrix> players) {
        return switch (players.size()) {
            case 1 -> NamedTable.constantSum(players.get(0));
            case 2 -> PayoffTable.of(players.get(0), players.get(1));
            default -> throw new BadInputException(name + ": the file holds " + players.size() + " tables");
        };
    }

    /** A sheet of notes has no two rows with numbers. */
    private List<List<Row>> chosen(Map<String, Sheet> sheets) {
        List<List<Row>> all = sheets.entrySet().stream()
                .filter(sheet -> !hints.has("sheet") || hints.is("sheet", sheet.getKey()))
                .map(Map.Entry::getValue)
                .filter(sheet -> !sheet.isEmpty())
                .map(Sheet::rows)
                .toList();
        List<List<Row>> tables = all.stream()
                .filter(rows ->
                        rows.stream().filter(row -> !row.isWords()).limit(2).count() == 2)
                .toList();
        return tables.isEmpty() ? all : tables;
    }

    private List<PayoffGrid> grids(List<Row> rows) {
        if (hints.is("form", "long") || (!hints.has("form") && !hints.has("names") && PositionalLayout.isLong(rows))) {
            return longForm(rows);
        }
        int half = rows.size() / 2;
        boolean two = hints.has("form") ? hints.is("form", "two-matrices") : PositionalLayout.holdsTwoMatrices(rows);
        return two && half > 0
                ? Stream.of(rows.subList(0, half), rows.subList(half, rows.size()))
                        .map(PositionalLayout::bare)
                        .map(this::matrix)
                        .toList()
                : List.of(matrix(rows));
    }

    private PayoffGrid matrix(List<Row> all) {
        String names = hints.has("names") ? hints.get("names") : PositionalLayout.names(all);
        boolean header = all.size() > 1 && names.matches("columns|both");
        int skipped = names.matches("rows|both") ? 1 : 0;
        List<Row> body = all.subList(header ? 1 : 0, all.size());
        List<String> top = all.get(0).cells();
        boolean cornerless = header && isCornerless(top, body);
        List<String> above = top.subList(cornerless ? 0 : skipped, top.size());
        boolean square = body.size() == above.size();
        List<String> rows = skipped > 0
                ? body.stream().map(Row::first).toList()
                : square && header ? above : NamedTable.numbers(body.size());
        List<String> columns = header ? above : square ? rows : NamedTable.numbers(above.size());
        return new PayoffGrid(cells(body, skipped, above.size()), rows, columns).ordered();
    }

    /** R and pandas can write a header that has no corner. */
    private static boolean isCornerless(List<String> top, List<Row> body) {
        return !top.get(0).isEmpty()
                && body.stream().limit(2).allMatch(row -> row.cells().size() == top.size() + 1);
    }

    private double[][] cells(List<Row> body, int skipped, int width) {
        NumberParser numbers = new NumberParser(body, column -> column >= skipped, hints, new ReadingLog());
        double[][] payoffs = new double[body.size()][width];
        for (int index = 0; index < body.size(); index++) {
            Row row = body.get(index);
            List<String> cells = row.cells();
            Arrays.setAll(payoffs[index], column -> {
                int at = skipped + column;
                return at >= cells.size() || NumberParser.isGap(cells.get(at))
                        ? Double.NaN
                        : numbers.payoff(row, at, cells.get(at));
            });
        }
        return payoffs;
    }

    /** Row, column, payoff and perhaps the column player's payoff. */
    private List<PayoffGrid> longForm(List<Row> all) {
        List<Row> body = all.subList(PositionalLayout.hasHeader(all) ? 1 : 0, all.size());
        NumberParser numbers = new NumberParser(body, column -> column >= 2, hints, new ReadingLog());
        List<String> rows = body.stream().map(Row::first).distinct().toList();
        List<String> columns = body.stream().map(row -> row.cell(1)).distinct().toList();
        Map<List<String>, Double> means = means(body, 2, numbers);
        PayoffGrid first = grid(means, rows, columns);
        if (all.get(0).cells().size() == 4) {
            return List.of(first, grid(means(body, 3, numbers), rows, columns));
        }
        if (first.hasSharedStrategies() || !first.hasGaps() || Collections.disjoint(rows, columns)) {
            return List.of(first);
        }
        // A tournament lists each pair once, so its first entrant may be no column and its last no row.
        List<String> entrants =
                Stream.concat(rows.stream(), columns.stream()).distinct().toList();
        return List.of(grid(means, entrants, entrants));
    }

    private static Map<List<String>, Double> means(List<Row> body, int column, NumberParser numbers) {
        Map<List<String>, Double> sums = new HashMap<>();
        Map<List<String>, Integer> counts = new HashMap<>();
        for (Row row : body) {
            List<String> pair = List.of(row.first(), row.cell(1));
            String cell = row.cell(column);
            if (!pair.get(0).equals(pair.get(1)) || !NumberParser.isGap(cell)) {
                sums.put(pair, sums.getOrDefault(pair, 0.0) + numbers.payoff(row, column, cell));
                counts.merge(pair, 1, Integer::sum);
            }
        }
        sums.replaceAll((pair, sum) -> sum / Objects.requireNonNull(counts.get(pair)));
        return sums;
    }

    private static PayoffGrid grid(Map<List<String>, Double> means, List<String> rows, List<String> columns) {
        return new PayoffGrid(new double[0][], rows, columns)
                .map((row, column) -> means.getOrDefault(List.of(rows.get(row), columns.get(column)), Double.NaN))
                .ordered();
    }

    private Matrix filled(String name, PayoffGrid grid) {
        Imputation.firstUnplayed(grid, hints).ifPresent(gap -> {
            throw new BadInputException(name + ": the table lacks " + Imputation.describe(grid, gap));
        });
        DoubleSupplier draw = () -> Imputation.draw(grid, OptionalDouble.empty(), Row.ofFile(name), hints);
        return Matrix.of(Imputation.withoutGaps(grid, draw, new ReadingLog()).cells());
    }
}
