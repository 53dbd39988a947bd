package dev.gamescape.base;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a fixed number of threads.
 *
 * <p>The calling thread runs tasks too, and idle threads join it. A task may therefore start tasks of its own without a
 * deadlock, and a waiting thread never picks up unrelated work. Results come back in the order of the tasks.
 */
public final class Workers implements AutoCloseable {
    /** Enough cheap items to be worth waking a thread for. */
    private static final int RANGE = 1024;

    private final int helpers;
    private final ThreadPoolExecutor pool;
    private final TimeUse timeUse = new TimeUse();
    private volatile boolean cancelled;

    /** Work on the items from {@code from} inclusive to {@code to} exclusive. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    public Workers(int threads) {
        helpers = threads - 1;
        int size = Math.max(1, helpers);
        pool = new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "gamescape-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The results of tasks 0 to {@code count - 1}. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, index -> results.set(index, task.apply(index)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** Runs tasks 0 to {@code count - 1}. If one throws, none is still running when its exception arrives here. */
    public void forEach(int count, IntConsumer task) {
        Job job = new Job(count, task);
        int invited = Math.min(helpers, count - 1);
        for (int i = 0; i < invited; i++) {
            pool.execute(job);
        }
        job.run();
        for (int i = 0; i < invited; i++) {
            pool.remove(job);
        }
        job.await();
    }

    /** Cuts 0 to {@code count - 1} into ranges and runs a task on each. The cuts do not depend on the thread count. */
    public void forEachRange(int count, RangeTask task) {
        forEach((count + RANGE - 1) / RANGE, index -> task.run(index * RANGE, Math.min(count, (index + 1) * RANGE)));
    }

    /** Where a part begins, when {@code count} items are cut into so many parts of nearly equal size. */
    public static int cut(int count, int parts, int part) {
        return (int) ((long) count * part / parts);
    }

    /** Where the time of the work on these threads has gone. */
    public TimeUse timeUse() {
        return timeUse;
    }

    /** Makes every task that has not begun, now or later, throw {@link CancellationException}. */
    public void cancel() {
        cancelled = true;
    }

    /** Lets a long task stop early: throws {@link CancellationException} once {@link #cancel} has been called. */
    public void throwIfCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    private final class Job implements Runnable {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger unfinished;
        private final CompletableFuture<Boolean> done = new CompletableFuture<>();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Job(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
            unfinished = new AtomicInteger(count);
        }

        @Override
        public void run() {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    throwIfCancelled();
                    if (failure.get() == null) {
                        task.accept(index);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                if (unfinished.decrementAndGet() == 0) {
                    done.complete(true);
                }
            }
        }

        void await() {
            if (count > 0) {
                done.join();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
