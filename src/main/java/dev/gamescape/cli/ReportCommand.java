package dev.gamescape.cli;

import dev.gamescape.base.Disk;
import dev.gamescape.base.Text;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.tools.export.OutputFiles;
import dev.gamescape.tools.report.Report;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape report}. */
@Command(
        name = "report",
        description = "Write one HTML file about runs, which works offline.",
        sortOptions = false,
        footer = {
            "",
            "  gamescape report runs/leduc-diverse-psro-0",
            "  gamescape report runs/compare-leduc --to leduc.html"
        })
final class ReportCommand implements Runnable {
    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "Runs, or folders of runs such as compare writes. They may still be training.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--to",
            paramLabel = "PATH",
            description = "The file to write; report.html in the first DIR by default.")
    @Nullable
    Path to;

    @Option(
            names = "--time",
            paramLabel = "T",
            description = "The most time to spend on playing episodes, such as 90s or 10m; 30s by default.")
    String time = "30s";

    @Mixin
    Threads threads;

    @Mixin
    GameCode code;

    @Mixin
    Output output;

    @Override
    public void run() {
        Path file = to == null ? folders.get(0).resolve("report.html") : to;
        OutputFiles.REPORT.requireWritable(file);
        double seconds = new Assignment(RunSchema.TIME.key(), time, "--time").as(RunSchema.TIME);
        Duration limit = Duration.ofMillis((long) (1000 * seconds));
        try (Resources resources = threads.start(code.loader(), null)) {
            Report report =
                    Interruption.during(resources.workers(), () -> {}, () -> Report.of(folders, resources, limit));
            Disk.write(file, report.page());
            output.result(
                    new TreeMap<>(
                            Map.of("to", file.toString(), "result", report.result(), "verdicts", report.verdicts())),
                    lines(report, file));
        }
    }

    /** The page has the verdicts of several runs side by side, which a terminal has no room for. */
    private static List<String> lines(Report report, Path file) {
        List<String> lines = new ArrayList<>(List.of(report.result()));
        List<Report.Verdict> verdicts = report.verdicts();
        if (verdicts.size() == 1) {
            verdicts.get(0).findings().forEach(finding -> lines.add("- " + finding.line()));
        }
        verdicts.stream()
                .flatMap(verdict -> verdict.notes().stream())
                .distinct()
                .forEach(note -> lines.add(Text.printable(note)));
        lines.add("Wrote " + file);
        return lines;
    }
}
