package dev.gamescape.cli;

import dev.gamescape.base.Spelling;
import dev.gamescape.tools.export.OnnxExport;
import dev.gamescape.tools.export.TabularExport;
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
        footer = {
            "",
            "  gamescape export models/leduc --format tabular --to leduc.json",
            "  gamescape export models/leduc --format onnx --to leduc-onnx"
        })
final class ExportCommand implements Runnable {
    @Option(
            names = "--format",
            paramLabel = "F",
            description = "tabular (the default): JSON with the action probabilities at every information state. "
                    + "onnx: a network for each policy in the mixture, and their weights.")
    String format = "tabular";

    @Option(
            names = "--to",
            paramLabel = "PATH",
            required = true,
            description = "The file to write, or for onnx the folder.")
    Path to;

    @Mixin
    RunArgument stored;

    @Mixin
    Output output;

    @Override
    public void run() {
        switch (format) {
            case "tabular" -> {
                TabularExport export = stored.with(TabularExport::of);
                export.write(to);
                done("information_states", export.policy().size(), "Wrote the policy at %d information states to %s");
            }
            case "onnx" ->
                done(
                        "networks",
                        stored.with(run -> OnnxExport.write(run, to)),
                        "Wrote %d networks and mixture.json to %s");
            default -> throw Spelling.unknown("format", format, List.of("tabular", "onnx"));
        }
    }

    private void done(String key, int count, String sentence) {
        output.result(
                new TreeMap<>(Map.of("format", format, "to", to.toString(), key, count)),
                List.of(sentence.replace("%d", Integer.toString(count)).replace("%s", to.toString())));
    }
}
