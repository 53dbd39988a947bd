package dev.gamescape.api;

import dev.gamescape.run.store.Metrics;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** Where a run stands after an iteration that has been stored. */
public final class Progress {
    private final Metrics row;

    Progress(Metrics row) {
        this.row = row;
    }

    /**
     * The iteration's number.
     *
     * @return from 0, which is the initial population
     */
    public int iteration() {
        return row.iteration();
    }

    /**
     * The mixture's exact NashConv.
     *
     * @return empty in a game that is too large to enumerate
     */
    public OptionalDouble nashConv() {
        return row.nashConv() == null ? OptionalDouble.empty() : OptionalDouble.of(row.nashConv());
    }

    /**
     * The metrics that were measured.
     *
     * @return an unmodifiable map, by the names of the columns in {@code metrics.csv}
     */
    public Map<String, Double> metrics() {
        Map<String, Double> taken = new LinkedHashMap<>();
        row.columns().forEach((column, value) -> {
            if (value instanceof Number number) {
                taken.put(column, number.doubleValue());
            }
        });
        return Collections.unmodifiableMap(taken);
    }

    @Override
    public String toString() {
        return "iteration " + iteration() + (row.nashConv() == null ? "" : ", NashConv " + row.nashConv());
    }
}
