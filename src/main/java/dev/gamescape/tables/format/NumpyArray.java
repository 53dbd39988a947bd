package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An array as NumPy stores it.
 *
 * @param type NumPy's type string with its byte order, such as {@code <f8}
 * @param columnMajor whether the first index changes fastest
 */
public record NumpyArray(List<Long> shape, String type, boolean columnMajor, ByteBuffer data) {
    private static final Pattern TYPE = Pattern.compile("[<>|=](f[248]|[iu][1248]|b1)");
    private static final Pattern TEXT = Pattern.compile("[<|=](U|S)([1-9][0-9]{0,3})");

    /** Whether it has the dimensions and the type that a table could have. */
    public boolean isMatrix() {
        return shape.size() >= 2 && !TEXT.matcher(type).matches();
    }

    /** The strings of an array of one dimension, or none. */
    List<String> strings() {
        Matcher parts = TEXT.matcher(type);
        if (!parts.matches() || shape.size() != 1) {
            return List.of();
        }
        boolean unicode = parts.group(1).equals("U");
        int size = Integer.parseInt(parts.group(2)) * (unicode ? 4 : 1);
        Charset charset = unicode ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_8;
        return IntStream.range(0, data.remaining() / size)
                .mapToObj(item -> charset.decode(data.slice(data.position() + item * size, size))
                        .toString()
                        .replace("\0", ""))
                .toList();
    }

    /** The number in an array of one entry, or NaN. */
    double scalar() {
        return TYPE.matcher(type).matches() && data.remaining() == type.charAt(2) - '0'
                ? value(values(), type.substring(1), 0)
                : Double.NaN;
    }

    private ByteBuffer values() {
        return data.slice().order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** One matrix of the row player's payoffs, or two matrices for the two players. NaN stays in them. */
    public List<double[][]> matrices() {
        if (!TYPE.matcher(type).matches()) {
            throw new BadInputException("the array has type " + Text.quoted(type) + "; save it as floats or integers");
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
        int layers = pair ? 2 : 1;
        return IntStream.range(0, layers)
                .mapToObj(layer -> matrix(layer, layers))
                .toList();
    }

    private double[][] matrix(int layer, int layers) {
        ByteBuffer values = values();
        String kind = type.substring(1);
        int rows = shape.get(shape.size() - 2).intValue();
        int columns = shape.get(shape.size() - 1).intValue();
        double[][] cells = new double[rows][];
        Arrays.setAll(
                cells,
                row -> Vectors.of(columns, column -> {
                    int index = columnMajor
                            ? (column * rows + row) * layers + layer
                            : (layer * rows + row) * columns + column;
                    double payoff = value(values, kind, index);
                    if (!Limits.isUsablePayoff(payoff)
                            && !(Double.isNaN(payoff) && layers == 1 && rows == columns && rows > 1)) {
                        throw new BadInputException("the payoff at [" + row + ", " + column + "] is " + payoff);
                    }
                    return payoff;
                }));
        return cells;
    }

    private static double value(ByteBuffer values, String kind, int index) {
        return switch (kind) {
            case "f8" -> values.getDouble(8 * index);
            case "f4" -> values.getFloat(4 * index);
            case "f2" -> half(values.getShort(2 * index));
            case "i8" -> (double) values.getLong(8 * index);
            case "u8" -> Double.parseDouble(Long.toUnsignedString(values.getLong(8 * index)));
            case "i4" -> values.getInt(4 * index);
            case "u4" -> (double) Integer.toUnsignedLong(values.getInt(4 * index));
            case "i2" -> values.getShort(2 * index);
            case "u2" -> Short.toUnsignedInt(values.getShort(2 * index));
            case "i1" -> values.get(index);
            default -> Byte.toUnsignedInt(values.get(index));
        };
    }

    /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size = exponent == 31
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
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
