package dev.gamescape.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code metrics.csv}. Counts and seconds are running totals, and a measure that was not taken is null.
 */
public record Metrics(
        int iteration,
        double seconds,
        @JsonProperty("training_episodes") long trainingEpisodes,
        @JsonProperty("payoff_episodes") long payoffEpisodes,
        @JsonProperty("nash_conv") @Nullable Double nashConv,
        @Nullable Double value,
        double cardinality,
        @JsonProperty("effective_diversity") double effectiveDiversity,
        @JsonProperty("population_0") int population0,
        @JsonProperty("population_1") int population1,
        @Nullable Double entropy,
        @Nullable Double kl,
        @JsonProperty("clip_share") @Nullable Double clipShare,
        @JsonProperty("explained_variance") @Nullable Double explainedVariance) {

    /** The values by the names of their columns. */
    public Map<String, Object> columns() {
        return Json.fields(this);
    }

    /** A header and these rows, of which there is at least one. */
    static String csv(List<Metrics> rows) {
        StringBuilder csv =
                new StringBuilder(String.join(",", rows.get(0).columns().keySet())).append('\n');
        for (Metrics row : rows) {
            csv.append(row.columns().values().stream()
                            .map(value -> Objects.toString(value, ""))
                            .collect(Collectors.joining(",")))
                    .append('\n');
        }
        return csv.toString();
    }
}
