package dev.gamescape.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.Violation;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Runs a user's code in this process on another thread, which is abandoned if it hangs: Java cannot stop one.
 *
 * @param subject what messages call the code
 * @param timeout the seconds that a call may take
 */
public record TimedCode(String subject, int timeout) {
    static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "gamescape-policy");
        thread.setDaemon(true);
        return thread;
    });

    /** The code's answer. An exception, a null or a silence ends in one message. */
    public <T> T get(Supplier<T> code) {
        Future<T> call = THREADS.submit(code::get);
        try {
            T answer = call.get(timeout, TimeUnit.SECONDS);
            if (answer == null) {
                throw new WorkFailedException(Text.printable(subject + " gave null"));
            }
            return answer;
        } catch (TimeoutException e) {
            call.cancel(true);
            throw new WorkFailedException(Text.printable(subject + " " + TimedPolicy.silence(timeout)), e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            Throwable thrown = e.getCause() == null ? e : e.getCause();
            throw new WorkFailedException(Text.printable(subject + " threw " + Violation.describe(thrown)), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException().initCause(e);
        }
    }
}
