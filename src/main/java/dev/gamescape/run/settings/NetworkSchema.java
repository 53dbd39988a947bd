package dev.gamescape.run.settings;

import dev.gamescape.nn.model.Image;
import dev.gamescape.run.settings.ConfigValidator.Problem;
import java.util.List;
import java.util.Optional;

/** The settings of the policy network. */
public final class NetworkSchema {
    static final Section SECTION = new Section("The network");

    /** The values of {@code network.kind}. */
    public enum Kind {
        AUTO,
        MLP,
        CONV
    }

    /** The values of {@code network.memory}. */
    public enum Memory {
        NONE,
        RECURRENT
    }

    /** The values of {@code network.outputs}. */
    public enum Outputs {
        FEATURES,
        LOGITS
    }

    public static final Setting<NetworkFile> FILE = SECTION.add(new Setting<>(
            "network.file",
            NetworkFile.NONE,
            "",
            "[Your own network](networks.md), as an ONNX file. The run keeps a copy. The flag is `--network`",
            (key, text) -> new NetworkFile(text)));

    public static final Setting<Outputs> OUTPUTS = SECTION.add(Setting.choice(
            "network.outputs",
            Outputs.FEATURES,
            "What `network.file` gives. Gamescape adds the heads to `features`. With `logits` it is the whole policy, "
                    + "and the other settings here describe a separate value network"));

    public static final Setting<Kind> KIND = SECTION.add(Setting.choice(
            "network.kind",
            Kind.MLP,
            "The encoder. `auto` takes convolutions where an observation has two or three " + "axes"));
    public static final Setting<List<Integer>> CHANNELS = SECTION.add(Setting.widths(
            "network.channels",
            List.of(16, 32),
            "The channels of the convolutions. Their kernels and strides follow from the observation's size"));
    public static final Setting<Image.Axis> CHANNEL_AXIS = SECTION.add(Setting.choice(
            "network.channelAxis",
            Image.Axis.AUTO,
            "Which of an observation's three axes holds the channels. `auto` takes the two axes that are "
                    + "nearest to a square as the board, and the other as the channels. `first-if-few` takes the "
                    + "first axis if it alone has at most 4 entries"));
    public static final Setting<List<String>> BLOCKS = SECTION.add(Setting.texts(
            "network.blocks",
            "[Residual and attention encoders](networks.md) for parts of the observation, in place of `network.kind`"));
    public static final Setting<List<Integer>> HIDDEN = SECTION.add(Setting.widths(
            "network.hidden",
            List.of(64, 64),
            "The widths of the dense layers. After your own encoder there are none by default"));
    public static final Setting<Memory> MEMORY = SECTION.add(Setting.choice(
            "network.memory",
            Memory.NONE,
            "`recurrent` gives the network a memory: a GRU as wide as the last dense layer. Use it if a "
                    + "player needs to remember things that the observation does not show"));
    public static final Setting<Boolean> NORMALIZE = SECTION.add(Setting.flag(
            "network.normalize",
            false,
            "Whether observations are standardised. The mean and scale come from the first batch, and are "
                    + "stored with each policy. It is on for a game without a tree, unless every feature is 0 or 1"));

    private NetworkSchema() {}

    /** Whether a user's network takes the place of our encoder. */
    public static boolean hasOwnEncoder(Settings settings) {
        return settings.get(FILE).isGiven() && settings.get(OUTPUTS) == Outputs.FEATURES;
    }

    static Optional<Problem> problem(Settings settings) {
        boolean given = settings.get(FILE).isGiven();
        boolean encodes = hasOwnEncoder(settings);
        boolean logits = settings.get(OUTPUTS) == Outputs.LOGITS;
        OracleKind oracle = settings.get(OracleSchema.KIND);
        String blame = "your own network takes the place of ours; leave out ";
        return problem(
                        given && oracle != OracleKind.PPO,
                        FILE,
                        "the " + oracle + " oracle trains no network; set oracle.kind=ppo")
                .or(() -> problem(
                        logits && !given,
                        OUTPUTS,
                        "network.outputs=logits needs your own network; name it with --network"))
                .or(() -> problem(
                        logits && settings.get(MEMORY) != Memory.NONE,
                        MEMORY,
                        "a memory needs features, and your network gives logits"))
                .or(() -> problem(encodes && settings.get(KIND) == Kind.CONV, KIND, blame + "network.kind"))
                .or(() -> problem(encodes && !settings.get(BLOCKS).isEmpty(), BLOCKS, blame + "network.blocks"))
                .or(() -> problem(
                        !encodes && settings.get(HIDDEN).isEmpty(),
                        HIDDEN,
                        "network.hidden needs a width, such as [64]"))
                .or(() -> problem(
                        settings.get(CHANNELS).isEmpty(), CHANNELS, "network.channels needs a width, such as [16]"));
    }

    private static Optional<Problem> problem(boolean holds, Setting<?> setting, String reason) {
        return holds ? Optional.of(new Problem(setting, reason)) : Optional.empty();
    }
}
