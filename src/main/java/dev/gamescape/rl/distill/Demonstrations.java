package dev.gamescape.rl.distill;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.RandomActions;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.GaussianHead;
import dev.gamescape.policy.PolicyRunner;
import dev.gamescape.rl.rollout.Rollout;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Records what any policy does in one seat, as a rollout and the distributions of a network that would do the same. */
final class Demonstrations {
    /** In half of the episodes so many of the teacher's moves are replaced, so that the clone learns to recover. */
    private static final double NOISE = 0.05;

    /** What is left for the other options, so that a learner can still explore; and a box's standard deviation. */
    private static final float SMOOTHING = 0.02f;

    private static final float DEVIATION = 0.2f;

    private final EpisodeSource source;
    private final Architecture architecture;
    private final ActionHead head;
    private final int player;
    private final Observations rows;
    private final Rollout rollout;
    private final List<float[]> targets = new ArrayList<>();

    /** Per episode, the last step, or -1. */
    private final int[] lastSteps;

    private long steps;

    Demonstrations(EpisodeSource source, Architecture architecture, int player, int episodes) {
        this.source = source;
        this.architecture = architecture;
        this.player = player;
        head = architecture.head();
        rows = architecture.newRows();
        rollout = new Rollout(rows, head.components());
        lastSteps = new int[episodes];
        Arrays.fill(lastSteps, -1);
    }

    /** Plays until the episodes end or the rows are so many. The others are the teacher too, or play at random. */
    void play(Policy teacher, int maxRows, long seed) {
        int players = source.players();
        EpisodeRandom draws = new EpisodeRandom(seed, players);
        Random random = new Random(seed);
        float[][] actions = new float[players][];
        Arrays.setAll(
                actions,
                seat -> new float[lastSteps.length * source.actionSpace(seat).components()]);
        List<PolicyRunner> runners = IntStream.range(0, players)
                .mapToObj(seat -> new PolicyRunner(
                        teacher,
                        source,
                        seat,
                        IntStream.range(0, lastSteps.length)
                                .filter(episode -> teaches(seat, episode))
                                .toArray()))
                .toList();
        try (Episodes episodes = source.begin(0, lastSteps.length, seed)) {
            for (long before = -1; steps > before && rows.rows() < maxRows; ) {
                before = steps;
                for (int seat = 0; seat < players; seat++) {
                    runners.get(seat).act(episodes, draws, 0, actions[seat]);
                    follow(episodes, seat, actions[seat], random);
                }
                if (steps > before) {
                    episodes.step(actions);
                }
            }
        } finally {
            runners.forEach(PolicyRunner::close);
        }
    }

    private boolean teaches(int seat, int episode) {
        return seat == player || episode % 2 == 0;
    }

    /** Records the player's actions, and puts in the random ones. */
    private void follow(Episodes episodes, int seat, float[] actions, Random random) {
        ActionSpace space = source.actionSpace(seat);
        int components = space.components();
        for (int episode = 0; episode < lastSteps.length; episode++) {
            if (episodes.isActing(episode, seat)) {
                steps++;
                boolean[] legal = episodes.legalActions(episode, seat);
                if (seat == player) {
                    record(
                            episodes,
                            episode,
                            legal,
                            Arrays.copyOfRange(actions, episode * components, (episode + 1) * components));
                }
                if (!teaches(seat, episode) || (episode % 4 >= 2 && random.nextDouble() < NOISE)) {
                    System.arraycopy(
                            RandomActions.of(space, legal, random), 0, actions, episode * components, components);
                }
            }
        }
    }

    private void record(Episodes episodes, int episode, boolean[] legal, float[] action) {
        int row = architecture.observations().isBytes()
                ? rows.add(episodes.byteObservation(episode, player), legal)
                : episodes.addDecision(episode, player, rows);
        int step = rollout.add(episode, row, action, 0, 0, 0);
        rollout.close(step, 0, Rollout.TERMINAL);
        if (lastSteps[episode] >= 0) {
            rollout.close(lastSteps[episode], 0, step);
        }
        lastSteps[episode] = step;
        targets.add(head instanceof GaussianHead box ? target(box, action) : target(legal, action));
    }

    private static float[] target(GaussianHead box, float[] action) {
        float[] target = new float[box.outputs()];
        for (int component = 0; component < action.length; component++) {
            double radius = box.radius(component);
            target[component] = radius == 0 ? 0 : (float) ((action[component] - box.centre(component)) / radius);
            target[action.length + component] = DEVIATION;
        }
        return target;
    }

    private float[] target(boolean[] legal, float[] action) {
        float[] uniform = head.distribution(new float[head.outputs()], legal);
        float[] target = new float[uniform.length];
        for (int output = 0; output < target.length; output++) {
            target[output] = SMOOTHING * uniform[output];
        }
        for (int component = 0; component < action.length; component++) {
            target[((CategoricalHead) head).outputOf(component, action[component])] += 1 - SMOOTHING;
        }
        return target;
    }

    /** The decisions of all players. */
    long steps() {
        return steps;
    }

    /** The steps, with no rewards, values or probabilities. */
    Rollout rollout() {
        return rollout;
    }

    /** The distribution to be learned at each of the rollout's rows. */
    float[] targets() {
        FloatBuffer distributions = FloatBuffer.allocate(targets.size() * head.outputs());
        targets.forEach(distributions::put);
        return distributions.array();
    }
}
