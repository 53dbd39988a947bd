package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/** The table in an Excel workbook. A formula counts by the value that was saved with it. */
final class Workbook {
    private static final int MAX_COLUMNS = 16_384;

    private Workbook() {}

    static boolean matches(byte[] bytes) {
        return Arrays.equals(Arrays.copyOf(bytes, 4), new byte[] {'P', 'K', 3, 4});
    }

    static NamedTable read(String name, byte[] bytes, TableHints hints) {
        Map<String, Sheet> sheets = sheets(name, bytes, hints);
        if (!hints.sheet().equals(TableHints.OPEN)) {
            Sheet chosen = sheets.get(hints.sheet());
            if (chosen == null) {
                throw Spelling.unknown("table.sheet", hints.sheet(), sheets.keySet())
                        .at(name);
            }
            return Forms.read(chosen.lines(), hints);
        }
        sheets.values().removeIf(Sheet::isEmpty);
        // A sheet of notes has no row with two numbers.
        if (sheets.values().stream().anyMatch(Workbook::hasNumbers)) {
            sheets.values().removeIf(sheet -> !hasNumbers(sheet));
        }
        List<Sheet> tables = List.copyOf(sheets.values());
        if (tables.size() == 2 && hints.form().equals("two-matrices")) {
            return Forms.pair(tables.get(0).lines(), tables.get(1).lines(), hints);
        }
        if (tables.size() > 1) {
            throw new BadInputException(name + ": the sheets "
                    + sheets.keySet().stream().map(Text::quoted).collect(Collectors.joining(", "))
                    + " all hold numbers; choose one with --set table.sheet=NAME, or read "
                    + "two as the two players' payoffs with --set table.form=two-matrices");
        }
        return Forms.read((tables.isEmpty() ? new Sheet(name) : tables.get(0)).lines(), hints);
    }

    private static boolean hasNumbers(Sheet sheet) {
        return sheet.lines().stream().filter(line -> !line.isWords()).limit(2).count() == 2;
    }

    private static Map<String, Sheet> sheets(String name, byte[] bytes, TableHints hints) {
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            for (org.dhatim.fastexcel.reader.Sheet stored : workbook.getSheets().toList()) {
                Sheet sheet = new Sheet(name + "[" + Text.printable(stored.getName()) + "]");
                sheets.put(stored.getName(), sheet);
                try (Stream<Row> rows = stored.openStream()) {
                    copy(rows, sheet, hints);
                }
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    name + ": not a whole .xlsx workbook; it may be cut off, or another kind of archive", e);
        }
        return sheets;
    }

    /** A workbook leaves out the empty cells at the end of a row, so each row is padded to the widest so far. */
    private static void copy(Stream<Row> rows, Sheet sheet, TableHints hints) {
        int width = 0;
        for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
            Row row = each.next();
            width = Math.max(width, Math.min(MAX_COLUMNS, row.getCellCount()));
            sheet.add(
                    row.getRowNum(),
                    IntStream.range(0, width)
                            .mapToObj(column -> row.getOptionalCell(column)
                                    .map(cell -> text(cell, hints))
                                    .orElse(""))
                            .toList());
        }
    }

    private static String text(Cell cell, TableHints hints) {
        if (cell.getValue() instanceof BigDecimal number) {
            return number.toString().replace('.', hints.decimal().equals("comma") ? ',' : '.');
        }
        return cell.getType() == CellType.FORMULA && cell.getText().isEmpty()
                ? "=" + cell.getFormula()
                : cell.getText();
    }
}
