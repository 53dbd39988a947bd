package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's {@code .npy} format: a signature, a version, a header that is a Python dictionary, and the data. */
public final class NpyFile {
    private static final byte[] SIGNATURE = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final Pattern TYPE = Pattern.compile("'descr': *'([^']{1,9})'");
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([0-9L, ]{0,200})\\)");

    private NpyFile() {}

    public static boolean matches(byte[] bytes) {
        return Arrays.equals(Arrays.copyOf(bytes, SIGNATURE.length), SIGNATURE);
    }

    /** The array, or what an array of Python objects holds: {@code numpy.save} writes a dict as one. */
    public static DataNode read(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(SIGNATURE.length);
        int major = file.get();
        file.get();
        long length = major == 1 ? Short.toUnsignedInt(file.getShort()) : Integer.toUnsignedLong(file.getInt());
        String header = StandardCharsets.ISO_8859_1
                .decode(NumpyArray.take(file, length))
                .toString();
        List<Long> shape = Pattern.compile("[0-9]{1,18}")
                .matcher(field(SHAPE, header))
                .results()
                .map(size -> Long.valueOf(size.group()))
                .toList();
        String type = field(TYPE, header);
        return type.equals("|O")
                ? PickleFile.read(Arrays.copyOfRange(bytes, file.position(), bytes.length))
                : DataNode.of(new NumpyArray(shape, type, field(ORDER, header).equals("True"), file.slice()));
    }

    private static String field(Pattern pattern, String header) {
        Matcher found = pattern.matcher(header);
        if (!found.find()) {
            throw new BadInputException("the header is not that of a plain NumPy array of numbers");
        }
        return found.group(1);
    }
}
