package dev.gamescape.testing;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.AttentionBlock;
import dev.gamescape.nn.model.Block;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.Image;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import dev.gamescape.nn.model.ResidualBlock;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A small network of each kind, and rows for it. */
public final class Networks {
    private static final ActionSpace BOX =
            ActionSpace.box(new float[] {2, Float.NEGATIVE_INFINITY}, new float[] {6, Float.POSITIVE_INFINITY});

    /** A GPU's limits, except that few rows do not act in plain Java. */
    public static final BatchLimits ALL_ON_DEVICE = new BatchLimits(1, 1, Integer.MAX_VALUE, 2048, 1 << 26, 0, 1, true);

    private Networks() {}

    public static Stream<Architecture> all() {
        return Stream.of(
                of(ObservationSpace.floats(5), false, true, ActionSpace.multiDiscrete(2, 4, 3)),
                of(ObservationSpace.floats(20), false, false, BOX),
                of(ObservationSpace.floats(6, 7, 2), false, false, ActionSpace.discrete(7)),
                of(ObservationSpace.floats(3, 5, 6), true, false, ActionSpace.multiBinary(3)),
                of(ObservationSpace.bytes(48, 52, 3), false, true, ActionSpace.discrete(2)),
                of(ObservationSpace.bytes(4), true, true, BOX),
                of(ObservationSpace.floats(4), true, false, ActionSpace.discrete(3)),
                new Architecture(
                        ObservationSpace.floats(42),
                        List.of(),
                        List.of(6),
                        true,
                        true,
                        ActionSpace.discrete(3),
                        List.of(
                                new AttentionBlock(1, 4, 3, 6, 2, 2),
                                new ResidualBlock(15, new Image(3, 4, 2, false), 3, 2))),
                around(UserNetworks.module("board", false), List.of(), true, ActionSpace.discrete(3)),
                around(UserNetworks.module("transformer", false), List.of(5), false, BOX),
                around(UserNetworks.module("board", true), List.of(5), false, ActionSpace.multiDiscrete(3, 5)));
    }

    /** A user's network for 30 features, and our layers. */
    public static Architecture around(Graph graph, List<Integer> hidden, boolean recurrent, ActionSpace actions) {
        return new Architecture(
                ObservationSpace.floats(30), List.of(), hidden, recurrent, false, actions, List.of(), graph);
    }

    private static Architecture of(ObservationSpace input, boolean recurrent, boolean normalised, ActionSpace output) {
        return new Architecture(
                input,
                Image.of(input)
                        .map(image -> Convolution.stack(image, List.of(3, 4)))
                        .orElse(List.of()),
                List.of(6),
                recurrent,
                normalised,
                output);
    }

    /** A policy that is far from uniform play. */
    public static NeuralPolicy policy(Architecture architecture, long seed) {
        float[] parameters = NeuralPolicy.random(architecture, seed).parameters();
        List<ParameterBlock> layers = architecture.layout().all().stream()
                .filter(block -> block.name().startsWith("layers"))
                .toList();
        for (int i = layers.get(layers.size() - 2).offset();
                i < layers.get(layers.size() - 1).end();
                i++) {
            parameters[i] *= 100;
        }
        NeuralPolicy policy = new NeuralPolicy(architecture, parameters);
        return architecture.normalised() ? policy.standardising(rows(architecture, 9, seed)) : policy;
    }

    /** Random observations, with masks that forbid the second option of every other row. */
    public static Observations rows(Architecture architecture, int count, long seed) {
        Random random = new Random(seed);
        Observations rows = architecture.newRows();
        for (int row = 0; row < count; row++) {
            boolean[] legal = new boolean[rows.actions()];
            for (int option = 0; option < legal.length; option++) {
                legal[option] = option != 1 || row % 2 == 0 || legal.length == 2;
            }
            byte[] bytes = new byte[rows.width()];
            random.nextBytes(bytes);
            float[] floats = new float[bytes.length];
            for (int feature = 0; feature < floats.length; feature++) {
                floats[feature] = bytes[feature] / 100f;
            }
            for (Block block : architecture.blocks()) {
                if (block instanceof AttentionBlock list) {
                    // From row to row, none to all of the entities are absent.
                    Arrays.fill(
                            floats,
                            list.offset(),
                            list.offset() + list.features() * (2 * row % (list.entities() + 1)),
                            0);
                }
            }
            if (architecture.observations().isBytes()) {
                rows.add(bytes, legal);
            } else {
                rows.add(floats, legal);
            }
        }
        return rows;
    }

    /** A policy's distribution at its first decision. */
    public static double[] distribution(NeuralPolicy policy, float[] observation, boolean[] legal) {
        float[] found = policy.onHost()
                .act(observation, legal, new float[policy.architecture().memory()])
                .distribution();
        return Vectors.of(found.length, output -> found[output]);
    }
}
