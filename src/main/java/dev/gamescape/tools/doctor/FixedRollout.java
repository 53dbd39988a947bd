package dev.gamescape.tools.doctor;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.HostNetwork;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Episodes of several lengths with seeded random observations and rewards, played in plain Java.
 *
 * @param behaviour the policy that played
 * @param learner the policy to update
 * @param magnet the policy that its KL term pulls towards
 */
record FixedRollout(Rollout rollout, NeuralPolicy behaviour, NeuralPolicy learner, NeuralPolicy magnet) {
    static final int WIDE = 512;

    static final int EPISODES = 36;
    private static final int[] LENGTHS =
            IntStream.range(0, EPISODES).map(episode -> 1 + episode % 5).toArray();

    static FixedRollout of(Architecture architecture) {
        Random random = new Random(0);
        Observations rows = observations(architecture, random);
        NeuralPolicy behaviour = policy(architecture, rows, 1);
        HostNetwork network = behaviour.onHost();
        ActionHead head = architecture.head();
        Rollout rollout = new Rollout(rows, head.components());
        for (int episode = 0; episode < EPISODES; episode++) {
            float[] memory = new float[architecture.memory()];
            for (int left = LENGTHS[episode] - 1; left >= 0; left--) {
                int row = rollout.size();
                HostNetwork.Decision decision = network.act(rows.features(row), rows.legalActions(row), memory);
                memory = decision.memory();
                float[] action = new float[head.components()];
                for (int component = 0; component < action.length; component++) {
                    action[component] = head.sample(decision.distribution(), 0, component, random.nextDouble());
                }
                float logProbability = (float) head.logProbability(decision.distribution(), 0, action, 0);
                rollout.add(episode, row, action, 0, logProbability, 0);
                rollout.close(row, random.nextGaussian(), left == 0 ? Rollout.TERMINAL : row + 1);
            }
        }
        // Off policy, some ratios are clipped. Rounding to bfloat16 or TF32 could move one across the bound.
        boolean neverRounded = architecture.isPerceptron() && architecture.widest() < WIDE;
        NeuralPolicy learner = neverRounded ? behaviour.softened(3) : behaviour;
        return new FixedRollout(rollout, behaviour, learner, policy(architecture, rows, 2));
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

    private static float[] narrowed(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
