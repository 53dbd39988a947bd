package dev.gamescape.nn.device;

import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Direct buffers for uploads, lent out again and again: Java would free one only in a full collection. Each has the
 * engine's own alignment, on which the last bits of a matrix product depend.
 *
 * <p>The pool is bounded. What it has no room for goes into the engine's own memory, which is freed with its tensor.
 */
final class Buffers {
    private static final int ALIGNMENT = 64;

    /** The bytes that the pool may hold. Java allows only as much direct memory as heap. */
    private static final long CAPACITY = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 4);

    /** Up to this size, the two further calls for the engine's memory would count, so a buffer is always given. */
    private static final int SMALL = 1 << 14;

    private static final AtomicLong ALLOCATED = new AtomicLong();

    /** The free buffers, by the power of two that is their size. */
    private static final List<Deque<ByteBuffer>> FREE = Stream.<Deque<ByteBuffer>>generate(ConcurrentLinkedDeque::new)
            .limit(Integer.SIZE)
            .toList();

    private Buffers() {}

    /** A buffer of at least this size, or null if the pool has no room for one. */
    static @Nullable ByteBuffer borrow(int bytes) {
        if (bytes > CAPACITY / 4) {
            return null;
        }
        int power = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(ALIGNMENT, bytes) - 1);
        ByteBuffer free = FREE.get(power).pollLast();
        if (free != null) {
            return free;
        }
        int size = 1 << power;
        if (size > SMALL && ALLOCATED.addAndGet(size) > CAPACITY) {
            ALLOCATED.addAndGet(-size);
            return null;
        }
        return ByteBuffer.allocateDirect(size + ALIGNMENT - 1).alignedSlice(ALIGNMENT);
    }

    static void giveBack(ByteBuffer buffer) {
        FREE.get(Integer.numberOfTrailingZeros(buffer.capacity())).addLast(buffer);
    }
}
