package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Blocks;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.Image;
import dev.gamescape.oracle.neural.ResponseSettings;
import dev.gamescape.oracle.neural.Schedule;
import dev.gamescape.rl.ppo.JointCritic;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.NetworkFile;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the networks' architecture and PPO's settings from a run's settings. */
final class PpoConfiguration {
    /** A network is stored as one array of bytes. */
    private static final long MAX_PARAMETERS = 1 << 27;

    /** A separate response starts from a member with its logits scaled by this, so that it explores again. */
    private static final double RESPONSE_LOGIT_SCALE = 0.3;

    /** A learner that spans the run has longer gradients scaled down to this norm. */
    private static final double RUN_MAX_GRADIENT_NORM = 1;

    /** The batches of a stream. More would be fuller, and leave longer gaps between checkpoints. */
    private static final int WAVES = 5;

    private PpoConfiguration() {}

    static Architecture architecture(Settings settings, EpisodeSource source, int player) {
        ObservationSpace observations = source.observationSpace(player);
        Image.Axis axis = settings.get(NetworkSchema.CHANNEL_AXIS);
        List<String> blocks = settings.get(NetworkSchema.BLOCKS);
        NetworkSchema.Kind kind = blocks.isEmpty() && !NetworkSchema.hasOwnEncoder(settings)
                ? settings.get(NetworkSchema.KIND)
                : NetworkSchema.Kind.MLP;
        if (kind == NetworkSchema.Kind.CONV && Image.of(observations).isEmpty()) {
            throw new BadInputException("network.kind=conv needs observations with two or three axes, and player "
                    + player + " sees " + observations + "; use auto or mlp");
        }
        Architecture architecture = new Architecture(
                observations,
                kind == NetworkSchema.Kind.MLP
                        ? List.of()
                        : Convolution.stack(observations, axis, settings.get(NetworkSchema.CHANNELS)),
                settings.get(NetworkSchema.HIDDEN),
                settings.get(NetworkSchema.MEMORY) == NetworkSchema.Memory.RECURRENT,
                settings.get(NetworkSchema.NORMALIZE),
                source.actionSpace(player),
                blocks.isEmpty() ? List.of() : Blocks.of(blocks, observations, source.layout(player), axis),
                graph(settings, source, player));
        if (!isStorable(architecture)) {
            throw new BadInputException("a network for " + observations + " would have more than " + MAX_PARAMETERS
                    + " parameters; use a narrower network.hidden, or for an image more layers in network.channels");
        }
        return architecture;
    }

    private static @Nullable Graph graph(Settings settings, EpisodeSource source, int player) {
        NetworkFile file = settings.get(NetworkSchema.FILE);
        if (!file.isGiven()) {
            return null;
        }
        Graph graph = file.graph(source.observationSpace(player), !NetworkSchema.hasOwnEncoder(settings));
        ActionSpace actions = source.actionSpace(player);
        if (graph.givesLogits() && (actions.isContinuous() || graph.outputs() != actions.maskSize())) {
            throw new BadInputException(file + " gives " + graph.outputs() + " numbers, and player " + player + " has "
                    + (actions.isContinuous() ? "continuous" : actions.maskSize())
                    + " actions; network.outputs=logits needs one for each discrete action");
        }
        if (graph.givesLogits() && graph.weights().isEmpty()) {
            throw new BadInputException(file + " has no weights to train; to play against it, use --opponent");
        }
        return graph;
    }

    private static boolean isStorable(Architecture architecture) {
        try {
            return architecture.parameters() <= MAX_PARAMETERS;
        } catch (ArithmeticException overflow) {
            return false;
        }
    }

    /**
     * PPO's settings.
     *
     * @param overlapPays whether the host would otherwise wait for a device
     * @param canReplace whether the simulator can begin new episodes beside those that run
     */
    static ResponseSettings response(
            Settings settings, List<Architecture> networks, boolean overlapPays, boolean canReplace) {
        OracleSchema.Overlap overlap = settings.get(OracleSchema.OVERLAP);
        boolean spansRun = settings.learnerSpansRun();
        // That measure pays both players a bonus at each step, so their sum is no longer constant.
        boolean negamax = settings.get(OracleSchema.NEGAMAX)
                && !settings.get(DiversitySchema.MEASURE).equals(DiversitySchema.POLICY_KL);
        return new ResponseSettings(
                new ResponseSettings.Sampling(
                        settings.get(OracleSchema.UPDATES),
                        settings.get(OracleSchema.EPISODES),
                        settings.get(OracleSchema.SEGMENT_STEPS),
                        canReplace && settings.get(OracleSchema.REPLACE_EPISODES) ? WAVES : 1,
                        overlap == OracleSchema.Overlap.ALWAYS
                                || (overlap == OracleSchema.Overlap.AUTO && overlapPays)),
                new Schedule(
                        spansRun,
                        settings.get(OracleSchema.LEARNING_RATE),
                        settings.get(OracleSchema.ENTROPY),
                        settings.get(OracleSchema.FINAL_ENTROPY_FRACTION),
                        settings.get(OracleSchema.ENTROPY_DECAY_ITERATIONS)),
                spansRun || !networks.get(0).softensByWeights() ? 1 : RESPONSE_LOGIT_SCALE,
                new PpoSettings(
                        new PpoSettings.Discount(
                                settings.get(OracleSchema.GAMMA), settings.get(OracleSchema.GAE_LAMBDA), negamax),
                        new PpoSettings.Objective(
                                settings.get(OracleSchema.CLIP),
                                settings.get(OracleSchema.VALUE_WEIGHT),
                                settings.get(OracleSchema.MAGNET_WEIGHT)),
                        new PpoSettings.Optimisation(
                                settings.get(OracleSchema.EPOCHS),
                                settings.get(OracleSchema.MINIBATCHES),
                                spansRun ? RUN_MAX_GRADIENT_NORM : 0)),
                new ResponseSettings.Continuation(true, settings.get(OracleSchema.WEIGHT_AVERAGING)),
                settings.get(OracleSchema.JOINT_CRITIC) ? critics(networks) : List.of());
    }

    private static List<Architecture> critics(List<Architecture> networks) {
        if (networks.size() != 2
                || networks.stream().anyMatch(own -> own.actions().isContinuous())) {
            throw new BadInputException("oracle.jointCritic is for two players with discrete actions; set it to false");
        }
        return List.of(
                JointCritic.architecture(networks.get(0), networks.get(1)),
                JointCritic.architecture(networks.get(1), networks.get(0)));
    }
}
