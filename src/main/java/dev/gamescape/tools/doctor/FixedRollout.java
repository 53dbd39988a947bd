package dev.gamescape.tools.doctor;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Trajectory;
import dev.gamescape.solver.Vectors;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Episodes of several lengths with seeded random observations and rewards, played in plain Java.
 *
 * @param behaviour the policy that played
 * @param learner the policy to update
 * @param magnet the policy that its KL term pulls towards
 * @param memory per row, the recurrent state before it
 */
record FixedRollout(
        Rollout rollout, NeuralPolicy behaviour, NeuralPolicy learner, NeuralPolicy magnet, float[] memory) {
    static final int WIDE = 512;

    private static final int[] LENGTHS =
            IntStream.range(0, 36).map(episode -> 1 + episode % 5).toArray();

    static FixedRollout of(Architecture architecture) {
        Random random = new Random(0);
        Observations rows = observations(architecture, random);
        NeuralPolicy behaviour = policy(architecture, rows, 1);
        ActionHead head = architecture.head();
        FloatBuffer distributions = FloatBuffer.allocate(rows.rows() * head.outputs());
        FloatBuffer states = FloatBuffer.allocate(rows.rows() * architecture.memory());
        for (int episode = 0, row = 0; episode < LENGTHS.length; episode++) {
            double[] memory = new double[architecture.memory()];
            for (int step = 0; step < LENGTHS[episode]; step++, row++) {
                states.put(narrowed(memory));
                NeuralPolicy.Decision decision = behaviour.act(features(rows, row), rows.legalActions(row), memory);
                distributions.put(narrowed(decision.distribution()));
                memory = decision.memory();
            }
        }
        float[] actions = new float[rows.rows() * head.components()];
        for (int at = 0; at < actions.length; at++) {
            int row = at / head.components();
            actions[at] = head.sample(
                    distributions.array(),
                    row * head.outputs(),
                    option -> rows.isLegal(row, option),
                    at % head.components(),
                    random.nextDouble());
        }
        Rollout rollout = new Rollout(
                architecture,
                rows,
                new PolicyOutputs(distributions.array(), new float[rows.rows()]),
                architecture.isDiscrete() ? new float[0] : actions,
                trajectories(architecture, actions, random));
        // Off policy, some ratios are clipped. Rounding to bfloat16 or TF32 could move one across the bound.
        boolean neverRounded = architecture.isPerceptron() && architecture.widest() < WIDE;
        NeuralPolicy learner = neverRounded ? behaviour.softened(3) : behaviour;
        return new FixedRollout(rollout, behaviour, learner, policy(architecture, rows, 2), states.array());
    }

    private static NeuralPolicy policy(Architecture architecture, Observations rows, long seed) {
        NeuralPolicy policy = NeuralPolicy.random(architecture, seed).softened(100);
        return policy.lacksStatistics() ? policy.standardising(rows) : policy;
    }

    private static Observations observations(Architecture architecture, Random random) {
        Observations rows = architecture.newRows();
        while (rows.rows() < Arrays.stream(LENGTHS).sum()) {
            boolean[] legal = new boolean[rows.actions()];
            int illegal = random.nextInt(legal.length + 1);
            IntStream.range(0, legal.length).forEach(option -> legal[option] = option != illegal);
            if (architecture.observations().isBytes()) {
                byte[] pixels = new byte[rows.width()];
                random.nextBytes(pixels);
                rows.add(pixels, legal);
            } else {
                rows.add(narrowed(Vectors.of(rows.width(), feature -> random.nextGaussian())), legal);
            }
        }
        return rows;
    }

    private static List<Trajectory> trajectories(Architecture architecture, float[] actions, Random random) {
        List<Trajectory> trajectories = new ArrayList<>();
        int options = architecture.actions().maskSize();
        int first = 0;
        for (int length : LENGTHS) {
            trajectories.add(new Trajectory(
                    trajectories.size(),
                    IntStream.range(first, first + length)
                            .map(row -> architecture.isDiscrete() ? row * options + (int) actions[row] : row)
                            .toArray(),
                    random.doubles(length - 1L).toArray(),
                    random.nextGaussian(),
                    Float.NaN,
                    new float[architecture.memory()]));
            first += length;
        }
        return trajectories;
    }

    private static float[] features(Observations rows, int row) {
        return narrowed(Vectors.of(rows.width(), feature -> rows.feature(row, feature)));
    }

    private static float[] narrowed(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
