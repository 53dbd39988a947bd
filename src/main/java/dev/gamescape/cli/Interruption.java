package dev.gamescape.cli;

import dev.gamescape.base.Workers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Makes Ctrl-C and SIGTERM stop the workers before the process ends. The engine would crash if it were unloaded under a
 * thread that is computing in it.
 */
final class Interruption {
    private static final long TIMEOUT_MILLIS = 1500;

    private Interruption() {}

    /** Does the work. After a signal, {@code onInterrupt} runs once the work has stopped. */
    static <T> T during(Workers workers, Runnable onInterrupt, Supplier<T> work) {
        CountDownLatch stopped = new CountDownLatch(1);
        Thread hook = new Thread(() -> {
            workers.cancel();
            try {
                stopped.await(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            onInterrupt.run();
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return work.get();
        } finally {
            stopped.countDown();
            remove(hook);
        }
    }

    private static void remove(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            throw new CancellationException();
        }
    }
}
