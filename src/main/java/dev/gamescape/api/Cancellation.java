package dev.gamescape.api;

import dev.gamescape.base.Workers;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Stops the trainings that it was given to, from any thread. Their runs can be resumed. */
public final class Cancellation {
    private final Set<Workers> running = new HashSet<>();
    private boolean cancelled;

    /** A cancellation that has not happened yet. */
    public Cancellation() {}

    /** Makes those trainings, now and later, throw {@link CancellationException}. */
    public synchronized void cancel() {
        cancelled = true;
        running.forEach(Workers::cancel);
    }

    synchronized void watch(Workers workers) {
        running.add(workers);
        if (cancelled) {
            workers.cancel();
        }
    }

    synchronized void forget(Workers workers) {
        running.remove(workers);
    }
}
