package dev.gamescape.policy;

import dev.gamescape.game.Decisions;
import dev.gamescape.game.Policy;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's policy in this process. Its code runs on another thread, which is abandoned if it hangs: Java cannot stop
 * one.
 *
 * @param timeout the seconds that it may take for one decision
 */
public record TimedPolicy(String name, Policy policy, int timeout) implements Policy {
    @Override
    public Actor begin(int player, int episodes) {
        return new Timed(player, episodes);
    }

    /** Makes a policy, or a part of one, on such a thread and within so many seconds. */
    public static <T> T make(String name, int timeout, Supplier<T> code) {
        AtomicReference<T> made = new AtomicReference<>();
        if (!endsInTime(
                name,
                timeout,
                TimedCode.THREADS.submit(() -> PolicyException.around(name, () -> made.set(code.get()))))) {
            throw new PolicyException(name, "was being made, and " + silence(timeout));
        }
        return Objects.requireNonNull(made.get());
    }

    /** What is said of a policy that takes too long. */
    public static String silence(int timeout) {
        return "gave no answer for " + timeout + " seconds (--python-timeout sets the limit)";
    }

    private static boolean endsInTime(String name, int timeout, Future<?> call) {
        try {
            call.get(timeout, TimeUnit.SECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException explained ? explained : new PolicyException(name, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException().initCause(e);
        }
    }

    private final class Timed implements Actor {
        private final int player;
        private final int episodes;
        private final AtomicInteger answers = new AtomicInteger();
        private @Nullable Actor actor;
        private boolean hung;

        Timed(int player, int episodes) {
            this.player = player;
            this.episodes = episodes;
        }

        @Override
        public void act(Decisions decisions) {
            Decisions counted = new ForwardedDecisions(
                    decisions, IntStream.range(0, decisions.count()).toArray()) {
                @Override
                void answered() {
                    answers.incrementAndGet();
                }
            };
            answers.set(0);
            await(decisions.count(), () -> {
                if (actor == null) {
                    actor = policy.begin(player, episodes);
                }
                actor.act(counted);
            });
        }

        /** Waits for as long as answers keep coming, up to the number that is due. */
        private void await(int due, Runnable code) {
            Future<?> call = TimedCode.THREADS.submit(() -> PolicyException.around(name, code));
            for (int before = 0; !endsInTime(name, timeout, call); before = answers.get()) {
                if (answers.get() == before || answers.get() > due) {
                    hung = true;
                    call.cancel(true);
                    throw new PolicyException(name, silence(timeout));
                }
            }
        }

        @Override
        public void close() {
            if (actor != null && !hung) {
                await(0, actor::close);
            }
        }
    }
}
