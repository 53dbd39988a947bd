package dev.gamescape.run.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One row of {@code metrics.csv}. Counts and seconds are running totals, and a measure that was not taken is null. */
public final class Metrics {
    /** The row to which {@link #with} adds values. */
    public static final Metrics EMPTY = new Metrics(new EnumMap<>(Column.class), List.of());

    private static final String MONITOR = "monitor_";

    private final Map<Column, Number> values;

    private final List<Double> monitors;

    private Metrics(Map<Column, Number> values, List<Double> monitors) {
        this.values = values;
        this.monitors = monitors;
    }

    /** A stored row. JSON holds a value that is not finite as text. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Metrics fromColumns(Map<String, Object> stored) {
        Metrics row = EMPTY;
        for (Column column : Column.values()) {
            Object value = stored.get(column.key());
            if (value != null) {
                row = row.with(column, value instanceof Number number ? number : Double.valueOf(value.toString()));
            }
        }
        List<Double> scores = new ArrayList<>();
        while (stored.get(MONITOR + scores.size()) instanceof Number score) {
            scores.add(score.doubleValue());
        }
        return row.withMonitors(scores);
    }

    /** A copy with the mixture's score against each monitored policy, in the columns after all others. */
    public Metrics withMonitors(List<Double> scores) {
        return new Metrics(values, List.copyOf(scores));
    }

    public List<Double> monitors() {
        return monitors;
    }

    /** A copy with one more value. */
    public Metrics with(Column column, Number value) {
        Map<Column, Number> changed = new EnumMap<>(values);
        changed.put(column, value);
        return new Metrics(changed, monitors);
    }

    /** The same for a measure that may not have been taken. */
    public Metrics with(Column column, Optional<? extends Number> value) {
        return value.map(present -> with(column, present)).orElse(this);
    }

    public @Nullable Number get(Column column) {
        return column.normalize(values.get(column));
    }

    private Number required(Column column) {
        return Objects.requireNonNull(get(column));
    }

    public int iteration() {
        return required(Column.ITERATION).intValue();
    }

    public double seconds() {
        return required(Column.SECONDS).doubleValue();
    }

    public long trainingEpisodes() {
        return required(Column.TRAINING_EPISODES).longValue();
    }

    public long payoffEpisodes() {
        return required(Column.PAYOFF_EPISODES).longValue();
    }

    public long responses() {
        return required(Column.RESPONSES).longValue();
    }

    public int population0() {
        return required(Column.POPULATION_0).intValue();
    }

    public int population1() {
        return required(Column.POPULATION_1).intValue();
    }

    public double cardinality() {
        return required(Column.CARDINALITY).doubleValue();
    }

    public @Nullable Double nashConv() {
        return (Double) get(Column.NASH_CONV);
    }

    public @Nullable Double value() {
        return (Double) get(Column.VALUE);
    }

    /** The values by the keys of their columns, in order, with null for a measure that was not taken. */
    @JsonValue
    public Map<String, Object> columns() {
        Map<String, Object> columns = new LinkedHashMap<>();
        for (Column column : Column.values()) {
            columns.put(column.key(), get(column));
        }
        for (int monitor = 0; monitor < monitors.size(); monitor++) {
            columns.put(MONITOR + monitor, monitors.get(monitor));
        }
        return columns;
    }

    /** The row as a line of CSV, below the header if it is the first. */
    String csv() {
        Map<String, Object> columns = columns();
        return (iteration() == 0 ? String.join(",", columns.keySet()) + "\n" : "")
                + columns.values().stream()
                        .map(value -> Objects.toString(value, ""))
                        .collect(Collectors.joining(",", "", "\n"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Metrics row && columns().equals(row.columns());
    }

    @Override
    public int hashCode() {
        return columns().hashCode();
    }

    @Override
    public String toString() {
        return columns().toString();
    }
}
