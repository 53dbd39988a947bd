package dev.gamescape.run.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Json;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One row of {@code metrics.csv}. Counts and seconds are running totals, and a measure that was not taken is null. */
public record Metrics(
        int iteration,
        double seconds,
        @JsonProperty("training_episodes") long trainingEpisodes,
        @JsonProperty("payoff_episodes") long payoffEpisodes,
        @JsonProperty("nash_conv") @Nullable Double nashConv,
        @Nullable Double value,
        double cardinality,
        @JsonProperty("effective_diversity") @Nullable Double effectiveDiversity,
        @JsonProperty("population_0") int population0,
        @JsonProperty("population_1") int population1,
        @Nullable Double entropy,
        @Nullable Double kl,
        @JsonProperty("clip_share") @Nullable Double clipShare,
        @JsonProperty("explained_variance") @Nullable Double explainedVariance,
        long responses,
        @JsonProperty("best_reply_to_0") @Nullable Double bestReplyTo0,
        @JsonProperty("best_reply_to_1") @Nullable Double bestReplyTo1,
        @Nullable Double pcs,
        @Nullable Integer humps) {

    /** The values by the names of their columns. */
    public Map<String, Object> columns() {
        return Json.fields(this);
    }

    /** The row as a line of CSV, below the header if it is the first. */
    String csv() {
        Map<String, Object> columns = columns();
        return (iteration == 0 ? String.join(",", columns.keySet()) + "\n" : "")
                + columns.values().stream()
                        .map(value -> Objects.toString(value, ""))
                        .collect(Collectors.joining(",", "", "\n"));
    }
}
