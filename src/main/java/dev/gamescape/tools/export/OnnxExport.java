package dev.gamescape.tools.export;

import dev.gamescape.base.Json;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.ArchitectureDescription;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A run's mixture as a folder: a network for each member that has weight, and mixture.json, which lists them.
 *
 * @param networks the files written
 * @param leftOut for each player, the members of negligible weight that have no file
 */
public record OnnxExport(int networks, List<LeftOut> leftOut) {
    /** What a player's lightest members may weigh together, to be left out: one episode in 10,000 is then another's. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Some members, with the weight that they had together. */
    public record LeftOut(int members, double weight) {}

    private record Entry(String file, double weight, String name) {}

    /** {@code observationSize} and {@code actions} are the first player's; the lists have an entry for each player. */
    private record Index(
            String game,
            int observationSize,
            List<String> actions,
            List<List<Entry>> players,
            List<LeftOut> leftOut,
            List<ArchitectureDescription> networks,
            List<Layout> layouts) {}

    /** An earlier export in the same folder is replaced. */
    public static OnnxExport write(Exportable run, Path to) {
        return write(run, to, "onnx", OnnxModel::of);
    }

    /** The same with each network's weights alone. */
    public static OnnxExport writeWeights(Exportable run, Path to) {
        return write(run, to, "safetensors", Safetensors::encodeState);
    }

    private static OnnxExport write(Exportable run, Path to, String ending, Function<NeuralPolicy, byte[]> encoder) {
        ExportFolder folder = new ExportFolder(to);
        Map<NeuralPolicy, String> files = new LinkedHashMap<>();
        List<List<Entry>> players = new ArrayList<>();
        List<LeftOut> leftOut = new ArrayList<>();
        List<Architecture> architectures = new ArrayList<>();
        for (int player = 0; player < run.mixtures().size(); player++) {
            Mixture<?> mixture = run.mixtures().get(player);
            double[] weights = mixture.weights();
            Set<Integer> negligible = negligible(weights);
            double lost =
                    negligible.stream().mapToDouble(member -> weights[member]).sum();
            List<Entry> entries = new ArrayList<>();
            for (int member :
                    mixture.support().filter(each -> !negligible.contains(each)).toArray()) {
                String file = String.format(Locale.ROOT, "player%d-%04d.%s", player, member, ending);
                entries.add(new Entry(
                        files.computeIfAbsent(run.network(player, member), fresh -> file),
                        weights[member] / (1 - lost),
                        run.names().get(player).get(member)));
            }
            players.add(entries);
            leftOut.add(new LeftOut(negligible.size(), lost));
            architectures.add(run.network(player, Vectors.argMax(weights)).architecture());
        }
        List<Layout> layouts = run.layouts();
        Index index = new Index(
                run.game(),
                architectures.get(0).observations().size(),
                actionNames(layouts.get(0), architectures.get(0).actions()),
                players,
                leftOut,
                architectures.stream().map(ArchitectureDescription::of).toList(),
                layouts);
        Map<String, Supplier<byte[]>> networks = new LinkedHashMap<>();
        files.forEach((policy, name) -> networks.put(name, () -> encoder.apply(policy)));
        folder.replace(networks, Json.indented(index) + "\n");
        return new OnnxExport(files.size(), leftOut);
    }

    /** The lightest members that have any weight, as far as their sum stays negligible. */
    private static Set<Integer> negligible(double[] weights) {
        Set<Integer> members = new LinkedHashSet<>();
        double sum = 0;
        for (int member : IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> weights[each]))
                .toList()) {
            sum += weights[member];
            if (weights[member] > 0 && sum <= NEGLIGIBLE) {
                members.add(member);
            }
        }
        return members;
    }

    /** A name for each place of the mask. Choices without names are numbered through, from one to the next. */
    private static List<String> actionNames(Layout layout, ActionSpace space) {
        List<String> names = new ArrayList<>();
        int[] sizes = space.sizes();
        for (int choice = 0; choice < sizes.length; choice++) {
            Layout.Component component = layout.components().get(choice);
            for (int option = 0; option < sizes[choice]; option++) {
                names.add(
                        sizes.length == 1
                                ? component.optionName(option)
                                : component.name().isEmpty()
                                        ? Integer.toString(names.size())
                                        : component.name() + " " + component.optionName(option));
            }
        }
        return names;
    }
}
