package dev.gamescape.cli;

import dev.gamescape.base.Numbers;
import dev.gamescape.base.Spelling;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.tools.export.Exportable;
import dev.gamescape.tools.export.OnnxExport;
import dev.gamescape.tools.export.TabularExport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
                    + "onnx: a network for each policy in the mixture, and their weights. "
                    + "safetensors: the same with each network's tensors alone, to load into PyTorch.")
    String format = "tabular";

    @Option(
            names = "--to",
            paramLabel = "PATH",
            required = true,
            description = "The file to write, or for networks the folder.")
    Path to;

    @Mixin
    RunArgument stored;

    @Mixin
    StrengthFlag strength;

    @Mixin
    Output output;

    @Override
    public void run() {
        switch (format) {
            case "tabular" -> {
                TabularExport export = strength.with(stored, output.err(), TabularExport::of);
                export.write(to);
                done(
                        Map.of("information_states", export.policy().size()),
                        List.of("Wrote the policy at " + export.policy().size() + " information states to " + to));
            }
            case "onnx", "safetensors" -> {
                Exportable run = withoutGame().orElseGet(() -> strength.with(stored, output.err(), Exportable::of));
                OnnxExport export =
                        format.equals("onnx") ? OnnxExport.write(run, to) : OnnxExport.writeWeights(run, to);
                done(Map.of("networks", export.networks(), "left_out", export.leftOut()), lines(export));
            }
            default -> throw Spelling.unknown("format", format, List.of("tabular", "onnx", "safetensors"));
        }
    }

    /** Empty where the game is needed, as it is to measure a strength. */
    private Optional<Exportable> withoutGame() {
        PolicyNames.Stored named = PolicyNames.stored(stored.folder.toString());
        return strength.strength != 1
                ? Optional.empty()
                : stored.withResources((backend, resources) ->
                        Exportable.withoutGame(StoredRun.open(named.path()), named.member(), resources.games()));
    }

    private List<String> lines(OnnxExport export) {
        List<String> lines = new ArrayList<>(
                List.of("Wrote " + Numbers.counted(export.networks(), "network") + " and mixture.json to " + to));
        for (int player = 0; player < export.leftOut().size(); player++) {
            OnnxExport.LeftOut light = export.leftOut().get(player);
            if (light.members() > 0) {
                lines.add("Left out " + light.members() + " of player " + player + "'s members, of negligible weight ("
                        + Format.number(light.weight()) + " in all); the others' weights add up to 1");
            }
        }
        return lines;
    }

    private void done(Map<String, Object> counts, List<String> lines) {
        Map<String, Object> fields = new TreeMap<>(counts);
        fields.putAll(Map.of("format", format, "to", to.toString()));
        if (!strength.calibration.isEmpty()) {
            fields.put("calibration", strength.calibration);
        }
        output.result(fields, lines);
    }
}
