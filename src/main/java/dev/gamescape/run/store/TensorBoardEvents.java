package dev.gamescape.run.store;

import dev.gamescape.base.ProtoMessage;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The metrics as TensorBoard reads them: Event messages in TFRecord frames. Their clock is the run's seconds. */
final class TensorBoardEvents {
    private static final int WALL_TIME = 1;
    private static final int STEP = 2;
    private static final int FILE_VERSION = 3;
    private static final int SUMMARY = 5;
    private static final int VALUE = 1;
    private static final int TAG = 1;
    private static final int SIMPLE_VALUE = 2;
    private static final int MASK = 0xa282ead8;

    private TensorBoardEvents() {}

    /** A row's part of the file, after the file's heading if it is the first. */
    static byte[] of(Metrics row) {
        ProtoMessage summary = new ProtoMessage();
        row.columns().forEach((column, value) -> {
            if (value instanceof Number number && !column.equals("iteration")) {
                summary.message(VALUE, new ProtoMessage().text(TAG, column).float32(SIMPLE_VALUE, number.floatValue()));
            }
        });
        ByteArrayOutputStream part = new ByteArrayOutputStream();
        if (row.iteration() == 0) {
            part.writeBytes(framed(new ProtoMessage().text(FILE_VERSION, "brain.Event:2")));
        }
        part.writeBytes(framed(new ProtoMessage()
                .float64(WALL_TIME, row.seconds())
                .whole(STEP, row.iteration())
                .message(SUMMARY, summary)));
        return part.toByteArray();
    }

    private static byte[] framed(ProtoMessage event) {
        byte[] data = event.encoded();
        ByteBuffer frame = ByteBuffer.allocate(Long.BYTES + data.length + 2 * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(data.length);
        return frame.putInt(checksum(Arrays.copyOf(frame.array(), Long.BYTES)))
                .put(data)
                .putInt(checksum(data))
                .array();
    }

    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return Integer.rotateRight((int) crc.getValue(), 15) + MASK;
    }
}
