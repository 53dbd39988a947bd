package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.tables.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** NumPy's {@code .npz} format: a ZIP archive with an {@code .npy} file for each key. */
public final class NpzFile {
    private static final String SUFFIX = ".npy";

    private NpzFile() {}

    /** The name of a ZIP archive's first entry, which stands in its local header. */
    private static String firstEntry(byte[] bytes) {
        if (!Workbook.matches(bytes) || bytes.length < 30) {
            return "";
        }
        int length = Short.toUnsignedInt(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort(26));
        return new String(bytes, 30, Math.min(length, bytes.length - 30), StandardCharsets.UTF_8);
    }

    public static boolean matches(byte[] bytes) {
        return firstEntry(bytes).endsWith(SUFFIX);
    }

    public static DataNode read(byte[] bytes) {
        List<String> keys = new ArrayList<>();
        List<DataNode> arrays = new ArrayList<>();
        int room = Limits.MAX_BYTES;
        try (ZipFile archive = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                byte[] content = content(archive, entry, room);
                room -= content.length;
                if (NpyFile.matches(content)) {
                    keys.add(entry.getName().replaceFirst("\\.npy$", ""));
                    arrays.add(NpyFile.read(content));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("not a whole .npz archive; it is cut off or damaged", e);
        }
        return DataNode.dict(1, keys, arrays);
    }

    private static byte[] content(ZipFile archive, ZipArchiveEntry entry, int room) throws IOException {
        if (entry.getSize() < 0 || entry.getSize() > room) {
            throw new BadInputException("the archive unpacks to more than the limit of " + Limits.MAX_BYTES + " bytes");
        }
        try (InputStream in = archive.getInputStream(entry)) {
            byte[] content = in.readNBytes((int) entry.getSize());
            CRC32 checksum = new CRC32();
            checksum.update(content);
            if (checksum.getValue() != entry.getCrc()) {
                throw new IOException("wrong checksum");
            }
            return content;
        }
    }
}
