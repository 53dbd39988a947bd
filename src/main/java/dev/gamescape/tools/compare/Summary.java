package dev.gamescape.tools.compare;

import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** The last rows of a comparison's runs, as means over the seeds. */
public record Summary(List<Row> results) {
    private static final List<String> MEASURES = List.of(
            "nash_conv",
            "cardinality",
            "effective_diversity",
            "pcs",
            "humps",
            "best_reply_to_0",
            "best_reply_to_1",
            "responses",
            "training_episodes",
            "payoff_episodes",
            "seconds",
            "debiased_cardinality",
            "diversity_weight",
            "diversity_share",
            "best_mixture_nash_conv");

    /** One method on one game, with the measures that all its runs took. */
    public record Row(String game, String method, int seeds, Map<String, Mean> measures) {}

    /**
     * A measure over the seeds.
     *
     * @param ci95 half the width of the 95% confidence interval of the mean, by Student's t; null for one seed
     * @param values one per seed
     */
    public record Mean(double mean, @Nullable Double ci95, List<Double> values) {
        static Mean of(List<Double> values) {
            SummaryStatistics all = new SummaryStatistics();
            values.forEach(all::addValue);
            int count = values.size();
            Double margin = count < 2
                    ? null
                    : new TDistribution(count - 1.0).inverseCumulativeProbability(0.975)
                            * all.getStandardDeviation()
                            / Math.sqrt(count);
            return new Mean(all.getMean(), margin, values);
        }
    }

    public static Summary of(List<Comparison.Result> runs) {
        Map<List<String>, List<Map<String, Object>>> groups = new LinkedHashMap<>();
        runs.forEach(run -> groups.computeIfAbsent(
                        List.of(run.job().game(), run.job().variant()), key -> new ArrayList<>())
                .add(run.measures()));
        List<Row> rows = new ArrayList<>();
        groups.forEach((key, seeds) -> {
            Map<String, Mean> measures = new LinkedHashMap<>();
            for (String measure : MEASURES) {
                List<Double> values = seeds.stream()
                        .map(seed -> (Number) seed.get(measure))
                        .filter(Objects::nonNull)
                        .map(Number::doubleValue)
                        .toList();
                if (values.size() == seeds.size()) {
                    measures.put(measure, Mean.of(values));
                }
            }
            rows.add(new Row(key.get(0), key.get(1), seeds.size(), measures));
        });
        return new Summary(rows);
    }

    /** Writes summary.csv and summary.json. Names begin with a letter or a digit and have no commas, so stay text. */
    public void write(Path folder) {
        StringBuilder csv = new StringBuilder("game,method,seeds");
        MEASURES.forEach(measure ->
                csv.append(',').append(measure).append(',').append(measure).append("_ci95"));
        for (Row row : results) {
            csv.append('\n')
                    .append(row.game())
                    .append(',')
                    .append(row.method())
                    .append(',')
                    .append(row.seeds());
            for (String measure : MEASURES) {
                Mean mean = row.measures().get(measure);
                csv.append(mean == null ? ",," : "," + mean.mean() + "," + Objects.toString(mean.ci95(), ""));
            }
        }
        Disk.write(folder.resolve("summary.csv"), csv + "\n");
        Disk.write(folder.resolve("summary.json"), Json.indented(this) + "\n");
    }
}
