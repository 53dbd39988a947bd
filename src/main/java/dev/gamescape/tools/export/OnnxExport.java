package dev.gamescape.tools.export;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.ArchitectureDescription;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A run's mixture as a folder: a network for each policy with any weight, and mixture.json, which lists them. */
public final class OnnxExport {
    private static final String INDEX = "mixture.json";
    private static final Pattern OWN = Pattern.compile("player[0-9]+-[0-9]+\\.onnx");

    private record Member(String file, double weight) {}

    /** {@code observationSize} and {@code actions} are the first player's; {@code networks} describes each player's. */
    private record Index(
            String game,
            int observationSize,
            List<String> actions,
            List<List<Member>> players,
            List<ArchitectureDescription> networks) {}

    private OnnxExport() {}

    /** Returns the number of networks. Those of an earlier export to the same folder are replaced. */
    public static int write(TrainedRun<?> run, Path folder) {
        if (!(run.mixture(0).policies().get(0) instanceof NeuralPolicy first)) {
            throw new BadInputException(
                    "ONNX is for networks, and this run's oracle trains none; use --format tabular");
        }
        if (Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " is a file; name a folder for the ONNX files");
        }
        StoredRun.requireWritable(folder.resolve(INDEX));
        Map<Object, String> files = new LinkedHashMap<>();
        List<List<Member>> players = IntStream.range(0, run.game().players())
                .mapToObj(player -> {
                    Mixture<?> mixture = run.mixture(player);
                    return mixture.support()
                            .mapToObj(member -> new Member(
                                    files.computeIfAbsent(
                                            mixture.policies().get(member),
                                            fresh -> String.format(Locale.ROOT, "player%d-%04d.onnx", player, member)),
                                    mixture.weights()[member]))
                            .toList();
                })
                .toList();
        boolean earlier = Files.exists(folder.resolve(INDEX));
        files.forEach((policy, name) -> Disk.write(folder.resolve(name), OnnxModel.of((NeuralPolicy) policy)));
        Architecture shape = first.architecture();
        List<ArchitectureDescription> networks = IntStream.range(0, players.size())
                .mapToObj(player -> ArchitectureDescription.of(
                        ((NeuralPolicy) run.mixture(player).policies().get(0)).architecture()))
                .toList();
        List<String> actions = IntStream.range(0, shape.actions().maskSize())
                .mapToObj(action -> run.game()
                        .rules()
                        .map(rules -> rules.actionName(action))
                        .orElse(Integer.toString(action)))
                .toList();
        Disk.write(
                folder.resolve(INDEX),
                Json.indented(new Index(run.game().name(), shape.observations().size(), actions, players, networks))
                        + "\n");
        for (Path file : Disk.list(folder)) {
            String name = String.valueOf(file.getFileName());
            if (earlier && OWN.matcher(name).matches() && !files.containsValue(name)) {
                Disk.delete(file);
            }
        }
        return files.size();
    }
}
