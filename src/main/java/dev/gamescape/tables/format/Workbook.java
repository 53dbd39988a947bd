package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.Sheet;
import dev.gamescape.tables.TableHints;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** The table in an Excel workbook. A formula counts by the value that was saved with it. */
public final class Workbook {
    private static final int MAX_COLUMNS = 16_384;

    private Workbook() {}

    public static boolean matches(byte[] bytes) {
        return Arrays.equals(Arrays.copyOf(bytes, 4), new byte[] {'P', 'K', 3, 4});
    }

    /** Each sheet by its name. */
    public static Map<String, Sheet> read(String name, byte[] bytes, TableHints hints) {
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            for (org.dhatim.fastexcel.reader.Sheet stored : workbook.getSheets().toList()) {
                Sheet sheet = new Sheet(name + "[" + Text.printable(stored.getName()) + "]");
                sheets.put(stored.getName(), sheet);
                try (Stream<org.dhatim.fastexcel.reader.Row> rows = stored.openStream()) {
                    copy(rows, sheet, hints);
                }
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    String.valueOf(UnsupportedFormats.ofArchive(name, bytes).getMessage()), e);
        }
        return sheets;
    }

    /** A workbook leaves out the empty cells at the end of a row, so each row is padded to the widest so far. */
    private static void copy(Stream<org.dhatim.fastexcel.reader.Row> rows, Sheet sheet, TableHints hints) {
        int width = 0;
        for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator(); each.hasNext(); ) {
            var row = each.next();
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
            return NumberParser.asCell(number.toString(), hints);
        }
        return cell.getType() == CellType.FORMULA && cell.getText().isEmpty()
                ? "=" + cell.getFormula()
                : cell.getText();
    }
}
