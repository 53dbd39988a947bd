package dev.gamescape.cli;

import dev.gamescape.base.Json;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.tools.compare.Comparison;
import dev.gamescape.tools.compare.ExperimentDesign;
import dev.gamescape.tools.compare.Job;
import dev.gamescape.tools.compare.Summary;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape compare}. */
@Command(
        name = "compare",
        description = "Run several methods over several seeds with equal budgets, and summarise them.",
        sortOptions = false,
        footer = {
            "",
            "Each run is an ordinary one, in DIR/METHOD/SEED. The same command resumes where it stopped.",
            "--game may also name a folder of tables.",
            "  gamescape compare --game rps-x --methods diverse-psro,rectified-psro --seeds 3",
            "  gamescape compare configs/paper/mixture.yaml"
        })
final class CompareCommand implements Runnable {
    @Mixin
    ConfigFlags flags;

    @Option(
            names = "--methods",
            paramLabel = "a,b",
            description = "Any of " + SettingFlags.METHODS + " Without it, the first two.")
    @Nullable
    String methods;

    @Option(names = "--seeds", paramLabel = "N", description = "Runs per method, from --seed upwards; 5 by default.")
    @Nullable
    String seeds;

    @Option(names = "--out", paramLabel = "DIR", description = "The comparison's folder; runs/compare-NAME by default.")
    @Nullable
    Path out;

    @Mixin
    TrainingFlags execution;

    @Mixin
    Output output;

    private record Listed(String game, String method, long seed, String folder) {
        static Listed of(Job job) {
            return new Listed(
                    job.game(),
                    job.variant(),
                    job.settings().get(RunSchema.SEED),
                    job.folder().toString());
        }
    }

    @Override
    public void run() {
        try (GameLoader games = execution.code.loader()) {
            compare(games);
        }
    }

    private void compare(GameLoader games) {
        Path folder = out == null ? Path.of("runs", "compare-" + flags.name()) : out;
        List<Job> jobs = ExperimentDesign.jobs(
                flags.file(games),
                flags.flags(
                        games,
                        methods == null ? null : new Assignment("compare.methods", methods, "--methods"),
                        seeds == null ? null : new Assignment("compare.seeds", seeds, "--seeds")),
                folder,
                games);
        PrintWriter err = output.err();
        AtomicInteger done = new AtomicInteger();
        Consumer<Comparison.Result> progress = result -> {
            Double nashConv = result.last().nashConv();
            err.println("run " + done.incrementAndGet() + "/" + jobs.size() + "  "
                    + result.job().folder() + " on " + result.device()
                    + (nashConv == null ? "" : "  NashConv " + Format.number(nashConv)));
        };
        try (Resources resources = execution.start(games)) {
            Summary summary = Summary.of(Interruption.during(
                    resources.workers(),
                    () -> err.println("Interrupted. The same command resumes."),
                    () -> Comparison.run(jobs, resources, err::println, progress)));
            summary.write(folder);
            boolean headToHead = jobs.stream()
                    .anyMatch(job ->
                            job.settings().get(MetaSchema.SECOND_METHOD).own().isPresent());
            Map<String, Object> fields = Json.fields(summary);
            fields.put("out", folder.toString());
            fields.put("runs", jobs.stream().map(Listed::of).toList());
            output.result(fields, lines(summary, headToHead, folder));
        }
    }

    private static List<String> lines(Summary summary, boolean headToHead, Path folder) {
        List<String> measures = Stream.of(
                        "nash_conv",
                        "best_mixture_nash_conv",
                        "best_reply_to_0",
                        "best_reply_to_1",
                        "cardinality",
                        "pcs",
                        "humps")
                .filter(measure -> headToHead || !measure.startsWith("best_reply"))
                .filter(measure -> summary.results().stream()
                        .anyMatch(row -> row.measures().containsKey(measure)))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("game", "method"), measures.stream()).toList());
        summary.results()
                .forEach(row -> rows.add(Stream.concat(
                                Stream.of(row.game(), row.method()),
                                measures.stream()
                                        .map(measure -> cell(row.measures().get(measure))))
                        .toList()));
        List<String> lines = new ArrayList<>(Format.table(rows));
        lines.add("Means of " + summary.results().get(0).seeds() + " seeds, with 95% confidence intervals. Also in "
                + folder.resolve("summary.csv") + " and summary.json");
        return lines;
    }

    private static String cell(Summary.@Nullable Mean mean) {
        if (mean == null) {
            return "-";
        }
        return Format.number(mean.mean()) + (mean.ci95() == null ? "" : " ± " + Format.number(mean.ci95()));
    }
}
