package dev.gamescape.run.settings;

import dev.gamescape.nn.model.Image;
import java.util.List;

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
    public static final Setting<List<Integer>> HIDDEN =
            SECTION.add(Setting.widths("network.hidden", List.of(64, 64), "The widths of the dense layers"));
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
}
