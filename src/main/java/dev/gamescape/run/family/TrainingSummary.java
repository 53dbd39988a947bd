package dev.gamescape.run.family;

import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Block;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.Image;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a run of networks has chosen, in the lines that a user sees first. */
final class TrainingSummary {
    private TrainingSummary() {}

    static List<String> of(Settings settings, List<Architecture> networks) {
        List<String> lines = new ArrayList<>();
        boolean identical = networks.stream().distinct().count() == 1;
        for (int player = 0; player < (identical ? 1 : networks.size()); player++) {
            lines.add(
                    (identical ? "Network: " : "Network of player " + player + ": ") + describe(networks.get(player)));
        }
        networks.stream()
                .filter(network -> !network.convolutions().isEmpty()
                        && network.observations().shape().length == 3)
                .flatMap(network -> Image.of(network.observations(), settings.get(NetworkSchema.CHANNEL_AXIS)).stream())
                .map(image -> "The network reads an observation as " + image.words() + " (network.channelAxis).")
                .distinct()
                .forEach(lines::add);
        Optional.ofNullable(networks.get(0).graph())
                .filter(graph -> graph.file().hasRenamedWeights())
                .ifPresent(graph -> lines.add("The exporter has renamed or merged some weights. They all train, but "
                        + "for state_dict to fit your module, export it with optimize=False, or pass the module "
                        + "itself in Python."));
        if (!settings.get(RunSchema.TEAMS).isEmpty()) {
            lines.add("Teams, each with one network: players " + String.join(", ", settings.get(RunSchema.TEAMS)));
        }
        lines.add(learner(settings));
        if (settings.exploiterShare() > 0) {
            lines.add("League: a main learner, and exploiters with up to " + Math.round(100 * settings.exploiterShare())
                    + "% of the training");
        }
        return lines;
    }

    private static String learner(Settings settings) {
        boolean budgeted = settings.limits().isLimited();
        int segment = settings.get(OracleSchema.SEGMENT_STEPS);
        long steps = settings.limits().steps();
        boolean isCut = segment > 0 && (steps == 0 || segment < steps);
        double selfPlay = selfPlay(settings);
        return String.format(
                Locale.ROOT,
                "PPO: %sbatches of %d episodes%s%s, gamma %s%s",
                budgeted ? "" : settings.get(OracleSchema.UPDATES) + " ",
                settings.get(OracleSchema.EPISODES),
                budgeted ? " until the budget is used up" : " per response",
                isCut ? ", in segments of up to " + segment + " steps" : "",
                settings.get(OracleSchema.GAMMA),
                selfPlay == 0 ? "" : ", " + Math.round(100 * selfPlay) + "% self-play");
    }

    private static String describe(Architecture network) {
        List<String> stages =
                new ArrayList<>(List.of(network.observations() + (network.normalised() ? ", standardised" : "")));
        Graph graph = network.graph();
        if (graph != null) {
            stages.add(String.format(
                    Locale.ROOT,
                    "your network, with %,d trained weights in %d tensors > %d %s",
                    graph.weights().stream()
                            .mapToLong(weight -> weight.numbers().length)
                            .sum(),
                    graph.weights().size(),
                    graph.outputs(),
                    graph.givesLogits() ? "logits. Its value network: the observation" : "features"));
        }
        if (!network.convolutions().isEmpty()) {
            stages.add("conv "
                    + network.convolutions().stream().map(Convolution::channels).toList());
        }
        if (!network.blocks().isEmpty()) {
            stages.add(network.blocks().stream().map(Block::text).collect(Collectors.joining(" and ")));
        }
        if (!network.hidden().isEmpty()) {
            stages.add("dense " + network.hidden());
        }
        if (network.recurrent()) {
            stages.add("GRU");
        }
        stages.add(network.hasGivenLogits() ? "the value" : network.actions().toString());
        return String.join(" > ", stages);
    }

    /** What the fixed opponents leave of it. */
    private static double selfPlay(Settings settings) {
        boolean alone = settings.get(LeagueSchema.OPPONENTS).isEmpty();
        return settings.selfPlay() * (alone ? 1 : 1 - settings.get(LeagueSchema.OPPONENT_SHARE));
    }
}
