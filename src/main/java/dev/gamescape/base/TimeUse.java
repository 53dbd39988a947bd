package dev.gamescape.base;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Adds up, from any thread, how long the phases of training take. It changes no result. */
public final class TimeUse {
    /** The names are those of the JSON that {@code train} prints, in lower case. */
    public enum Phase {
        STEPPING,
        INFERENCE,
        LEARNING,
        TABLE,
        MEASURING,
        SAVING
    }

    private final Map<Phase, LongAdder> nanos = new EnumMap<>(Phase.class);

    public TimeUse() {
        Stream.of(Phase.values()).forEach(phase -> nanos.put(phase, new LongAdder()));
    }

    public void time(Phase phase, Runnable work) {
        timed(phase, () -> {
            work.run();
            return true;
        });
    }

    public <T> T timed(Phase phase, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            add(phase, System.nanoTime() - start);
        }
    }

    public void add(Phase phase, long nanoseconds) {
        requireNonNull(nanos.get(phase)).add(nanoseconds);
    }

    /** The seconds of each phase so far. Work that ran side by side counts for each of its tasks. */
    public Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        nanos.forEach((phase, sum) -> seconds.put(Spelling.of(phase), Math.round(sum.sum() / 1e6) / 1e3));
        return seconds;
    }
}
