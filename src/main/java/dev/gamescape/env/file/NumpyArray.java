package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An array as NumPy stores it.
 *
 * @param type NumPy's type string with its byte order, such as {@code <f8}
 * @param columnMajor whether the first index changes fastest
 */
record NumpyArray(List<Long> shape, String type, boolean columnMajor, ByteBuffer data) {
    private static final Pattern TYPE = Pattern.compile("([<>|=])(f4|f8|i1|i2|i4|i8|u1|b1)");

    /** One matrix of the row player's payoffs, or two matrices for the two players of a general-sum game. */
    NamedTable table() {
        Matcher parts = TYPE.matcher(type);
        if (!parts.matches()) {
            throw new BadInputException("the array has type \"" + type + "\"; save it as float64, float32 or integers");
        }
        boolean pair = shape.size() == 3 && shape.get(0) == 2;
        if (!(shape.size() == 2 || pair) || shape.stream().anyMatch(size -> size < 1)) {
            throw new BadInputException(
                    "the array has shape " + shape + "; a table is [rows, columns] or [2, rows, columns]");
        }
        Limits.requireTable(shape.get(shape.size() - 2), shape.get(shape.size() - 1));
        double bytes = shape.stream().mapToDouble(size -> size).reduce(type.charAt(2) - '0', (a, b) -> a * b);
        if (bytes != data.remaining()) {
            throw new BadInputException("the file is cut off or padded: an array of shape " + shape
                    + " does not fill its " + data.remaining() + " bytes of data");
        }
        ByteBuffer values =
                data.slice().order(parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        String kind = parts.group(2);
        return NamedTable.numbered(
                pair
                        ? PayoffTable.of(matrix(values, kind, 0, 2), matrix(values, kind, 1, 2))
                        : NamedTable.constantSum(matrix(values, kind, 0, 1)));
    }

    private Matrix matrix(ByteBuffer values, String kind, int layer, int layers) {
        int rows = shape.get(shape.size() - 2).intValue();
        int columns = shape.get(shape.size() - 1).intValue();
        return new Matrix(rows, columns, (row, column) -> {
            int index = columnMajor ? (column * rows + row) * layers + layer : (layer * rows + row) * columns + column;
            double payoff = value(values, kind, index);
            if (!Limits.isUsablePayoff(payoff)) {
                throw new BadInputException("the payoff at [" + row + ", " + column + "] is " + payoff);
            }
            return payoff;
        });
    }

    private static double value(ByteBuffer values, String kind, int index) {
        return switch (kind) {
            case "f8" -> values.getDouble(8 * index);
            case "f4" -> values.getFloat(4 * index);
            case "i8" -> (double) values.getLong(8 * index);
            case "i4" -> values.getInt(4 * index);
            case "i2" -> values.getShort(2 * index);
            case "i1" -> values.get(index);
            default -> Byte.toUnsignedInt(values.get(index));
        };
    }

    /** The next bytes of a file, without a copy. A length that the file cannot back allocates nothing. */
    static ByteBuffer take(ByteBuffer file, long length) {
        if (length < 0 || length > file.remaining()) {
            throw new BadInputException("the file is cut off");
        }
        ByteBuffer part = file.slice(file.position(), (int) length);
        file.position(file.position() + (int) length);
        return part;
    }
}
