package dev.gamescape.nn.device;

import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;

/**
 * Direct buffers for uploads, lent out again and again: Java would free one only in a full collection. Each has the
 * engine's own alignment, on which the last bits of a matrix product depend.
 */
final class Buffers {
    private static final int ALIGNMENT = 64;

    /** The free buffers, by the power of two that is their size. */
    private static final List<Deque<ByteBuffer>> FREE = Stream.<Deque<ByteBuffer>>generate(ConcurrentLinkedDeque::new)
            .limit(Integer.SIZE)
            .toList();

    private Buffers() {}

    /** A buffer of at least this size. */
    static ByteBuffer borrow(int bytes) {
        int power = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(ALIGNMENT, bytes) - 1);
        ByteBuffer free = FREE.get(power).pollLast();
        return free != null
                ? free
                : ByteBuffer.allocateDirect(Math.toIntExact((1L << power) + ALIGNMENT - 1))
                        .alignedSlice(ALIGNMENT);
    }

    static void giveBack(ByteBuffer buffer) {
        FREE.get(Integer.numberOfTrailingZeros(buffer.capacity())).addLast(buffer);
    }
}
