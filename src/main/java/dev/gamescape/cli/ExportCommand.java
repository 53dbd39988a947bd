package dev.gamescape.cli;

import dev.gamescape.base.Spelling;
import dev.gamescape.export.TabularExport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape export}. */
@Command(
        name = "export",
        description = "Write a run's mixture for other programs.",
        sortOptions = false,
        footer = {"", "  gamescape export runs/leduc-diverse-psro-0 --format tabular --to leduc.json"})
final class ExportCommand implements Runnable {
    private static final List<String> FORMATS = List.of("tabular");

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "tabular (the default): JSON with the action probabilities at every information state.")
    String format = "tabular";

    @Option(names = "--to", paramLabel = "PATH", required = true, description = "The file to write.")
    Path to;

    @Mixin
    RunArgument stored;

    @Mixin
    Output output;

    @Override
    public void run() {
        if (!FORMATS.contains(format)) {
            throw Spelling.unknown("format", format, FORMATS);
        }
        TabularExport export = stored.with(TabularExport::of);
        export.write(to);
        int states = export.policy().size();
        output.result(
                new TreeMap<>(Map.of("format", format, "to", to.toString(), "information_states", states)),
                List.of("Wrote the policy at " + states + " information states to " + to));
    }
}
